// The smallest forms of random models that once failed.
#include <catch2/catch.hpp>

#include "calque/verify.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

TEST_CASE("Calls that MiniZinc's own library mishandles keep their solutions") {
  const auto [constraint, count] = GENERATE(table<std::string, std::size_t>({
      {"not (product(a) = 2)", 7},
      {"not count_neq(a, 2, a[1])", 4},
      {"count_lt(a, 1, a[1]) \\/ a[2] = 0", 5},
  }));
  const std::string text =
      "include \"globals.mzn\"; array[1..2] of var 0..2: a; constraint " + constraint + ";";
  CHECK(solutionsOn({.model = {"model.mzn", text}}, "minizinc").size() == count);
}

TEST_CASE("A repeated call leaves its argument free to be undefined") {
  const std::string call = GENERATE("one(t[k])", "all_different([t[k], 2])", "one(t[1] div k)");
  const std::string text =
      "include \"all_different.mzn\"; predicate one(var int: a) = a = 1;\n"
      "var 0..1: k; var bool: c; var bool: d; array[1..1] of var 1..2: t;\n"
      "constraint (c -> " +
      call + ") /\\ (d \\/ " + call + ");";
  // Four where the call holds, and one for each of the three other values of k and t.
  CHECK(solutionsOn({.model = {"model.mzn", text}}, "minizinc").size() == 7);
}

TEST_CASE("A refuted model needs no bounds") {
  const Problem problem{.model = {"model.mzn", "var 0..1: i; var int: x = [i, 2][3] + i;"}};
  CHECK(solutionsOn(under(Undefined::Kleene, problem), "asp").empty());
}

TEST_CASE("The evaluator lists no solutions where bounds give an index set") {
  const Verification result = verify(
      {.model = {"model.mzn",
                 "include \"inverse_fn.mzn\"; var 1..3: p; constraint inverse([p])[1] = 1;"}},
      {.common = {.target = "asp"}});
  CHECK(result.trials.front().state == Trial::State::Unfit);
  CHECK_FALSE(result.witness);
}

Problem casperSearch(const std::string& search) {
  return {.model = {"model.csp",
                    "let x := _ in solve({constraints: 0 <= x <= 2, search: " + search + "})"}};
}

TEST_CASE("An undefined step of a search fails alone, in the strict semantics too") {
  const Problem problem = under(Undefined::Strict, casperSearch("(2 / x = 1) \\/ x <- [0]"));
  const Verification result = verify(problem, {.common = {.target = "asp,gnu"}});
  CHECK(result.isComplete);
  CHECK_FALSE(result.witness);
  CHECK(result.trials.front().solutionCount == 2);
}

TEST_CASE("A recursion under a negation is a formula, even within a search") {
  const Problem problem = casperSearch(
      "not(let f(k) := if k >= 2 then false else not(x < k + 1) => f(k + 1) in f(0)) /\\ x <- 0 .. "
      "2");
  CHECK(solutionsOn(problem, GENERATE("asp", "gnu")) == std::vector<std::string>{R"({"x": 2})"});
}

}  // namespace
}  // namespace calque::testing
