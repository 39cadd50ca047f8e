#include <catch2/catch.hpp>

#include "ir/dump.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;
using Solutions = std::vector<std::string>;

std::string lowered(const std::string& model, const std::string& json = "",
                    const std::string& target = "swi") {
  return ir::dump(loweredFor(esraProblem(model, json), target));
}

TEST_CASE("a function is an integer array, and an injection is all-different") {
  const std::string core = lowered("dom A, B var f : A [-> 0..1] B solve true");
  CHECK_THAT(core,
             Contains("variable f[a in A]: B in B\nconstraint all_different(a in A)(f[a])\n"));
  CHECK_THAT(lowered("dom A, B var f : A [-> 1] B solve true"),
             Contains("constraint card(A) = card(B)"));
  CHECK_THAT(lowered("var f : 1..2 [-> 0..1] 1..3 # 1..4 solve true"),
             Contains("all_different(i in 1..2)((f_1[i] * 4) + f_2[i])"));
}

TEST_CASE("a partial function marks absence below its values") {
  CHECK_THAT(lowered("var f : 1..2 +> -3..3 solve true"),
             Contains("variable f[i in 1..2]: int in -4..3"));
  CHECK_THAT(lowered("var f : 1..2 +> -3..3 solve true", "", "asp"),
             Contains("variable f[i in 1..2]: opt int in -3..3"));
}

TEST_CASE("a fixed relation is a table of partners, and keeps a definition that needs data") {
  CHECK_THAT(
      lowered("dom N cst E : N # N var c : N -> 1..2 solve forall ((a, b) : E) (c(a) != c(b))"),
      Contains("forall(a in N, b in E[a])(c[a] != c[b])"));
  CHECK_THAT(lowered("cst n : nat cst Square = {(i, i * i) | i : 1..n} : 1..n -> nat var x : 1..n "
                     "solve Square(x) = 4"),
             Contains("constant Square[i in 1..n]: int in 0..sup = i * i"));
}

TEST_CASE("cells that stand for nothing add no solution") {
  const std::string target = GENERATE(from_range(targetNames()));
  const std::string arcs = "dom Arcs = {(1, 2), (2, 3)} ";
  CHECK(solutionsOn(esraProblem(arcs + "var S : Arcs[1] solve true"), target) ==
        Solutions{R"({"S": [[1, 2]]})", R"({"S": [[2, 3]]})"});
  CHECK(solutionsOn(esraProblem(arcs + "var f : Arcs -> {7} solve true"), target) ==
        Solutions{R"({"f": [[1, 2, 7], [2, 3, 7]]})"});
}

TEST_CASE("a closure over tuples is exact") {
  const std::string target = GENERATE(from_range(targetNames()));
  const Problem tours = esraProblem(
      "dom Cells = 1..2 # {0, 5} var Next : Cells [-> 1] Cells solve forall (a & b : Cells) "
      "Next*(a, b)");
  CHECK(solutionsOn(tours, target).size() == 6);
}

TEST_CASE("a variable set may come from a table with an infinite side") {
  const std::string target = GENERATE(from_range(targetNames()));
  const Problem problem =
      esraProblem("cst R : 1..3 # nat var x : 1..3 solve sum (y : R(x)) (y) = 9",
                  R"({"R": [[1, 4], [1, 5], [2, 900]]})");
  CHECK(solutionsOn(problem, target) == Solutions{R"({"x": 1})"});
}

TEST_CASE("bounds follow from the constraints that always hold") {
  CHECK_THAT(lowered("var x, y : nat solve 3 * x + 2 * y = 12"),
             Contains("x: int in 0..4\nvariable y: int in 0..6"));
  CHECK_THAT(lowered("var x : int solve 2 * x - x = 4"), Contains("x: int in 4..4"));
  CHECK_THAT(lowered("var x : int solve abs (x - 1) < 3"), Contains("x: int in -1..3"));
  CHECK_THAT(
      lowered("var f : 1..30 -> nat solve f(30) < 40 /\\ forall (i : 1..29) (f(i) < f(i + 1))"),
      Contains("int in 0..39"));
  CHECK_THAT(lowered("var x, y : nat solve x < 5 /\\ y = x / 2"), Contains("y: int in 0..2"));
  CHECK_THAT(lowered("var n : nat solve n < 4 /\\ sum (i : 1..n) (i) = 3"),
             Contains("sum(i in 1..3)"));
}

TEST_CASE("a bound that depends on the data comes with the data") {
  const std::string model = "cst total : nat var x : nat solve 2 * x =< total";
  CHECK_THAT(translated(esraProblem(model), "asp"), Contains("x_max("));
  CHECK_THAT(translatedData(esraProblem(model, R"({"total": 9})"), "asp"), Contains("x_max(4)."));
}

TEST_CASE("a missing bound is reported, unless the option gives it") {
  Problem problem = esraProblem("var x : nat solve x > 3 \\/ x = 0");
  CHECK_THAT(messagesOf(problem, "asp"),
             Contains(":1:5: error: 'x' needs an upper bound") && Contains("--int-bounds"));
  problem.intBounds = {-5, 5};
  CHECK(solutionsOn(problem, "asp") == Solutions{R"({"x": 0})", R"({"x": 4})", R"({"x": 5})"});
}

TEST_CASE("a value that the target cannot hold is refused") {
  const Problem problem = esraProblem("var x, y : 0..100000 solve x * y = 6");
  CHECK_THAT(messagesOf(problem, GENERATE("minizinc", "asp", "gnu")),
             Contains("can reach 10000000000"));
  CHECK(messagesOf(problem, "swi").empty());
}

}  // namespace
}  // namespace calque::testing
