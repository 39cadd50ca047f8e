// What a Prolog program keeps of a MiniZinc model: its predicates, globals and search.
#include <catch2/catch.hpp>

#include "prolog_run.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

Problem withGlobals(const std::string& text) {
  return {.model = {"model.mzn", "include \"globals.mzn\";\n" + text}};
}

std::string firstSolution(const std::string& text, const std::string& dialect) {
  return runProlog(dialect, {translated(withGlobals(text), dialect)}, "main");
}

}  // namespace

TEST_CASE("a model's predicate is one Prolog predicate for each way it is used", "[prolog]") {
  const std::string program = translated(withGlobals(R"(
    array[1..3] of var 0..5: x;
    % At least a gap between them.
    predicate apart(var int: a, var int: b, int: gap) = abs(a - b) >= gap;
    constraint apart(x[1], x[2], 2) /\ apart(x[2], x[3], 3);
    constraint x[1] = 0 \/ apart(x[1], x[3], 1);)"),
                                         "swi");
  CHECK_THAT(program, Catch::Contains("% At least a gap between them.\napart(A, B, Gap) :-"));
  CHECK_THAT(program, Catch::Contains("whether_apart(A, B, Gap, Holds) :-"));
  CHECK_THAT(program, !Catch::Contains("apart2"));
}

TEST_CASE("only a global that must hold becomes the system's own", "[prolog]") {
  const std::string tour = "array[1..4] of var 1..4: x; constraint ";
  const std::string posted = translated(withGlobals(tour + "circuit(x);"), "swi");
  CHECK_THAT(posted, Catch::Contains("circuit(Successors)") && !Catch::Contains("cumulative"));
  CHECK_THAT(translated(withGlobals(tour + "not circuit(x);"), "swi"),
             !Catch::Contains("circuit("));
}

TEST_CASE("Prolog follows the search annotations", "[prolog]") {
  const std::string dialect = GENERATE("sicstus", "swi", "gnu");
  const std::string distinct =
      "array[1..3] of var -1..1: x; constraint all_different(x); solve :: ";
  CHECK(firstSolution(distinct + R"(seq_search([int_search([x[2]], input_order, indomain_max),
                                                int_search(x, first_fail, indomain_min)]) satisfy;)",
                      dialect) == "x = [-1, 1, 0]\n");
  // The order is x[3], x[2], x[2], x[1].
  CHECK(firstSolution(distinct + R"(int_search([x[4 - j] | i in 1..3, j in i..i + 1 where i < 3],
                                               input_order, indomain_min) satisfy;)",
                      dialect) == "x = [1, 0, -1]\n");
  CHECK(firstSolution(R"(var set of 1..4: s; constraint card(s) = 2;
                         solve :: set_search([s], input_order, indomain_min) satisfy;)",
                      dialect) == "s = {1, 2}\n");
}

TEST_CASE("Prolog shows the members of an enum by name", "[prolog]") {
  const std::string dialect = GENERATE("sicstus", "swi", "gnu");
  CHECK(firstSolution(R"(enum Job = {weld, paint};
                         var set of Job: done;
                         array[1..2, 1..1] of var Job: order;
                         constraint done = {paint} /\ order[1, 1] > order[2, 1];)",
                      dialect) == "done = {paint}\norder = [[paint], [weld]]\n");
}

TEST_CASE("each optimum comes once, whatever its local variables are", "[prolog]") {
  const std::string dialect = GENERATE("sicstus", "swi", "gnu");
  const Problem problem = withGlobals(R"(
    var 0..3: x; var -1..1: y;
    constraint let { var 0..9: slack } in x + slack <= 2 + y * y;
    solve :: int_search([y], input_order, indomain_max) maximize x;)");
  CHECK(runProlog(dialect, {translated(problem, dialect)},
                  "findall([X, Y], solution([_ = X, _ = Y]), All), write(All), nl") ==
        "[[3,1],[3,-1]]\n");
}

TEST_CASE("without an annotation, Prolog orders the tasks before it times them", "[prolog]") {
  const std::string dialect = GENERATE("sicstus", "swi", "gnu");
  const Problem problem = withGlobals(R"(
    array[1..3] of int: d = [2, 1, 3];
    array[1..3] of var -1..9: s;
    constraint forall (i in 1..3, j in i + 1..3) (s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]);
    solve minimize max (i in 1..3) (s[i] + d[i]);)");
  CHECK_THAT(translated(problem, dialect), Catch::Contains("phase([leftmost, down], [GoesFirst])"));
  // One for each order of the three.
  CHECK(solutionsOn(problem, dialect).size() == 6);
}

TEST_CASE("lookups in data are right where two indices are one variable", "[prolog]") {
  const std::string dialect = GENERATE("sicstus", "swi", "gnu");
  const Problem problem = withGlobals(R"(
    array[0..2, 0..2] of int: d = array2d(0..2, 0..2, [1, 2, 2, 5, 7, -3, 9, 9, 4]);
    array[0..2] of set of int: next = array1d(0..2, [{1}, {1, 2}, {0, 2}]);
    var 0..2: a; var 0..2: b; var int: c = d[a, b];
    constraint a = b /\ b in next[a];)");
  CHECK(solutionsOn(problem, dialect) ==
        std::vector<std::string>{R"({"a": 1, "b": 1, "c": 7})", R"({"a": 2, "b": 2, "c": 4})"});
}

}  // namespace calque::testing
