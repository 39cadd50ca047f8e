#include <catch2/catch.hpp>

#include "ir/dump.hpp"
#include "property/generators/generators.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

std::string madeSafe(const Problem& problem) {
  return ir::dump(loweredFor(problem, "minizinc", "safety"));
}

std::string nestedModel(const std::string& before, const std::string& core,
                        const std::string& after, int depth) {
  std::string nest = core;
  for (int level = 0; level < depth; ++level) nest = before + nest + after;
  return "given n : int\nfind x, y : int(-2..2)\nsuch that " + nest;
}

TEST_CASE("a safe model comes out unchanged") {
  const Undefined semantics = GENERATE(Undefined::Relational, Undefined::Kleene, Undefined::Strict);
  const Problem problem = under(
      semantics,
      GENERATE(eProblem("given n : int(1..9)\nfind a : array[1..n] of int(1..n)\n"
                        "such that forall i : 2..n . a[i - 1] < a[a[i]] \\/ !(n / a[1] = i / n)"),
               esraProblem("dom D cst n : nat var f : D -> D, g : 1..n -> 1..3 solve forall (d : "
                           "D) (f(f(d)) != d)\n"
                           "/\\ (forall (i < j : 1..n) (g(i + 1) % (j - i) = 0) <=> exists (i : "
                           "1..n | i > 1) (g(i - 1) = 2))")));
  CHECK(madeSafe(problem) == ir::dump(modelOf(problem)));
}

TEST_CASE("a condition joins the nearest formula, and a stand-in appears only where it may fail") {
  CHECK_THAT(madeSafe(eProblem("find y : int(0..2) such that !(4 / y = 2)")),
             Catch::Contains("constraint not((y != 0) /\\ (floor_divide(4, non_zero(y)) = 2))"));
  CHECK_THAT(madeSafe(eProblem("find y : int(0..2) such that 4 / y = 2")),
             Catch::Contains("constraint (y != 0) /\\ (floor_divide(4, y) = 2)"));
  CHECK_THAT(madeSafe(eProblem("given n : int find y : int(0..2) such that !(4 / n = y)")),
             Catch::Contains("constraint not(if(n != 0, floor_divide(4, n) = y, false))"));
}

TEST_CASE("the output grows linearly with nested partial operators") {
  const Undefined semantics = GENERATE(Undefined::Relational, Undefined::Kleene, Undefined::Strict);
  const std::string target = GENERATE("minizinc", "asp", "gnu");
  const auto [before, core, after, last] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"(x / ", "y", ")", " = 1 \\/ x = 0"},
          {"(7 / ", "n", ")", " = x \\/ x = 0"},
          {"(x / y = 1 <-> (y > 0 \\/ ", "1 / x = 1", "))", ""},
          {"boolToInt(1 / ", "x", " = 1)", " = 1"},
      }));
  CAPTURE(before, target);
  const auto size = [&](int depth) {
    return translated(under(semantics, eProblem(nestedModel(before, core, after, depth) + last)),
                      target)
        .size();
  };
  CHECK(size(60) < size(20) * 4);
}

TEST_CASE("the pass keeps the solutions of random models, by the evaluator alone") {
  const std::uint32_t seed = GENERATE(range(1000U, 1090U));
  const RandomModel random = randomEModel(seed);
  const Problem problem =
      under(static_cast<Undefined>(seed % 3), eProblem(random.text, random.data));
  INFO(random.text << random.data);
  // Under the strict semantics, evaluating anything undefined would lose a solution.
  ir::Model safe = loweredFor(problem, "minizinc", "safety");
  safe.semantics = ir::Semantics::Strict;
  CHECK(bruteForce(safe) == bruteForce(modelOf(problem)));
}

}  // namespace
}  // namespace calque::testing
