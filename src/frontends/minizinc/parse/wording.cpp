#include "frontends/minizinc/parse/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/parse/converter.hpp"
#include "support/text.hpp"

namespace calque::frontends::minizinc {
namespace {

using Tokens = std::vector<syntax::Token>;

bool startsItem(const Tokens& tokens, std::size_t place) {
  return place == 0 || tokens[place - 1].type == G::SEMICOLON;
}

/// The token at `place` follows a whole expression.
Diagnostic afterExpression(const Tokens& tokens, std::size_t place) {
  const syntax::Token& token = tokens[place];
  const syntax::Token& previous = tokens[place - 1];
  const std::string advice = syntax::adviceOn(language().advice, token.text);
  // A bracket that an earlier item left open has had its own error.
  const syntax::Token* open = syntax::openBracket(tokens, place);
  if (open != nullptr &&
      std::none_of(open + 1, &token, std::mem_fn(&syntax::Token::isUnindented))) {
    return {.span = token.span,
            .message = fmt::format("expected an operator, ',' or a closing bracket, found '{}'{}",
                                   token.text, advice)};
  }
  if (token.startsLine && advice.empty()) {
    return {.span = {previous.span.file, previous.span.end, previous.span.end},
            .message = "expected ';' at the end of this item"};
  }
  const bool mayLackBody = advice.empty() && previous.text == ")" && token.type == G::Id;
  return {.span = token.span,
          .message =
              fmt::format("expected an operator or ';', found '{}'{}", token.text,
                          mayLackBody ? "; the body of a quantifier stands in brackets" : advice)};
}

std::optional<Diagnostic> explanation(const Tokens& tokens, const syntax::Failure& failure) {
  static const std::vector<std::string> keywords{"annotation", "array",   "constraint", "enum",
                                                 "function",   "include", "output",     "predicate",
                                                 "solve",      "var"};
  const std::size_t place = failure.place;
  const syntax::Token& token = tokens[place];
  if (token.rule == "Stray" || token.rule.starts_with("Unclosed")) return std::nullopt;
  const bool followsName = place > 0 && tokens[place - 1].type == G::Id;
  // The parser took the name for the type in `T:+`.
  if (failure.rule == G::RuleInfix && followsName) return afterExpression(tokens, place - 1);
  if (failure.rule == G::RuleInfix && place > 1 && tokens[place - 1].type == G::COLON &&
      tokens[place - 2].startsLine) {
    return afterExpression(tokens, place - 2);
  }
  if (followsName && startsItem(tokens, place - 1)) {
    const syntax::Token& name = tokens[place - 1];
    return Diagnostic{.span = name.span,
                      .message = fmt::format("expected an item, found '{}'{}", name.text,
                                             didYouMean(name.text, keywords))};
  }
  if (failure.rule != G::RuleModel || syntax::bracketStep(token) < 0) return std::nullopt;
  if (!startsItem(tokens, place)) return afterExpression(tokens, place);
  return Diagnostic{.span = token.span,
                    .message = fmt::format("expected an item, found '{}'{}", token.text,
                                           syntax::adviceOn(language().advice, token.text))};
}

}  // namespace

const syntax::Language& language() {
  static const syntax::Language minizinc{
      .expectations = {{G::RuleLone, G::EOF, "an operator"},
                       {G::RuleOperand, G::Int, "an expression"},
                       {G::RuleAtom, G::Int, "an expression"},
                       {G::RuleTypeInst, G::ARRAY, "a type"},
                       {G::RuleName, G::Id, "a name"},
                       {G::RuleFunction, G::Id, "a name"},
                       {G::RuleDeclaration, G::COLON, "':' and a name to declare"},
                       {G::RuleItem, G::String, "the name of a file in double quotes"},
                       {G::RulePrefix, G::IN, "'in' after the declarations of the let"},
                       {G::RuleItem, G::SATISFY, "'satisfy', 'minimize' or 'maximize'"}},
      .advice = syntax::adviceTable({
          {{"and", "&&", "&"}, "write /\\ for 'and'"},
          {{"or"}, "write \\/ for 'or'"},
          {{"!"}, "write 'not'"},
          {{"//", "#"}, "a comment starts with %"},
          {{"<>"}, "write '!=' for 'not equal'"},
          {{"=<"}, "write '<=' for 'at most'"},
          {{"=>"}, "write '->' for 'implies'"},
          {{"<=>"}, "write '<->' for 'if and only if'"},
          {{"minimise"}, "write 'minimize'"},
          {{"maximise"}, "write 'maximize'"},
      }),
      .separators = {G::SEMICOLON},
      .openers = {G::ANNOTATION, G::ARRAY, G::BOOL, G::CONSTRAINT, G::ENUM, G::FLOAT, G::FUNCTION,
                  G::INCLUDE, G::INT, G::OUTPUT, G::PAR, G::PREDICATE, G::SET, G::SOLVE, G::STRING,
                  G::TEST, G::VAR},
      .greedy = true,
      .diagnose = explanation};
  return minizinc;
}

}  // namespace calque::frontends::minizinc
