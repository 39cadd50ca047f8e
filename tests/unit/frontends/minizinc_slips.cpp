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

TEST_CASE("a model may use the names of the library's helpers") {
  const std::string own =
      "function var int: weighted_sum(array[int] of var int: w, array[int] of var int: x) = 100;\n";
  const std::string use =
      "var 0..200: y = weighted_sum([1, 2], [3, 4]); constraint int_lin_eq([2], [y], 200);";
  CHECK(solutionsOn({.model = {"m.mzn", own + use}}, GENERATE("minizinc", "asp")) ==
        std::vector<std::string>{R"({"y": 100})"});
  CHECK_THAT(messagesOf({.model = {"m.mzn", use}}),
             Catch::Contains("there is no function or predicate 'weighted_sum'"));
}

TEST_CASE("an error is reported after any number of warnings") {
  std::string model = "enum Colour; var Colour: x;\n";
  for (int i = 0; i < 40; ++i) model += "constraint x != shade" + std::to_string(i) + ";\n";
  CHECK_THAT(messagesOf({.model = {"m.mzn", model + "constraint x = \"red\";"}}),
             Catch::Contains("error: '=' cannot be applied"));
}

TEST_CASE("comparing the members of two enums draws a warning") {
  const std::string declarations = "enum A = {a, b}; enum B = {c, d}; var A: x; constraint ";
  const std::string mixed = GENERATE("x != c;", "x < d;", "x in B;");
  CHECK_THAT(messagesOf({.model = {"m.mzn", declarations + mixed}}),
             Catch::Contains("warning: A and B are different enums"));
  CHECK(
      messagesOf({.model = {"m.mzn", declarations + "x in A /\\ x != 2 /\\ x + 0 = c;"}}).empty());
}

TEST_CASE("the search annotations of a solver need its file, and change no solution") {
  const std::string model =
      "array[1..2] of var 1..2: x; constraint x[1] < x[2];\n"
      "solve :: int_default_search(random, indomain_min) :: priority_search(\n"
      "  [x[1]], [int_search(x, afc_size_max, indomain_min)], random_order, complete) satisfy;";
  const std::string includes = "include \"gecode.mzn\"; include \"chuffed.mzn\";\n";
  CHECK(solutionsOn({.model = {"m.mzn", includes + model}}, GENERATE("minizinc", "asp", "gnu")) ==
        std::vector<std::string>{R"({"x": [1, 2]})"});
  CHECK_THAT(messagesOf({.model = {"m.mzn", model}}), Catch::Contains("'random' is not declared"));
}

/// The messages of a run that finds no solution.
std::string whyUnsatisfiable(const std::string& file, const std::string& text) {
  const SolveResult result = solvedOn({.model = {file, text}}, "asp");
  REQUIRE(result.status == SolveStatus::Unsatisfiable);
  std::string all;
  for (const Message& each : result.report.messages) all += each.text;
  return all;
}

TEST_CASE("an index that leaves a model without solutions is shown") {
  const std::string array = "array[1..3] of var 1..3: x; constraint ";
  const std::string slip =
      GENERATE("forall (i in 1..3) (x[i] < x[i + 1]);", "sum (i in 2..4) (x[i]) > 0;",
               "let { var int: y = x[4] } in y > 0;");
  CHECK_THAT(whyUnsatisfiable("m.mzn", array + slip),
             Catch::Contains("'x' has no index 4 here; it runs from 1 to 3"));
}

TEST_CASE("so is one in a list of Casper") {
  CHECK_THAT(whyUnsatisfiable("m.csp",
                              "let x := [_ | i in 0 .. 2] in solve({constraints:\n"
                              "  forall i in 0 .. 2, x[i] <- 1 .. 3 /\\ x[i] < x[i + 1]})"),
             Catch::Contains("'x' has no index 3 here; it runs from 0 to 2"));
}

TEST_CASE("an index that something guards is not blamed") {
  const std::string guarded = GENERATE("forall (i in 1..3 where i < 3) (x[i] < x[i + 1])",
                                       "forall (i in 1..3) (i < 3 -> x[i] < x[i + 1])",
                                       "forall (i in 1..3) (if i < 3 then x[i] < x[i + 1] endif)",
                                       "exists (i in 1..4) (x[i] = 1)",
                                       "sum (i in 1..4) (x[i] = 1) = 1", "x[4] default 1 = 1");
  CHECK(whyUnsatisfiable(
            "m.mzn", "array[1..3] of var 1..3: x; constraint " + guarded + "; constraint x[1] > 3;")
            .empty());
}

}  // namespace
}  // namespace calque::testing
