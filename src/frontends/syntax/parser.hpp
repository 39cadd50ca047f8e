#pragma once

// Brings in all of ANTLR's headers. A language includes it in one file, which turns the contexts
// into a syntax tree.

#include <antlr4-runtime.h>

#include <functional>

#include "frontends/syntax/comments.hpp"
#include "frontends/syntax/faults.hpp"
#include "frontends/syntax/language.hpp"

namespace calque::frontends::syntax {

/// Characters whose indices are byte offsets, so that a token knows its `Span`.
class Utf8Stream final : public antlr4::CharStream {
 public:
  explicit Utf8Stream(std::string_view text) : text_(text) {}

  void consume() override;
  std::size_t LA(ssize_t offset) override;
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  std::size_t index() override { return index_; }
  void seek(std::size_t index) override { index_ = index; }
  std::size_t size() override { return text_.size(); }
  std::string getSourceName() const override { return {}; }
  std::string getText(const antlr4::misc::Interval& interval) override;
  std::string toString() const override { return std::string(text_); }

 private:
  std::string_view text_;
  std::size_t index_ = 0;
};

/// A file that is being parsed, and how to read its tokens.
class Input {
 public:
  Input(const Sources& sources, FileId file, Diagnostics& diagnostics)
      : sources_(sources), file_(file), diagnostics_(diagnostics) {}

  Span span(const antlr4::Token* token) const;
  Span span(const antlr4::ParserRuleContext* context) const;
  std::string_view text(const antlr4::Token* token) const { return sources_.text(span(token)); }
  /// The value of a token of digits. Reports it if it is too large.
  Int integer(const antlr4::Token* token) const;
  void error(Span span, std::string message) const;

  /// Runs the rule `start`. If that fails, reports why, and runs `rest` to find further errors.
  bool parse(const Language& language, antlr4::Parser& parser, antlr4::CommonTokenStream& tokens,
             const std::function<void()>& start, const std::function<void()>& rest) const;
  /// The tokens on the hidden channel.
  Comments comments(antlr4::CommonTokenStream& tokens) const;

 private:
  std::vector<Token> describe(const antlr4::Parser& parser,
                              antlr4::CommonTokenStream& tokens) const;

  const Sources& sources_;
  FileId file_;
  Diagnostics& diagnostics_;
};

/// Parses `file` by the grammar's rule `model`, and gives what `Converter::model` makes of that,
/// with its member `comments` filled in. Nothing after an error.
template <class Lexer, class Parser, class Converter, class Syntax>
std::optional<Syntax> parse(const Language& language, const Sources& sources, FileId file,
                            Diagnostics& diagnostics) {
  Utf8Stream characters(sources[file].text);
  Lexer lexer(&characters);
  antlr4::CommonTokenStream tokens(&lexer);
  Parser parser(&tokens);
  const Input input(sources, file, diagnostics);
  const std::size_t reported = diagnostics.all().size();
  try {
    typename Parser::ModelContext* root = nullptr;
    const auto start = [&] { root = parser.model(); };
    if (!input.parse(language, parser, tokens, start, [&] { parser.rest(); })) return std::nullopt;
    Syntax syntax = Converter(input).model(root);
    syntax.comments = input.comments(tokens);
    if (diagnostics.all().size() == reported) return syntax;
  } catch (const Error& error) {
    diagnostics.add(error.diagnostic());
  }
  return std::nullopt;
}

}  // namespace calque::frontends::syntax
