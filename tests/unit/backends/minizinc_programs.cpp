// The MiniZinc that is printed from the core, run by itself.
#include <catch2/catch.hpp>

#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

std::string shownByMinizinc(const std::string& program, const std::string& data = "") {
  const Scratch scratch;
  scratch.write("program.mzn", program + data);
  const Ran ran = scratch.run("minizinc --soln-sep '' --search-complete-msg '' program.mzn");
  INFO(program << ran.err);
  REQUIRE(ran.status == 0);
  return ran.out;
}

}  // namespace

TEST_CASE("MiniZinc shows an array whose index set may have gaps", "[minizinc]") {
  const Problem problem{.model = {"model.mzn", R"(
    set of int: S;
    array[S, 1..1] of var 0..9: x;
    array[S] of var 0..9: y;
    constraint forall (i in S) (x[i, 1] = i /\ y[i] = 2 * i);)"}};
  const std::string program = translated(under(Undefined::Kleene, problem), "minizinc");
  CHECK(shownByMinizinc(program, "S = 2..4;") == "x = [[2], [3], [4]]\ny = [4, 6, 8]\n");
}

TEST_CASE("MiniZinc keeps a name with a backslash out of its interpolations", "[minizinc]") {
  const Problem problem = esraProblem(R"m(dom D = {'\(1)"'} var x : D, y : 3..3 solve true)m");
  CHECK(shownByMinizinc(translated(problem, "minizinc")) == "x = '\\(1)\"'\ny = 3\n");
}

TEST_CASE("MiniZinc passes an array as a whole only if all its cells are meant", "[minizinc]") {
  const std::string start = "find x : array[0..2] of int(0..2) such that ";
  CHECK_THAT(translated(eProblem(start + "(sum i : 0..2 . x[i]) = 2"), "minizinc"),
             Catch::Contains("sum(x) = 2"));
  CHECK(solutionsOn(eProblem(start + "(sum i : 1..2 . x[i]) = 4"), "minizinc").size() == 3);
}

}  // namespace calque::testing
