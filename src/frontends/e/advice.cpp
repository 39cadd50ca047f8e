#include "frontends/e/advice.hpp"

#include <fmt/core.h>

namespace calque::frontends::e {

const syntax::Advice& foreignWords() {
  static const auto words = syntax::adviceTable({
      {{"and", "&&", "&"}, "write /\\ for 'and'"},
      {{"or", "||", "|"}, "write \\/ for 'or'"},
      {{"not"}, "write '!' for 'not'"},
      {{"=>", "implies"}, "write '->' for 'implies'"},
      {{"<=>", "iff"}, "write '<->' for 'if and only if'"},
      {{"=="}, "write '=' to compare"},
      {{"<>"}, "write '!=' for 'not equal'"},
      {{"=<"}, "write '<=' for 'at most'"},
      {{"%"}, "E has no remainder, and a comment starts with $"},
      {{"mod"}, "E has no remainder; write 'a - b * (a / b)'"},
      {{"div"}, "write '/' to divide, rounding down"},
      {{"if", "then", "else", "endif"}, "E has no 'if'; write '(c -> a) /\\ (!c -> b)'"},
      {{"in"}, "write 'i : 1..n .' to bind i; E has no sets"},
      {{"where"}, "E has no filters; write 'forall i : 1..n . c -> body'"},
      {{"union", "intersect", "set", "{"}, "E has no sets; use an array of bool"},
      {{"forAll"}, "write 'forall'"},
      {{"toInt", "bool2int"}, "write 'boolToInt'"},
      {{"count"}, "to count, write 'sum i : 1..n . boolToInt(c)'"},
      {{"alldifferent", "all_different", "allDifferent", "alldiff", "allDiff"},
       "for different values, write 'forall i : 1..n . forall j : i + 1..n . a[i] != a[j]'"},
      {{"matrix"}, "write 'array[1..n] of int(0..9)'"},
      {{"letting", "cst", "const"},
       "E has no named constants; write the value in place, or declare 'given n : int' and pass "
       "-D n=VALUE"},
      {{"var"}, "variables are declared with 'find'"},
      {{"constraint", "solve"}, "the constraints follow 'such that'"},
      {{"minimising", "maximising", "minimize", "maximize", "minimise", "maximise"},
       "E has no objectives"},
      {{"//", "#"}, "a comment starts with $"},
      {{";"}, "declarations and constraints are separated by ','"},
      {{"given", "find"}, "a model has one 'given', then one 'find', then one 'such that'"},
  });
  return words;
}

std::optional<Diagnostic> diagnose(const std::vector<syntax::Token>& tokens,
                                   const syntax::Failure& failure) {
  const syntax::Token& found = tokens[failure.place];
  const auto fault = [&](std::string message) {
    return Diagnostic{.span = found.span, .message = std::move(message)};
  };
  if (syntax::isAmong(found, {"T", "F"}) && syntax::expects(failure, "Id") &&
      !syntax::expects(failure, "Int")) {
    return fault(fmt::format("'{}' means {} in E, so it cannot be declared; choose another name",
                             found.text, found.text == "T" ? "true" : "false"));
  }
  const bool startsRange =
      failure.place > 0 && syntax::isAmong(tokens[failure.place - 1], {":", "[", ","});
  if (found.text == "int" && startsRange && syntax::expects(failure, "Int")) {
    return fault(
        "the range of a quantifier or an index has no 'int': write '1..3' for 'int(1..3)'");
  }
  if (syntax::expects(failure, "'int'") && found.rule != "EOF" &&
      tokens[failure.place + 1].text == "..") {
    return fault("a domain of integers is written with 'int': 'int(1..3)'");
  }
  return syntax::foreignWordBefore(foreignWords(), tokens, failure.place);
}

}  // namespace calque::frontends::e
