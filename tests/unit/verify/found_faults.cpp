// The smallest forms of random models that once failed.
#include <catch2/catch.hpp>

#include "calque/verify.hpp"
#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

TEST_CASE("Calls that MiniZinc's own library mishandles keep their solutions") {
  const auto [constraint, count] = GENERATE(table<std::string, std::size_t>({
      {"not (product(a) = 2)", 7},
      {"not count_neq(a, 2, a[1])", 4},
      {"not table([a[1] = 0, a[2] = 0], [| true, false |])", 7},
      {"array_intersect([{a[1]}, {a[2]}]) != {} -> a[1] = 0", 7},
      {"let { var opt 0..0: s } in span(s, a[1], [s], [a[2]])", 5},
      {"(a[1] = 0) <-> lex_lesseq([0, 3], [a[1] + 1, a[1] + 1, a[2] + 1])", 3},
      {"count_lt(a, 1, a[1]) \\/ a[2] = 0", 5},
  }));
  const std::string text =
      "include \"globals.mzn\"; array[1..2] of var 0..2: a; constraint " + constraint + ";";
  CHECK(solutionsOn({.model = {"model.mzn", text}}, "minizinc").size() == count);
}

TEST_CASE("A function of members gives a member, in MiniZinc too") {
  const auto [item, count] = GENERATE(table<std::string, std::size_t>({
      {"var C: m = max(a[1], a[2]); constraint m = g;", 3},
      {"var C: m = min(a); constraint m = b;", 1},
      {"var C: m = max (e in a where e != b) (e); constraint m = r;", 3},
      {"var C: m = sort(a)[2]; constraint m = g;", 3},
      {"var C: m = element(2, a); constraint m = g;", 3},
      {"var set of C: m = a[1]..a[2]; constraint card(m) = 2;", 2},
      {"var opt C: o = a[1]; var opt C: m = enum_next(C, o);", 6},
      {"array[C] of int: w = [5, 6, 7]; constraint w[max(a)] = 5;", 1},
  }));
  const std::string text =
      "include \"globals.mzn\"; enum C = {r, g, b}; array[1..2] of var C: a; " + item;
  INFO(item);
  CHECK(solutionsOn({.model = {"model.mzn", text}}, GENERATE("minizinc", "asp")).size() == count);
}

TEST_CASE("Counted and repeated formulas keep their solutions on MiniZinc") {
  const auto [constraint, count] = GENERATE(table<std::string, std::size_t>({
      {"tally(x, y) >= 1 /\\ tally(x, y) <= 1 /\\ c", 4},
      {"count([x > 0, y > 0]) > 0 -> c", 10},
      {"sum (i in 0..1 where x > i) (1) > 0 -> c", 12},
      {"(x - 1) * (y > 0) >= 0 /\\ c", 7},
      {"(let { var int: t = bool2int(x > 0) } in 1 - t) >= 1 /\\ c", 3},
      {"(only(x, y) > 1 \\/ c) /\\ (only(x, y) > 1 -> not c)", 9},
      {"(x in [y, 2] \\/ c) /\\ (x in [y, 2] -> not c)", 9},
      {"2 * (x > 0) + 2 * (y > 0) != 2 \\/ c", 14},
      {"2 * (x > 0) + 2 * (y > 0) = 2 -> c", 14},
      {"c <-> sum (i in 1..2) (x > 0) != 1", 9},
      {"c <-> max({x} diff {0}) != 5", 9},
      {"c \\/ max (i in 1..2 where x > 2) (i + y) > 0", 9},
  }));
  const std::string text =
      "var 0..2: x; var 0..2: y; var bool: c;\n"
      "function var int: tally(var int: a, var int: b) = sum([a > 0, b > 0]);\n"
      "function var int: only(var int: a, var int: b) =\n"
      "  let { constraint (a > 0 /\\ b > 0) \\/ a = 1 } in a;\n"
      "constraint " +
      constraint + ";";
  INFO(constraint);
  const Problem problem{.model = {"model.mzn", text}};
  const std::vector<std::string> solutions = solutionsOn(problem, "minizinc");
  CHECK(solutions.size() == count);
  CHECK(solutions == solutionsOn(problem, "asp"));
}

TEST_CASE("A Boolean that stands for an equation is still shown") {
  const Problem problem{
      .model = {"model.mzn",
                "var 0..1: x; var 1..2: y; var bool: b;\n"
                "constraint b <-> forall (i in 1..2) ([x, y][i] = [y, y][i]); constraint b;"}};
  CHECK(solutionsOn(under(GENERATE(Undefined::Relational, Undefined::Strict), problem),
                    "minizinc") == std::vector<std::string>{R"({"x": 1, "y": 1, "b": true})"});
}

TEST_CASE("A weighted count is compared rightly in any language") {
  const auto [formula, count] = GENERATE(table<std::string, std::size_t>({
      {"2 * (x > 0) + 2 * (y > 0) != 2 \\/ c", 14},
      {"2 * (x > 0) + 2 * (y > 0) = 2 -> c", 14},
      {"not (2 * (x > 0) + 2 * (y > 0) = 2 /\\ c)", 14},
  }));
  const Problem problem{
      .model = {"model.mzn", "var 0..2: x; var 0..2: y; var bool: c; constraint " + formula + ";"}};
  CHECK(solutionsOn(under(Undefined::Kleene, problem), "minizinc").size() == count);
}

TEST_CASE("A generator over an undefined array makes the nearest formula false") {
  const auto [constraint, count] = GENERATE(table<std::string, std::size_t>({
      {"exists (e in [2 div y, x]) (e > 0)", 15},
      {"forall (e in [[1, 2][y], x]) (e > 0)", 13},
      {"sum (e in [[1, 2][y], x] where x > 0) (e) = 0", 11},
      {"sum (i in 0..1, e in [[1, 2][y + i], x]) (e) > 0", 12},
      {"forall (e in [{x}, {2}][y]) (e > 1)", 13},
  }));
  const Problem problem{
      .model = {"model.mzn",
                "var 0..2: x; var 0..2: y; var bool: c; constraint c \\/ " + constraint + ";"}};
  INFO(constraint);
  const Verification result = verify(problem, {.common = {.target = "minizinc,asp"}});
  CHECK(result.isComplete);
  CHECK_FALSE(result.witness);
  CHECK(result.trials.front().solutionCount == count);
}

TEST_CASE("A narrowing that no formula can take is refused") {
  const Problem problem{.model = {"model.mzn",
                                  "extended num = [low] ++ 1..2; enum mark = {none, some(1..2)};\n"
                                  "var num: x; constraint not (some(x) != some(1));"}};
  CHECK(solutionsOn(problem, "asp").size() == 2);
  CHECK_THROWS_WITH(solutionsOn(under(Undefined::Kleene, problem), "asp"),
                    Catch::Contains("this part of a term narrows an extended value"));
}

TEST_CASE("clingo never meets the zero that a guard excludes") {
  const auto [condition, count] = GENERATE(table<std::string, std::string>({
      {"forall i : 0..2 . !(a[2 / i] = 1)", "2\n"},
      {"!(1 / n <= a[0])", "8\n"},
      {"!(a[0] = a[1] / (1 / n))", "8\n"},
  }));
  const Problem problem{
      .model = {"model.e",
                "given n : int find a : array[0..2] of int(0..1) such that " + condition},
      .data = {{"data.json", R"({"n": 0})"}}};
  const Scratch scratch;
  scratch.write("m.lp", translated(problem, "asp"));
  const Ran ran = scratch.run("clingo 0 -q m.lp | sed -n 's/^Models *: //p'");
  CHECK(ran.out == count);
  CHECK(ran.err.empty());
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

TEST_CASE("Options and counted formulas mean the same on every target") {
  const auto [text, count] = GENERATE(table<std::string, std::size_t>({
      {"var 1..2: a; var opt 1..2: b; constraint not (a ~!= b);", 2},
      {"var 1..2: a; var opt 1..2: b; constraint not (a ~= b);", 2},
      {"var 0..1: a; var opt 1..2: o; var bool: b; constraint b <-> a = o div a;", 6},
      {"var 1..2: a; var set of 1..3: s; constraint s != {i | i in 1..3 where a >= i};", 14},
      {"enum C = {r, g}; var C: a; var bool: b; var bool: c;"
       "constraint (enum_prev(C, a) < g \\/ b) /\\ (enum_prev(C, a) < g -> c);",
       4},
      {"var bool: a; var bool: b; constraint iffall([a, b]) + xorall([a, b]) = 1;", 4},
      {"var opt 1..2: a; var 0..2: i; constraint deopt(a) = i;", 3},
      {"var opt 1..2: a; var int: i = deopt(a);", 3},
      {"var opt 1..2: a; constraint a in 1..2;", 2},
      {"var opt 1..2: a; var opt 1..2: b; var bool: c; constraint a < b -> c;", 12},
      {"enum C = {r, g}; var C: a; var C: b; constraint not (r in a..b);", 2},
      {"enum C = {r, g}; var C: a; constraint not (a in a..enum_next(C, a));", 1},
      {"include \"arg_max.mzn\"; var 0..1: n; var 1..2: i; constraint not (arg_max([1 div n, i]) < "
       "2);",
       3},
      {"array[1..2] of var opt 1..2: a; constraint sum (e in a) (occurs(e) * deopt(e)) = 2;", 3},
      {"var 1..2: x; array[1..2] of int: w = [3, -1]; constraint w[1 + (x > 1)] >= 0;", 1},
      {"var 1..2: x; constraint [3, -1][1 + count([x > 1, x > 2])] >= 0;", 1},
  }));
  INFO(text);
  CHECK(solutionsOn({.model = {"model.mzn", text}}, GENERATE("minizinc", "asp")).size() == count);
}

TEST_CASE("An index set with gaps is read at the right place") {
  const Problem problem = esraProblem("dom P cst W : P -> int var x : P solve W(x) >= 0",
                                      R"({"P": [1, 2], "W": [[1, 3], [2, -1]]})");
  CHECK(solutionsOn(problem, "minizinc") == std::vector<std::string>{R"({"x": 1})"});
}

TEST_CASE("An odd loop through hidden records has no stable model") {
  const Problem problem = sdlProblem(
      "record P: x: int; record Q: x: int; guess P where P.x == 1;\n"
      "define Q as a from P, not Q as b where b.x == P.x and a.x == P.x; show P;");
  CHECK(solutionsOn(problem, "minizinc") == std::vector<std::string>{R"({"P": []})"});
}

TEST_CASE("A long chain of conditions is bounded in one pass") {
  std::string text =
      "array[1..2] of var 0..900: x; constraint forall (i in 1..2) (if x[i] < 1 then false ";
  for (int step = 1; step < 60; ++step) {
    text +=
        "elseif x[i] = " + std::to_string(step) + " then x[3 - i] = " + std::to_string(step) + " ";
  }
  CHECK(solutionsOn({.model = {"model.mzn", text + "else false endif);"}}, "asp").size() == 59);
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

TEST_CASE("An undefined step of a search leaves its alternatives") {
  const Problem problem = casperSearch("x = 0 \\/ 4 / x = 2");
  CHECK(solutionsOn(problem, GENERATE("minizinc", "asp", "gnu")) ==
        std::vector<std::string>{R"({"x": 0})", R"({"x": 2})"});
}

TEST_CASE("The evaluator takes bounds from constraints") {
  const Verification result = verify(
      {.model = {"model.csp",
                 "let lengths := [1, 2] in let starts := [_ | i in 0 .. 1] in\n"
                 "solve({constraints: forall i in 0 .. 1, starts[i] <- 0 .. 3 - lengths[i]})"}},
      {.common = {.target = "asp"}});
  CHECK(result.trials.front().solutionCount == 6);
  CHECK(result.isComplete);
}

TEST_CASE("A recursion under a negation is a formula, even within a search") {
  const Problem problem = casperSearch(
      "not(let f(k) := if k >= 2 then false else not(x < k + 1) => f(k + 1) in f(0)) /\\ x <- 0 .. "
      "2");
  CHECK(solutionsOn(problem, GENERATE("asp", "gnu")) == std::vector<std::string>{R"({"x": 2})"});
}

}  // namespace
}  // namespace calque::testing
