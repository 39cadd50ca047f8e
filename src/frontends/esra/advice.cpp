#include "frontends/esra/advice.hpp"

#include <fmt/core.h>

#include <cctype>

#include "frontends/syntax/tree.hpp"

namespace calque::frontends::esra {
namespace {

using Tokens = std::vector<syntax::Token>;

/// A comment of MiniZinc or Prolog reads as a remainder, until its words stop making sense.
std::optional<Diagnostic> percentComment(const Tokens& tokens, std::size_t failed) {
  constexpr std::size_t wordsThatParse = 3;
  for (std::size_t place = failed; place-- > 0;) {
    const syntax::Token& next = tokens[place + 1];
    if (next.startsLine) break;
    if (tokens[place].text != "%") continue;
    const bool isWord =
        !next.text.empty() && std::isalpha(static_cast<unsigned char>(next.text[0])) != 0;
    const bool isProse = isWord && failed - place <= wordsThatParse && tokens[failed].rule == "Id";
    if (tokens[place].startsLine || isProse) {
      return Diagnostic{.span = tokens[place].span, .message = std::string(percentIsNoComment)};
    }
  }
  return std::nullopt;
}

std::optional<Diagnostic> countWithoutMultiplicity(const Tokens& tokens, std::size_t failed) {
  const syntax::Token* bracket = syntax::openBracket(tokens, failed);
  if (bracket == nullptr || bracket == tokens.data() || bracket[-1].text != "count") return {};
  for (int depth = 1; depth > 0 && failed < tokens.size(); ++failed) {
    if (tokens[failed].text == ":") {
      return Diagnostic{.span = syntax::spanning(bracket[-1].span, bracket->span),
                        .message =
                            "'count' is a formula that takes the allowed numbers first, as in "
                            "'count (1) (x : S | F)'; the number itself is 'sum (x : S | F) (1)'"};
    }
    depth += syntax::bracketStep(tokens[failed]);
  }
  return std::nullopt;
}

/// The nearest token before `place` and outside brackets that is one of `texts`.
const syntax::Token* lastAmong(const Tokens& tokens, std::size_t place,
                               std::initializer_list<std::string_view> texts) {
  for (int depth = 0; place-- > 0;) {
    depth += syntax::bracketStep(tokens[place]);
    if (depth == 0 && syntax::isAmong(tokens[place], texts)) return &tokens[place];
  }
  return nullptr;
}

std::optional<Diagnostic> misshapenConstant(const Tokens& tokens, const syntax::Failure& failure) {
  const syntax::Token* section =
      lastAmong(tokens, failure.place, {"cst", "dom", "var", "solve", "such"});
  if (section == nullptr || section->text != "cst") return std::nullopt;
  const syntax::Token& sign = *lastAmong(tokens, failure.place, {"cst", "=", ":"});
  const syntax::Token& found = tokens[failure.place];
  if (sign.text == ":" && found.text == "=") {
    return Diagnostic{
        .span = found.span,
        .message = "the value of a constant comes before its domain: 'cst n = 3 : nat'"};
  }
  const bool endsValue =
      found.startsLine || syntax::isAmong(found, {",", "cst", "dom", "var", "solve"});
  if (sign.text != "=" || !endsValue || !syntax::expects(failure, "':'")) return std::nullopt;
  const Span last = tokens[failure.place - 1].span;
  return Diagnostic{
      .span = {last.file, last.end, last.end},
      .message = fmt::format("expected ':' and a domain after the value, as in 'cst {} = 3 : nat'",
                             (&sign - 1)->text)};
}

}  // namespace

const syntax::Advice& foreignWords() {
  static const auto words = syntax::adviceTable({
      {{"and", "&&", "&"}, "write /\\ for 'and'"},
      {{"or", "||"}, "write \\/ for 'or'"},
      {{"not", "!", "¬", "~"}, "ESRA has no negation; write 'F => false'"},
      {{"implies"}, "write '=>' for 'implies'"},
      {{"<->", "iff"}, "write '<=>' for 'if and only if'"},
      {{"=="}, "write '=' to compare"},
      {{"<>"}, "write '!=' for 'not equal'"},
      {{"<="}, "write '=<' for 'at most'"},
      {{"mod", "rem"}, "write '%' for the remainder"},
      {{"div"}, "write '/' to divide, rounding down"},
      {{"if", "then", "else", "endif"},
       "ESRA has no 'if'; write '(C => A) /\\ ((C => false) => B)'"},
      {{"in", "∈"}, "write 'x : S' to bind x, and 'S(x)' to test it"},
      {{"where"}, "a filter follows '|'"},
      {{"union", "∪"}, "ESRA has no union; write '{x : S | A(x) \\/ B(x)}'"},
      {{"intersect", "∩"}, "ESRA has no intersection; write '{x : A | B(x)}'"},
      {{"diff"}, "ESRA has no difference of sets; write '{x : A | B(x) => false}'"},
      {{"subset", "subseteq", "⊆"}, "for a subset, write 'forall (x : A) B(x)'"},
      {{"alldifferent", "all_different", "allDifferent", "alldiff", "allDiff"},
       "for different values, write 'forall (i < j : S) (f(i) != f(j))', or declare "
       "'var f : S [-> 0..1] T'"},
      {{"bool", "boolean"}, "ESRA has no Boolean variables; use 0..1, or a subset 'S[nat]'"},
      {{"array", "matrix"}, "an array is a function: 'var a : 1..n -> 0..9'"},
      {{"set"}, "a set variable is declared as 'var s : S[nat]'"},
      {{"const", "constant", "given", "letting", "param"}, "constants are declared with 'cst'"},
      {{"find"}, "variables are declared with 'var'"},
      {{"enum", "domain"}, "a domain is declared as 'dom C = {red, green}'"},
      {{"constraint"}, "the constraints follow 'solve', joined by /\\"},
      {{"$", "%"}, "a comment starts with //"},
      {{";"}, "nothing ends a declaration or a constraint"},
      {{"\""}, "a name is quoted 'like this'"},
  });
  return words;
}

std::optional<Diagnostic> diagnose(const Tokens& tokens, const syntax::Failure& failure) {
  if (auto fault = percentComment(tokens, failure.place)) return fault;
  if (auto fault = countWithoutMultiplicity(tokens, failure.place)) return fault;
  if (auto fault = misshapenConstant(tokens, failure)) return fault;
  // After an identifier, the usual error blames the word already.
  if (failure.place > 1 && tokens[failure.place - 2].rule == "Id" &&
      foreignWords().contains(tokens[failure.place - 1].text) &&
      tokens[failure.place - 1].rule == "Id")
    return std::nullopt;
  return syntax::foreignWordBefore(foreignWords(), tokens, failure.place);
}

}  // namespace calque::frontends::esra
