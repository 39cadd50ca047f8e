#include <catch2/catch.hpp>

#include "support/models.hpp"

namespace calque::testing {
namespace {

TEST_CASE("a list in a data file may name parameters and constants") {
  const Problem problem{.model = {"m.mzn",
                                  "int: n; array[1..2] of int: a; extended S = 1..2 ++ [off];\n"
                                  "array[1..2] of S: wish; var S: x = wish[a[1]];"},
                        .data = {{"d.dzn", "n = 2; a = [n, 1]; wish = [1, off];"}}};
  CHECK(solutionsOn(problem, "asp") == std::vector<std::string>{R"({"x": "off"})"});
}

TEST_CASE("a global constraint that narrows its arguments draws a warning") {
  const std::string declarations =
      "include \"count.mzn\"; extended S = 1..2 ++ [off]; array[1..3] of var ";
  CHECK_THAT(messagesOf({.model = {"m.mzn", declarations + "S: x; constraint count(x, 1) = 1;"}}),
             Catch::Contains("warning: 'count' takes values of the base type"));
  CHECK(messagesOf({.model = {"m.mzn", declarations + "1..2: x; constraint count(x, 1) = 1;"}})
            .empty());
}

TEST_CASE("a cost that reads a bound is the one that was minimised") {
  const Problem problem{.model = {"m.mzn",
                                  "var 0..9: a; var 0..5: b; constraint a + b >= 6 /\\ a != b;\n"
                                  "solve minimize (ub(a) + 1) * b + 20 * a;"}};
  const SolveResult result = solvedOn(problem, GENERATE("minizinc", "asp"));
  REQUIRE(result.solutions.size() == 1);
  CHECK(result.solutions.front().objective == "70");
}

TEST_CASE("a pattern that nearly names a constructor draws a warning") {
  const std::string model =
      "enum pile = {nil, cons(bool, pile)}; var pile(2): l;\n"
      "constraint case l of nill --> false; cons(h, t) --> h; endcase;";
  CHECK_THAT(messagesOf({.model = {"m.mzn", model}}), Catch::Contains("did you mean 'nil'"));
}

}  // namespace
}  // namespace calque::testing
