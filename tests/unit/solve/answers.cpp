#include "solve/answers.hpp"

#include <catch2/catch.hpp>

#include "solve/failure.hpp"
#include "solve/json.hpp"
#include "solve/solution.hpp"
#include "support/models.hpp"

namespace calque::solving {
namespace {

using testing::eProblem;
using testing::esraProblem;
using testing::loweredFor;

const char* const grid = "find n : int(-5..5), on : array[0..1, 3..4] of bool";

std::string jsonOf(const ir::Model& model, ir::Assignment answer) {
  return valuesAsJson(model, lift(model, std::move(answer)));
}

TEST_CASE("Lists of integers become values, the last index running fastest") {
  const ir::Model model = loweredFor(eProblem(grid), "minizinc");
  const Lifted lifted = lift(model, AnswerParser(model).fromLists("[[-3], [0,1,0,0]]"));
  CHECK(valuesAsJson(model, lifted) == R"({"n": -3, "on": [[false, true], [false, false]]})");
  CHECK(valuesAsText(model, lifted) == "n = -3\non = [[false, true], [false, false]]\n");
  CHECK(costsAsJson(model, lifted).empty());
}

TEST_CASE("Lists that do not fit the variables are refused") {
  const ir::Model model = loweredFor(eProblem(grid), "minizinc");
  const std::string text =
      GENERATE("", "[]", "[[1]]", "[[1],[0,0,0]]", "[[1],[0,0,0,0,0]]", "[[],[0,0,0,0]]",
               "[[6],[0,0,0,0]]", "[[1],[0,0,0,2]]", "[[_],[0,0,0,0]]", "[[1],[0,0,0,0],[1]]",
               "[[1],[0,0,0,0]]x", "[[1],[0,0,0,0", "[[99999999999999999999],[0,0,0,0]]");
  CAPTURE(text);
  CHECK_THROWS_AS(AnswerParser(model).fromLists(text), BadAnswer);
}

TEST_CASE("A cell that is not shown is false or absent") {
  const ir::Model model = loweredFor(eProblem(grid), "asp");
  CHECK(jsonOf(model, AnswerParser(model).fromCells("cell(1,1,3,1) cell(0,-5)")) ==
        R"({"n": -5, "on": [[false, false], [true, false]]})");

  const ir::Model partial = loweredFor(esraProblem("var f : 1..3 +> 7..8 solve true"), "asp");
  AnswerParser parser(partial);
  CHECK(jsonOf(partial, parser.fromCells("cell(0,2,8)")) == R"({"f": [[2, 8]]})");
  CHECK(jsonOf(partial, parser.fromCells("")) == R"({"f": []})");
}

TEST_CASE("Cells that do not fit the variables are refused") {
  const ir::Model model = loweredFor(eProblem(grid), "asp");
  const std::string text =
      GENERATE("", "cell(0,9)", "cell(0,1) cell(0,2)", "cell(0,1) cell(2,1)", "cell(-1,1)",
               "cell(0,1) cell(1,2,3,1)", "cell(0,1) cell(1,0,1)", "cell(0,1) other", "cell(0,a)");
  CAPTURE(text);
  CHECK_THROWS_AS(AnswerParser(model).fromCells(text), BadAnswer);
}

TEST_CASE("Names come back as the data spells them") {
  const ir::Model model = loweredFor(esraProblem("dom A, B var a : A, b : B solve true",
                                                 R"({"A": ["x", "say \"é\""], "B": [10, 40]})"),
                                     "minizinc");
  CHECK(jsonOf(model, AnswerParser(model).fromLists("[[2],[2]]")) ==
        R"({"a": "say \"é\"", "b": 40})");
  CHECK(jsonString("a\\b\t\n") == R"("a\\b\u0009\u000a")");
}

}  // namespace
}  // namespace calque::solving
