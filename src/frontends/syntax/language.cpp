#include "frontends/syntax/language.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <optional>

#include "frontends/syntax/characters.hpp"
#include "support/text.hpp"

namespace calque::frontends::syntax {
namespace {

std::optional<Diagnostic> lexicalFault(const Language& language, const Token& token) {
  const Span opening{token.span.file, token.span.begin, token.span.begin + 1};
  if (token.rule == "UnclosedComment") {
    return Diagnostic{.span = opening, .message = "this comment has no closing '*/'"};
  }
  if (token.rule == "UnclosedQuote") {
    return Diagnostic{.span = opening, .message = "this quote is not closed on its line"};
  }
  if (token.rule != "Stray") return std::nullopt;
  std::string advice = adviceOn(language.advice, token.text);
  if (const std::optional<std::string_view> plain = plainForm(token.text);
      plain && advice.empty()) {
    advice = adviceOn(language.advice, *plain);
    if (advice.empty()) advice = fmt::format("; write the plain {} instead", *plain);
  }
  return Diagnostic{.span = token.span,
                    .message = "unexpected character " + describeCharacter(token.text) + advice};
}

std::string expectation(const Language& language, const Failure& failure) {
  for (const Expectation& each : language.expectations) {
    if (each.rule == failure.rule && failure.expected.contains(each.token)) {
      return std::string(each.phrase);
    }
  }
  std::vector<std::string> names;
  names.reserve(failure.expected.size());
  for (const auto& [type, name] : failure.expected) {
    names.push_back(name == "Id" ? "an identifier" : name == "EOF" ? "the end of the file" : name);
  }
  return join(names, " or ");
}

std::string finding(const Token& token, const Failure& failure) {
  if (token.rule == "EOF") return "the end of the file";
  const auto first = static_cast<unsigned char>(token.text.front());
  if (first == '\'' || first == '"') return std::string(token.text);
  const bool reserved = token.rule != "Id" && std::isalpha(first) != 0 && expects(failure, "Id");
  return fmt::format("{}'{}'", reserved ? "the reserved word " : "", token.text);
}

}  // namespace

Advice adviceTable(const std::vector<SharedAdvice>& rows) {
  Advice table;
  for (const SharedAdvice& row : rows) {
    for (const std::string_view text : row.texts) table.emplace(text, row.advice);
  }
  return table;
}

std::string adviceOn(const Advice& advice, std::string_view text) {
  const auto found = advice.find(text);
  return found == advice.end() ? "" : fmt::format("; {}", found->second);
}

int bracketStep(const Token& token) {
  if (token.text == "(" || token.text == "[" || token.text == "{") return 1;
  return token.text == ")" || token.text == "]" || token.text == "}" ? -1 : 0;
}

const Token* openBracket(const std::vector<Token>& tokens, std::size_t place) {
  int depth = 0;
  while (place > 0) {
    depth += bracketStep(tokens[--place]);
    if (depth > 0) return &tokens[place];
  }
  return nullptr;
}

bool isAmong(const Token& token, std::initializer_list<std::string_view> texts) {
  return std::find(texts.begin(), texts.end(), token.text) != texts.end();
}

bool expects(const Failure& failure, std::string_view name) {
  return std::any_of(failure.expected.begin(), failure.expected.end(),
                     [&](const auto& each) { return each.second == name; });
}

std::optional<Diagnostic> foreignWordBefore(const Advice& advice, const std::vector<Token>& tokens,
                                            std::size_t place) {
  if (place == 0 || advice.contains(tokens[place].text) || tokens[place].startsLine)
    return std::nullopt;
  // The parser may have got one token further, into what it took for an argument.
  const Token& last = tokens[place - 1];
  const bool isArgument = last.text == "(" || (last.rule == "Id" && !advice.contains(last.text));
  const Token& word = isArgument && place > 1 ? tokens[place - 2] : last;
  if (word.rule != "Id" || !advice.contains(word.text)) return std::nullopt;
  // The model may use the word as a name of its own.
  for (std::size_t i = 0; &tokens[i] < &word; ++i) {
    if (tokens[i].text == word.text && isAmong(tokens[i + 1], {":", ",", "="})) return std::nullopt;
  }
  return Diagnostic{.span = word.span,
                    .message = fmt::format("'{}' is no word of this language{}", word.text,
                                           adviceOn(advice, word.text))};
}

void reportFailure(const Language& language, const std::vector<Token>& tokens,
                   const Failure& failure, Diagnostics& diagnostics) {
  std::optional<Diagnostic> fault =
      language.diagnose != nullptr ? language.diagnose(tokens, failure) : std::nullopt;
  if (!fault) fault = lexicalFault(language, tokens[failure.place]);
  if (fault) {
    diagnostics.add(std::move(*fault));
    return;
  }
  const bool earlier =
      language.blamesPrevious != nullptr && language.blamesPrevious(tokens, failure.place);
  const std::size_t place = failure.place - (earlier ? 1 : 0);
  const Token& token = tokens[place];
  if (bracketStep(token) < 0 && openBracket(tokens, place) == nullptr) {
    diagnostics.error(token.span, fmt::format("this '{}' closes no bracket", token.text));
    return;
  }

  Span span = token.span;
  if (token.rule == "EOF") span.begin = span.end = place == 0 ? 0 : tokens[place - 1].span.end;
  const std::string wanted = expectation(language, failure);
  const std::string advice = adviceOn(language.advice, token.text);
  diagnostics.error(
      span, fmt::format("{} {}{}", wanted.empty() ? "unexpected" : "expected " + wanted + ", found",
                        finding(token, failure), advice));

  const bool closes = expects(failure, "')'") || expects(failure, "']'") || expects(failure, "'}'");
  if (const Token* open = openBracket(tokens, place); open != nullptr && closes && advice.empty()) {
    diagnostics.note(open->span, fmt::format("this '{}' is still open", open->text));
  }
}

}  // namespace calque::frontends::syntax
