#include <MiniZincLexer.h>

#include "frontends/data/dzn_arrays.hpp"
#include "frontends/minizinc/parse/converter.hpp"
#include "frontends/minizinc/parse/wording.hpp"

namespace calque::frontends::minizinc {
namespace {

/// Makes one token of each long array of plain literals: the parser would take seconds, and
/// hundreds of bytes for each element.
class PackingLexer final : public grammar::MiniZincLexer {
 public:
  PackingLexer(syntax::Utf8Stream& characters, const Sources& sources, Span span)
      : MiniZincLexer(&characters), sources_(sources), span_(span) {}

  std::unique_ptr<antlr4::Token> nextToken() override {
    constexpr std::size_t fewestCells = 64;
    std::unique_ptr<antlr4::Token> next = MiniZincLexer::nextToken();
    if (next->getType() != OPEN_BRACKET && next->getType() != OPEN_ROWS) return next;
    const auto begin = static_cast<std::uint32_t>(next->getStartIndex());
    const auto packed = data::packedArrayAt(sources_, {span_.file, begin, span_.end});
    if (!packed || packed->value.asArray().cells.size() < fewestCells) return next;
    auto& whole = static_cast<antlr4::CommonToken&>(*next);
    whole.setType(G::Packed);
    whole.setStopIndex(packed->span.end - 1);
    getInputStream()->seek(packed->span.end);
    return next;
  }

 private:
  const Sources& sources_;
  Span span_;
};

/// A parser of a part of a file.
struct Parsing {
  Parsing(const Sources& sources, Span span, Diagnostics& diagnostics)
      : characters(std::string_view(sources[span.file].text).substr(0, span.end)),
        lexer(characters, sources, span),
        tokens(&lexer),
        parser(&tokens),
        input(sources, span.file, diagnostics),
        converter(sources, input) {
    characters.seek(span.begin);
  }

  syntax::Utf8Stream characters;
  PackingLexer lexer;
  antlr4::CommonTokenStream tokens;
  G parser;
  syntax::Input input;
  Converter converter;
};

}  // namespace

std::optional<Syntax> parseItems(const Sources& sources, Span span, Diagnostics& diagnostics) {
  Parsing parsing(sources, span, diagnostics);
  G::ModelContext* root = nullptr;
  const auto start = [&] { root = parsing.parser.model(); };
  const auto rest = [&] { parsing.parser.rest(); };
  if (!parsing.input.parse(language(), parsing.parser, parsing.tokens, start, rest)) {
    return std::nullopt;
  }
  Syntax syntax{.comments = parsing.input.comments(parsing.tokens)};
  bool isSound = true;
  for (G::ItemContext* each : root->item()) {
    try {
      syntax.items.push_back({parsing.converter.item(each), parsing.input.span(each)});
    } catch (const Error& error) {
      parsing.input.error(error.diagnostic().span, error.what());
      isSound = false;
    }
  }
  return isSound ? std::optional(std::move(syntax)) : std::nullopt;
}

Tree parseExpression(const Sources& sources, Span span) {
  Diagnostics diagnostics;
  Parsing parsing(sources, span, diagnostics);
  G::LoneContext* root = nullptr;
  const auto start = [&] { root = parsing.parser.lone(); };
  if (!parsing.input.parse(language(), parsing.parser, parsing.tokens, start, [] {})) {
    const Diagnostic& first = diagnostics.all().front();
    throw Error(first.span.begin < span.begin ? span : first.span, first.message);
  }
  return parsing.converter.expr(root->expr());
}

}  // namespace calque::frontends::minizinc
