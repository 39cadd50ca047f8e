// What the data settles is left out of a program that holds its data, and only of such a one.
#include <catch2/catch.hpp>

#include "support/models.hpp"
#include "unit/backends/asp_clingo.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

Problem withValues(const std::string& model, const std::string& data = "") {
  Problem problem{.model = {"model.mzn", "include \"globals.mzn\";\n" + model}};
  if (!data.empty()) problem.data = {{"data.dzn", data}};
  return problem;
}

/// Of the program with its data, which must be that of program and data made apart.
std::size_t answerCount(const std::string& model, const std::string& data) {
  const std::size_t together = runClingo(translated(withValues(model, data), "asp")).answers.size();
  const std::string apart =
      translated(withValues(model), "asp") + translatedData(withValues(model, data), "asp");
  CHECK(runClingo(apart).answers.size() == together);
  CHECK(solutionsOn(withValues(model, data), "gnu").size() == together);
  return together;
}

TEST_CASE("a guard goes if the data never needs it") {
  const std::string model =
      "int: n; int: step; array[1..n] of var 1..2: x;\n"
      "constraint exists (i in 1..2) (x[i * step] = 1);";
  CHECK(answerCount(model, "n = 4; step = 2;") == 12);
  CHECK(answerCount(model, "n = 3; step = 2;") == 4);
  CHECK(answerCount(model, "n = 3; step = 0;") == 0);
  CHECK_THAT(translated(withValues(model, "n = 4; step = 2;"), "asp"),
             Contains("simplified for its data") && !Contains("<= N"));
  CHECK_THAT(translated(withValues(model), "asp"), !Contains("simplified") && Contains("<= N"));
}

TEST_CASE("the library's cases for empty arrays hold for any data") {
  const std::string model =
      "int: n; array[1..n] of var 1..2: x; array[1..2] of var 1..2: y;\n"
      "constraint lex_less(x, y);";
  CHECK(answerCount(model, "n = -1;") == 4);
  CHECK(answerCount(model, "n = 1;") == 6);
  CHECK(answerCount(model, "n = 2;") == 6);
}

TEST_CASE("a computed array becomes a table, which may be undefined") {
  const std::string model =
      "int: d; var 1..3: i; var bool: b;\n"
      "constraint b <-> ([6 div d] ++ [2, 3])[i] = 3;\n"
      "constraint b;";
  CHECK(answerCount(model, "d = 2;") == 2);
  CHECK(answerCount(model, "d = 1;") == 1);
  CHECK(answerCount(model, "d = 0;") == 0);
}

TEST_CASE("an array over a triangle has its cells in order") {
  const std::string model =
      "int: n; array[1..n] of var 0..3: m;\n"
      "array[int] of var 1..3: gap = [m[j] - m[i] | i in 1..n, j in i + 1..n];\n"
      "constraint all_different(gap) /\\ gap[1] < gap[length(gap)];";
  CHECK(answerCount(model, "n = 3;") == 1);
  CHECK(answerCount(model, "n = 1;") == 0);
}

TEST_CASE("the given cells of an array are one table") {
  const Problem problem = withValues(
      "array[1..2, 0..3] of var 1..2: g = array2d(1..2, 0..3, [1, _, 2, 1, 2, 2, _, 1]);");
  CHECK_THAT(translated(problem, "asp"), Contains(":- g_is_given(I,J)"));
  CHECK(solutionsOn(problem, "asp").size() == 4);
  CHECK(solutionsOn(problem, "asp").front() == R"({"g": [[1, 1, 2, 1], [2, 2, 1, 1]]})");
}

TEST_CASE("cells fewer than their values need not take them all") {
  const std::string model =
      "int: n; array[1..2, 1..n] of var 1..4: x; constraint all_different(x);";
  CHECK(answerCount(model, "n = 2;") == 24);
  CHECK(answerCount(model, "n = 1;") == 12);
}

TEST_CASE("a variable stays one where its definition is fixed") {
  const auto solutions = [](const std::string& model) {
    return solutionsOn(withValues(model), "asp");
  };
  CHECK(solutions("function var 1..2: f() = 3; var int: x = f();").empty());
  CHECK(solutions("array[1..2] of var int: x = [0, 1];\n"
                  "array[int] of var opt int: z = [5 div x[i] | i in 1..2 where x[i] != 0];") ==
        std::vector<std::string>{R"({"x": [0, 1], "z": [null, 5]})"});
}

TEST_CASE("the let that defines an array of Booleans is at the root, and its cells are not") {
  const Problem problem = withValues(
      "var 1..2: x; array[1..2] of var bool: a =\n"
      "  let { var 1..2: y; constraint y = 1 } in [all_different([x, y]), x = y];");
  CHECK(solutionsOn(problem, "asp").size() == 2);
}

TEST_CASE("an undefined option equals nothing, not even an absent one") {
  const Problem problem = withValues(
      "var opt 0..1: d; var opt 1..2: f; var opt int: r = (1 div d) ~* f;\n"
      "constraint d = 0 /\\ absent(f);");
  CHECK(solutionsOn(problem, "asp").empty());
}

TEST_CASE("a local variable outside its domain is undefined, and not just false") {
  const Problem problem =
      withValues("var 1..2: x; constraint not (let { var 1..1: v = x } in v < 0);");
  CHECK(solutionsOn(problem, "asp").size() == 2);
  CHECK(solutionsOn(under(Undefined::Strict, problem), "asp").size() == 1);
}

TEST_CASE("an argument outside a float domain makes its call false") {
  const Problem problem = withValues(
      "var 1..3: a; predicate p(1.0..10.0: x, var int: y) = y = 3;\n"
      "constraint not p(11.0, a);");
  CHECK(solutionsOn(problem, "asp").size() == 3);
  const Problem several = withValues(
      "var 1..3: a; predicate p(array[int] of 1.0..10.0: x, var int: y) = y = 3;\n"
      "constraint not p([2.0, 11.0], a) /\\ not p([2.0], a + 1);");
  CHECK(solutionsOn(several, "asp").size() == 2);
}

TEST_CASE("bounds follow from disjunctions, extremes and quotients") {
  const auto count = [](const std::string& constraint) {
    const Problem problem = withValues("var int: x; var 0..2: y; constraint " + constraint + ";");
    return solutionsOn(problem, "asp").size();
  };
  CHECK(count("x = y \\/ x = 7") == 6);
  CHECK(count("if y > 0 then x = 1 else x = -4 endif") == 3);
  CHECK(count("x = max(y, 1)") == 3);
  CHECK(count("x >= 0 /\\ x div 2 = y") == 6);
}

}  // namespace
}  // namespace calque::testing
