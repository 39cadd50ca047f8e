#include <catch2/catch.hpp>

#include "ir/dump.hpp"
#include "reading.hpp"

namespace calque::frontends::test {
namespace {

Reading e(const std::string& text) { return {eFrontend(), text}; }

TEST_CASE("E formulas that hold", "[e]") {
  const std::string formula = GENERATE(
      as<std::string>{}, "-7/2 = -4, 9 - 4 - 2 = 3, √9 = sqrt(9), 2 ∗ −1 ≤ 0", "F -> F -> F",
      "!1 = 2", "-2<-1", "T \\/ F /\\ F, F <-> T -> F", "forall i : 1..0 . F /\\ F",
      "!exists i : 1..0 . F \\/ T", "2 * sum i : 1..2 . i + 1 = 10", "Σv′:1..2. Σv':v′..2. 1 = 3",
      "boolToInt(1 < 2) = 1", "[[1, 2], [3, 4]][2][1] = 3, ([[1, 2], [3, 4]][1])[2] = 2, [T, F][1]",
      "(∀i:1..2. i > 0) ∧ (∃i:1..2. i ≠ 1) ∧ ¬(1/0 = 1)");
  INFO(formula);
  CHECK(e("such that " + formula).holds());
}

TEST_CASE("E formulas that fail", "[e]") {
  const std::string formula = GENERATE(as<std::string>{}, "T, F", "(F -> F) -> F", "1/0 != 1",
                                       "√2 = 1", "[[1, 2], [3, 4]][1, 3] = 3");
  INFO(formula);
  CHECK_FALSE(e("such that " + formula).holds());
}

TEST_CASE("E's nested arrays are one array", "[e]") {
  const Reading read =
      e("find a, b : array[0..1] of array[1..2, 1..3] of bool such that a[0][1, 2] /\\ T");
  REQUIRE(read.decl("a").dimensions.size() == 3);
  CHECK(read.decl("a").dimensions[0].binder != read.decl("b").dimensions[0].binder);
  CHECK(read.decl("a").domainMayBeUndefined);
  CHECK(read.model->view.size() == 2);
  REQUIRE(read.model->items.size() == 3);
  const ir::ExprId condition = std::get<ir::Constraint>(read.model->items[2].content).condition;
  CHECK(ir::dump(*read.model, condition) == "a[0, 1, 2]");
}

TEST_CASE("E's errors", "[e]") {
  const auto [text, error] = GENERATE(table<std::string, std::string>({
      {"find x : int", "1:6 a decision variable needs a range, as in int(1..10)"},
      {"find T : bool", "1:6 'T' means true in E, so it cannot be declared; choose another name"},
      {"find x : int(1..3), y : int(1..x)",
       "1:32 a range cannot depend on the decision variable 'x'"},
      {"find i : bool such that forall i : 1..2 . T", "1:32 'i' is declared twice"},
      {"find size : bool such that sise, 1",
       "1:28 'sise' is not declared; did you mean 'size'?\n1:34 expected a bool, found an int"},
      {"such that [1][1, 1] = 1", "1:18 this is an array of int, which has no further index"},
      {"such that [1, T][1]", "1:15 this is a bool, but an earlier element is an int"},
      {"find a : array[0..1] of bool such that [a, [T, F]][1, 1]",
       "1:44 an array must be rectangular, but the indices of this element differ from those of "
       "the first"},
      {"given n int,\n m : int(1..)\nsuch that forall i : 1..2 T,\n 1 + ,",
       "1:9 expected ':' and a domain, found 'int'\n2:13 expected an expression, found ')'\n"
       "3:27 expected '.' between the range and the body, found 'T'\n"
       "4:6 expected an expression, found ','"},
  }));
  CHECK(e(text).errors == error);
}

}  // namespace
}  // namespace calque::frontends::test
