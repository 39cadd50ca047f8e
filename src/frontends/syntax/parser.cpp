#include "frontends/syntax/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "frontends/syntax/characters.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque::frontends::syntax {
namespace {

using antlr4::atn::PredictionMode;

/// Not a `RecognitionException`, so that no rule catches it.
struct Stop : std::exception {
  Failure failure;
  const antlr4::Token* token = nullptr;
};

std::string nameOf(const antlr4::Parser& parser, std::size_t type) {
  const std::string literal = parser.getVocabulary().getLiteralName(type);
  return literal.empty() ? parser.getVocabulary().getSymbolicName(type) : literal;
}

class StopAtFirstError final : public antlr4::ANTLRErrorStrategy {
 public:
  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    stop(*parser, parser->getCurrentToken());
  }
  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& error) override {
    stop(*parser, error.getOffendingToken());
  }
  void reset(antlr4::Parser* /*parser*/) override {}
  void recover(antlr4::Parser* /*parser*/, std::exception_ptr /*error*/) override {}
  void sync(antlr4::Parser* /*parser*/) override {}
  void reportMatch(antlr4::Parser* /*parser*/) override {}
  bool inErrorRecoveryMode(antlr4::Parser* /*parser*/) override { return false; }

 private:
  [[noreturn]] static void stop(antlr4::Parser& parser, const antlr4::Token* token) {
    Stop stopped;
    stopped.token = token;
    stopped.failure.rule = parser.getContext()->getRuleIndex();
    // What fits is unknown at a token that the parser only looked ahead to.
    if (token == parser.getCurrentToken()) {
      for (const ssize_t each : parser.getExpectedTokens().toList()) {
        const auto type = static_cast<std::size_t>(each);
        stopped.failure.expected.emplace(type, nameOf(parser, type));
      }
    }
    throw std::move(stopped);
  }
};

/// Throws `Error` before the parser's recursion exhausts the stack.
class NestingLimit final : public antlr4::tree::ParseTreeListener {
 public:
  NestingLimit(const Input& input, antlr4::Parser& parser, std::size_t deepest)
      : input_(input), parser_(parser), deepest_(deepest), depths_(parser.getRuleNames().size()) {
    parser_.addParseListener(this);
  }
  NestingLimit(const NestingLimit&) = delete;
  NestingLimit& operator=(const NestingLimit&) = delete;
  ~NestingLimit() override { parser_.removeParseListener(this); }

  void enterEveryRule(antlr4::ParserRuleContext* context) override {
    if (depths_[context->getRuleIndex()]++ > deepest_) throw tooDeep(input_.span(context->start));
  }
  void exitEveryRule(antlr4::ParserRuleContext* context) override {
    --depths_[context->getRuleIndex()];
  }
  void visitTerminal(antlr4::tree::TerminalNode* /*node*/) override {}
  void visitErrorNode(antlr4::tree::ErrorNode* /*node*/) override {}

 private:
  const Input& input_;
  antlr4::Parser& parser_;
  std::size_t deepest_;
  std::vector<std::size_t> depths_;
};

std::optional<Stop> attempt(antlr4::Parser& parser, PredictionMode mode, std::size_t from,
                            const std::function<void()>& rule) {
  parser.reset();
  parser.getTokenStream()->seek(from);
  parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(mode);
  try {
    rule();
  } catch (const Stop& stop) {
    return stop;
  }
  return std::nullopt;
}

/// SLL prediction is much faster than LL, but may refuse what the grammar allows.
std::optional<Stop> run(const Language& language, antlr4::Parser& parser, std::size_t from,
                        const std::function<void()>& rule) {
  std::optional<Stop> stop = attempt(parser, PredictionMode::SLL, from, rule);
  return stop && !language.greedy ? attempt(parser, PredictionMode::LL, from, rule) : stop;
}

/// Where to go on after an attempt that began at `start` and failed at `failed`.
std::optional<std::size_t> resumption(const Language& language, const std::vector<Token>& tokens,
                                      std::size_t start, std::size_t failed) {
  int depth = 0;
  bool laterLine = false;
  for (std::size_t place = start; place < tokens.size(); ++place) {
    const auto among = [&](const std::vector<std::size_t>& types) {
      return std::find(types.begin(), types.end(), tokens[place].type) != types.end();
    };
    depth += bracketStep(tokens[place]);
    // A second error on one line mostly follows from the first.
    laterLine = laterLine || (place > start && place >= failed && tokens[place].startsLine);
    const bool endsLine = place + 1 < tokens.size() && tokens[place + 1].startsLine;
    const bool opens = tokens[place].isUnindented && among(language.openers);
    if (laterLine && (opens || among(language.landmarks))) return place;
    if ((laterLine || (place > failed && endsLine)) && depth <= 0 && among(language.separators)) {
      return place;
    }
  }
  return std::nullopt;
}

std::vector<antlr4::Token*> visibleTokens(antlr4::CommonTokenStream& stream) {
  std::vector<antlr4::Token*> tokens = stream.getTokens();
  std::erase_if(tokens, [](const antlr4::Token* token) {
    return token->getChannel() != antlr4::Token::DEFAULT_CHANNEL;
  });
  return tokens;
}

}  // namespace

void Utf8Stream::consume() {
  ++index_;
  while (index_ < text_.size() && !startsCharacter(text_[index_])) ++index_;
}

std::size_t Utf8Stream::LA(ssize_t offset) {
  // Only code embedded in a grammar looks at any character but the next.
  if (offset != 1) throw std::logic_error("the lexer looks beyond the next character");
  return index_ < text_.size() ? codePointOf(firstCharacter(text_.substr(index_))) : EOF;
}

std::string Utf8Stream::getText(const antlr4::misc::Interval& interval) {
  const std::size_t begin = std::min(static_cast<std::size_t>(interval.a), text_.size());
  return std::string(text_.substr(begin, interval.length()));
}

Span Input::span(const antlr4::Token* token) const {
  return {file_, static_cast<std::uint32_t>(token->getStartIndex()),
          static_cast<std::uint32_t>(token->getStopIndex() + 1)};
}

Span Input::span(const antlr4::ParserRuleContext* context) const {
  return {file_, span(context->start).begin, span(context->stop).end};
}

Int Input::integer(const antlr4::Token* token) const {
  const std::string_view digits = text(token);
  Int value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc()) {
    error(span(token), fmt::format("this integer is too large; the largest is {}", INT64_MAX));
  }
  return value;
}

void Input::error(Span span, std::string message) const {
  report({span, std::move(message)}, diagnostics_);
}

std::vector<Token> Input::describe(const antlr4::Parser& parser,
                                   antlr4::CommonTokenStream& tokens) const {
  std::vector<Token> described;
  std::size_t line = 0;
  for (const antlr4::Token* token : visibleTokens(tokens)) {
    described.push_back({token->getType(), parser.getVocabulary().getSymbolicName(token->getType()),
                         span(token), text(token), token->getLine() != line,
                         token->getCharPositionInLine() == 0});
    line = token->getLine();
  }
  return described;
}

bool Input::parse(const Language& language, antlr4::Parser& parser,
                  antlr4::CommonTokenStream& tokens, const std::function<void()>& start,
                  const std::function<void()>& rest) const {
  tokens.fill();
  parser.removeErrorListeners();
  parser.setErrorHandler(std::make_shared<StopAtFirstError>());
  const NestingLimit limit(*this, parser, limits().nesting * language.depthFactor);
  std::optional<Stop> stop = run(language, parser, 0, start);
  if (!stop) return true;

  const std::vector<antlr4::Token*> visible = visibleTokens(tokens);
  const std::vector<Token> described = describe(parser, tokens);
  for (std::optional<std::size_t> from = 0; stop && !isFull(diagnostics_);) {
    stop->failure.place = static_cast<std::size_t>(
        std::find(visible.begin(), visible.end(), stop->token) - visible.begin());
    // After skipping a part of the file, missing it at the end is no news.
    if (*from > 0 && stop->token->getType() == antlr4::Token::EOF) break;
    reportFailure(language, described, stop->failure, diagnostics_);
    from = resumption(language, described, *from, stop->failure.place);
    stop = from ? run(language, parser, visible[*from]->getTokenIndex(), rest) : std::nullopt;
  }
  return false;
}

Comments Input::comments(antlr4::CommonTokenStream& tokens) const {
  Comments found{.startOfCode = span(visibleTokens(tokens).front()).begin};
  for (const antlr4::Token* token : tokens.getTokens()) {
    if (token->getChannel() == antlr4::Token::HIDDEN_CHANNEL) found.spans.push_back(span(token));
  }
  return found;
}

}  // namespace calque::frontends::syntax
