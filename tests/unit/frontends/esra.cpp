#include <algorithm>
#include <catch2/catch.hpp>

#include "reading.hpp"

namespace calque::frontends::test {
namespace {

using Lines = std::vector<std::string>;

Reading esra(const std::string& text, const Data& data = {}) {
  return {esraFrontend(), text, data};
}

/// `formula` starts line 2.
Reading about(const std::string& formula) {
  return esra(
      "dom D = 1..3, C = {red, green, 'dark blue'}, Cells = C # D "
      "cst two = 2 : nat, S = {1, 3} : D[nat], R = {(1, 2), (1, 3), (2, 3)} : D # D, "
      "f = {(1, 2), (2, 3), (3, 1)} : D -> D, part = {(1, red)} : D +> C, "
      "Move = {(red, 1, green, 2), (green, 2, red, 3)} : Cells +> Cells solve\n" +
      formula);
}

TEST_CASE("ESRA formulas that hold", "[esra]") {
  const std::string formula = GENERATE(
      as<std::string>{},
      "-7 / 2 = -4 /\\ -7 % 2 = 1 /\\ 7 % -2 = -1 /\\ 9 - 4 - 2 = 3 /\\ abs -2 * 3 = 6",
      "true \\/ false /\\ false", "true <= false", "(false => true => false) => false",
      "forall (i : {}) false /\\ sum (i : 1..2) (i) / 2 = 1",
      "∀ (i < j : D) (f(i) ≠ f(j)) ∧ ∑ (i : 1…2) (i) ≤ 3 ∧ (∃ (λ : D) ⇔ −1 ≥ −2)",
      "red < green /\\ green < 'dark blue' /\\ 'red' = red /\\ 'red' < 'green'",
      "f 1 = 2 /\\ f(1, 2) /\\ S 3 /\\ R(1) = {2, 3} /\\ R(2) = 3 /\\ {} = R(3) /\\ R != {}",
      "R*(1, 3) /\\ f*(1) = 1 /\\ (R*(1, 1) => false) /\\ two*(3) = 6",
      "Move*(red, 1) = (red, 3) /\\ Move*((red, 1), green, 2) /\\ Move*(red, (1, red), 3)",
      "Move(red, 1) = (green, 2) /\\ ((red, 1), 2) = (red, (1, 2)) /\\ Cells(red) = D",
      "forall ((from, to) : Move) (Move(from) = to) /\\ forall (t : Move) Move*(t)",
      "sum (((c, i), to) : Move) (i) = 3 /\\ sum ((c, i, d, j) : Move) (j) = 5",
      "count (9) (i & j : D) /\\ count (9) (i, j : D) /\\ count ({3, 5}) (i < j : D)",
      "count (1) (i < two : D) /\\ count (6) (i : D /\\ j : i..3) /\\ count (3) (two : D)",
      "exists (i : D | i > 2) /\\ exists (i : D) (f(i) = 1) /\\ exists (i : D) f(i) = 1",
      "{i % 2 | i : D} = 0..1 /\\ {i : D | i != 2} = S /\\ card {(a, b) : R | b = 3} = 2",
      "two < sup /\\ inf =< two /\\ inf < sup /\\ sup = sup /\\ (two >= sup => false)",
      "forall ((a, b) : {}) (a = b) /\\ card 7 = 1", "two\u00A0=\u00A02");
  INFO(formula);
  CHECK(about(formula).holds());
}

TEST_CASE("ESRA formulas that fail", "[esra]") {
  const std::string formula = GENERATE(as<std::string>{}, "false <= true", "S(7)", "part(2) != red",
                                       "f(4) = f(4)", "1 / 0 < sup", "exists (i : 3..1)",
                                       "forall (i & j : D) (i != j)", "count (0..2) (i : D)");
  INFO(formula);
  CHECK_FALSE(about(formula).holds());
}

TEST_CASE("A comparison with inf or sup stays undefined if its other side is", "[esra]") {
  CHECK(about("1 / 0 > sup => false").holds());
  CHECK_FALSE(about("1 / 0 > sup => false").holds(ir::Semantics::Kleene));
}

TEST_CASE("Only a multiplicity of literals makes a relation a function", "[esra]") {
  const Reading read = esra(
      "dom D = 1..2, Bijection = D [-> 1] D cst one = 1 : nat "
      "var a : D [1 #] D, b : D [{0, 1} # 1] D, c : D [one #] D, d : D [1..2 #] D, e : Bijection "
      "solve true");
  const auto mapping = [&](const std::string& name) {
    return std::get<ir::RelationOf>(read.decl(name).domain).mapping;
  };
  CHECK(mapping("a") == ir::Mapping::TotalFunction);
  CHECK(mapping("b") == ir::Mapping::PartialFunction);
  CHECK(mapping("c") == ir::Mapping::Relation);
  CHECK(mapping("d") == ir::Mapping::Relation);
  CHECK(mapping("e") == ir::Mapping::TotalFunction);
  CHECK(read.model->items.back().description == "var e : D [-> 1] D");
}

TEST_CASE("The uses of a parameter domain decide whether it holds integers", "[esra]") {
  const Reading read = esra(
      "dom A, B, C, Ordered var a : A, b : B, c : C, o, p : Ordered "
      "solve a = b /\\ b = c /\\ c + 1 = 2 /\\ o < p /\\ card Ordered > 1");
  CHECK(read.decl("a").type == ir::intType);
  CHECK(read.decl("b").type == ir::intType);
  CHECK(read.model->types.is(read.decl("o").type, ir::TypeKind::Enum));
}

TEST_CASE("A quoted name takes its type from its uses", "[esra]") {
  const Data data{{R"({"Days": ["sat", "red"], "People": ["red", "sat"],
                       "On": {"sat": "sat", "red": "red"}})"}};
  CHECK(esra("dom Days, People, C = {red} cst On : Days -> People solve "
             "forall (d : {'sat'}) (On(d) > 'red' /\\ d < 'red') /\\ On('red', 'red') "
             "/\\ ('sat', On('red')) != (On('sat'), 'sat')",
             data)
            .holds());
  CHECK(esra("dom Days solve 'b' < 'a'", {{R"({"Days": ["b", "a"]})"}}).holds());
}

TEST_CASE("ESRA's type errors", "[esra]") {
  const auto [formula, error] = GENERATE(table<std::string, std::string>({
      {"gren = red", "2:1 'gren' is not declared; did you mean 'green'?"},
      {"red = 'gren'", "2:7 'gren' is not in 'C'; did you mean 'green'?"},
      {"'a' = 'b'", "2:1 no domain has the name 'a'"},
      {"red = 1", "2:1 cannot compare a member of 'C' with an integer"},
      {"true /\\ two <= 3 /\\ true", "2:9 '<=' is reverse implication; write '=<' for 'at most'"},
      {"two", "2:1 expected a formula, but 'two' is an integer"},
      {"f(red) = 1", "2:3 'f' takes an integer here, but this is a member of 'C'"},
      {"f(1, 2, 3)",
       "2:1 'f' takes 1 argument for its value, or 2 to test a tuple, but here it has 3"},
      {"S < S", "2:1 only integers and names are ordered, but this is a set of integers"},
      {"S(1) = S(2)", "2:1 formulas are compared with '<=>', not '='"},
      {"sup - 1 = 2", "2:1 'sup' is no integer; it can only end a range or be compared"},
      {"forall (i : D # nat) true", "2:13 cannot range over an infinite set"},
      {"card (2..sup) = 1", "2:6 cannot count the members of an infinite set"},
      {"R*(1) != 2", "2:1 a closure is written 'R*(a, b)' or 'R*(a) = b'"},
      {"part*(1, red)",
       "2:1 a closure needs two sides of one type, but 'part' is a set of tuples (int, C)"},
      {"forall ((a, b, c) : R) (a = c)", "2:9 this pattern does not fit a tuple (int, int)"},
      {"forall ((a, a) : R) true", "2:13 'a' is bound twice"},
      {"exists (two < 3 : D)",
       "2:9 this binds nothing, since neither side is a new identifier; a filter follows '|'"},
      {"forall (i : Nope) (i + u = 1) /\\ Q*(1, 2) /\\ u = 2",
       "2:13 'Nope' is not declared\n2:24 'u' is not declared\n2:34 'Q' is not declared"},
  }));
  CHECK_THAT(about(formula).errors, Catch::Equals(error));
}

TEST_CASE("ESRA's errors in declarations", "[esra]") {
  const auto [declarations, error] = GENERATE(table<std::string, std::string>({
      {"var x : 1..3, y : 1..x", "1:22 a declaration cannot depend on the variable 'x'"},
      {"var x : D dom D", "1:9 'D' is used before it is declared"},
      {"dom C = {a} var a : C", "1:17 'a' is declared twice"},
      {"dom C = {aa}, D = {aa, zz}",
       "1:24 'zz' is a new name but 'aa' is not, and a domain cannot mix them"},
      {"var S : nat[2]", "1:9 a variable cannot be a subset of an infinite set"},
      {"var f : nat -> 1..2", "1:9 a variable function cannot take infinitely many arguments"},
      {"var R : 1..2 # int", "1:9 a variable relation cannot have an infinite side"},
      {"dom P = 1..2 -> 1..2, Q = P # P",
       "1:27 'P' stands for '1..2 -> 1..2', so it can only be the whole domain of a declaration\n"
       "1:31 'P' stands for '1..2 -> 1..2', so it can only be the whole domain of a declaration"},
      {"cst c = 5 : 1..3", "1:5 'c' is 5, which is not in 1..3"},
  }));
  CHECK(esra(declarations + " solve true").errors == error);
}

TEST_CASE("ESRA's syntax errors", "[esra][syntax]") {
  const auto [text, error] = GENERATE(table<std::string, std::string>({
      {"",
       "1:1 expected a declaration, 'solve', 'minimise' or 'maximise', found the end of the file"},
      {"solve ∀ (é in D) true",
       "1:12 expected ':' after the names to bind, found 'in'; write 'x : S' to bind x, and "
       "'S(x)' to test it"},
      {"cst sum : nat solve true", "1:5 expected a name to declare, found the reserved word 'sum'"},
      {"solve (1 = 1\n", "1:13 expected ')', found the end of the file"},
      {"solve 1 = 1)", "1:12 this ')' closes no bracket"},
      {"solve x = y\nf(x) = 1",
       "2:1 expected an operator such as /\\, or the end of the model, found 'f'"},
      {"solve 1 < 2 < 3", "1:13 comparisons do not chain; join them with /\\"},
      {"solve true /* and", "1:12 this comment has no closing '*/'"},
      {"solve x = 'red", "1:11 this quote is not closed on its line"},
      {"solve 2 – 1 = 1", "1:9 unexpected character '–' (U+2013); write the plain - instead"},
      {"solve 9223372036854775808 > 0",
       "1:7 this integer is too large; the largest is 9223372036854775807"},
      {"var x D\nvar y : (1..\nsolve x = * 2\n /\\ (y = 1 /\\ true)\n /\\ @",
       "1:7 expected ':' and a domain, found 'D'\n"
       "3:1 expected an expression, found the reserved word 'solve'\n"
       "3:11 expected an expression, found '*'\n5:5 unexpected character '@'"},
      {"solve true\nvar x : nat",
       "2:1 expected an operator such as /\\, or the end of the model, found 'var'"},
  }));
  CHECK(esra(text).errors == error);
}

TEST_CASE("Long chains are read, and deep nesting is refused", "[esra][syntax]") {
  CHECK(esra("solve " + repeated("false \\/ ", 3000) + "true").holds());
  CHECK(esra("solve 0" + repeated(" - 3 + 1 - 2", 3500) + " = -14000").holds());
  CHECK(esra("solve " + repeated("(", 490) + "true" + repeated(")", 490)).holds());
  for (const std::string part : {"(", "-", "1 * ", "forall (i : 1) "}) {
    CHECK_THAT(esra("solve " + repeated(part, 5000) + "1").errors,
               Catch::Contains("this is nested more than 500 levels deep"));
  }
}

TEST_CASE("A run reports a bounded number of errors", "[esra]") {
  const std::string errors = esra("solve " + repeated("1 /\\ ", 100) + "1").errors;
  CHECK(std::count(errors.begin(), errors.end(), '\n') + 1 == 30);
}

TEST_CASE("Comments go to the item that they are about", "[esra][syntax]") {
  const Reading read = esra(R"(/* The title
 * and its second line. */

// About A.
dom A, B  // Trails A and B.
var R : A  // Inside R.
        # B
minimise  // The cost.
  card R
such that
  // First.
  card R > 0 /\ /* Second. */ (card R < 9 /\ true)
// The end.)");
  const ir::Model& model = read.model.value();
  CHECK(model.leadingComments == Lines{"The title", "and its second line."});
  REQUIRE(model.items.size() == 5);
  CHECK(model.items[0].comments == Lines{"About A.", "Trails A and B."});
  CHECK(model.items[1].comments.empty());
  CHECK(model.items[2].comments == Lines{"Inside R."});
  CHECK(model.items[2].description == "var R : A # B");
  CHECK(model.objectives.at(0).comments == Lines{"The cost."});
  CHECK(model.items[3].comments == Lines{"First."});
  CHECK(model.items[4].comments == Lines{"Second."});
  CHECK(model.trailingComments == Lines{"The end."});
}

}  // namespace
}  // namespace calque::frontends::test
