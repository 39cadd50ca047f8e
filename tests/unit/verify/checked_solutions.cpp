#include <catch2/catch.hpp>

#include "calque/verify.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

/// The messages, which are none for a solution.
std::string objectionsTo(const std::string& solution, const Input& model) {
  const Report report = checkSolution({.model = model}, {"s.json", solution});
  std::string text;
  for (const Message& message : report.messages) text += message.rendered;
  CHECK(report.ok() == text.empty());
  return text;
}

TEST_CASE("A violated constraint is shown with its bindings") {
  const auto [name, text, place] = GENERATE(table<std::string, std::string, std::string>({
      {"m.e", "find a : array[1..3] of int(1..3)\nsuch that forall i : 1..2 . a[i] < a[i + 1]",
       "m.e:2:"},
      {"m.mzn", "array[1..3] of var 1..3: a;\nconstraint forall (i in 1..2) (a[i] < a[i + 1]);",
       "m.mzn:2:"},
  }));
  CHECK(objectionsTo(R"({"a": [1, 2, 3]})", {name, text}).empty());
  CHECK_THAT(objectionsTo(R"({"a": [1, 3, 2]})", {name, text}),
             Catch::StartsWith(place) && Catch::Contains("for i = 2: its sides are 3 and 2"));
  CHECK_THAT(objectionsTo(R"({"a": [1, 2, 4]})", {name, text}), Catch::Contains("4"));
  CHECK_THAT(objectionsTo(R"({"a": [1, 2]})", {name, text}),
             Catch::Contains("'a' has 3 elements, but the solution gives 2"));
  CHECK_THAT(objectionsTo("{}", {name, text}), Catch::Contains("no value for 'a'"));
}

TEST_CASE("A solution may write sets and functions as data files do") {
  const Input sets{"m.mzn", "array[1..1] of var set of 1..5: s; constraint card(s[1]) = 3;"};
  CHECK(objectionsTo(R"({"s": [{"set": [[1, 2], 5]}]})", sets).empty());
  CHECK_THAT(objectionsTo(R"({"s": [{"set": [[1, 4]]}]})", sets), Catch::Contains("4 and 3"));
  const Input functions{"m.esra",
                        "dom D = {a, set} var F : D -> 1..2, G : 1..2 +> D solve F(a) = 1"};
  CHECK(
      objectionsTo(R"({"F": {"a": 1, "set": 2}, "G": {"1": "a", "2": null}})", functions).empty());
  CHECK_THAT(objectionsTo(R"({"F": {"a": 2, "set": 2}, "G": {}})", functions),
             Catch::Contains("2 and 1"));
}

TEST_CASE(
    "A MiniZinc solution gives tuples, records and members as solve and MiniZinc write them") {
  const Input tuples{"m.mzn", "var tuple(1..2, 1..2): p; constraint p.1 < p.2;"};
  CHECK(objectionsTo(R"({"p": [1, 2]})", tuples).empty());
  CHECK_THAT(objectionsTo(R"({"p": [2, 1]})", tuples), Catch::Contains("2 and 1"));
  const Input records{
      "m.mzn", "array[1..2] of var record(0..2: x, bool: on): p; constraint p[1].x < p[2].x;"};
  CHECK(objectionsTo(R"({"p": [{"x": 0, "on": true}, {"x": 2, "on": false}]})", records).empty());
  CHECK_THAT(objectionsTo(R"({"p": [{"x": 2, "on": true}, {"x": 0, "on": false}]})", records),
             Catch::Contains("2 and 0"));
  const Input members{"m.mzn", "enum Bin = B(1..2); var Bin: b; var 1..3: x; solve minimize x;"};
  CHECK(objectionsTo(R"({"b": {"c": "B", "e": 1}, "x": 2, "_objective": 2})", members).empty());
  CHECK_THAT(objectionsTo(R"json({"b": "B(1)", "x": 2, "_objective": 1})json", members),
             Catch::Contains("costs 2"));
}

TEST_CASE("A Casper solution is checked against constraints and search") {
  const Input model{"m.csp",
                    "let a := [_ | i in 0 .. 1] in\n"
                    "solve({constraints: (forall v in a, 0 <= v <= 3) /\\ a[0] < a[1],\n"
                    "       search: a[1] <- [3, 1]})"};
  CHECK(objectionsTo(R"({"a": [2, 3]})", model).empty());
  CHECK_THAT(objectionsTo(R"({"a": [3, 1]})", model), Catch::StartsWith("m.csp:2:"));
  CHECK_THAT(objectionsTo(R"({"a": [0, 2]})", model), Catch::StartsWith("m.csp:3:"));
}

TEST_CASE("A solution gives the variables in records and in lists of different lengths") {
  const Input records{"m.csp",
                      "let p := [{v: _}, {v: _}] in\n"
                      "solve({constraints: forall q in p, q.v <- 1 .. 1000})"};
  CHECK(objectionsTo(R"({"p": [{"v": 5}, {"v": 900}]})", records).empty());
  CHECK_FALSE(objectionsTo(R"({"p": [{"v": 5}, {"v": 1001}]})", records).empty());
  const Input rows{"m.csp",
                   "let t := [[_ | j in 0 .. i] | i in 0 .. 2] in\n"
                   "solve({constraints: forall r in t, forall v in r, v <- 1 .. 1000})"};
  CHECK(objectionsTo(R"({"t": [[1], [2, 3], [4, 5, 6]]})", rows).empty());
}

TEST_CASE("verify does not take the solutions that symmetry breaking drops for lost") {
  Problem problem{.model = {"m.esra", "var f : 1..2 -> 1..2 solve true"}};
  problem.modelling.breakSymmetry = true;
  CHECK(verify(problem, {}).report.outcome == Outcome::BadRequest);
}

TEST_CASE("A model of SDL rules must be stable") {
  const Input model{"m.sdl",
                    "record P: x: int; record Q: x: int; guess P where P.x == 1;\n"
                    "define Q from P where Q.x == P.x;\n"
                    "define Q as a from Q as b where a.x == 3 - b.x;"};
  const std::string both = R"("Q": [{"x": 1}, {"x": 2}]})";
  CHECK(objectionsTo(R"({"P": [{"x": 1}], )" + both, model).empty());
  CHECK_FALSE(objectionsTo(R"({"P": [], )" + both, model).empty());
  CHECK_THAT(objectionsTo(R"({"P": [{"x": 1}], "Q": [{"x": 1}]})", model),
             Catch::StartsWith("m.sdl:3:"));
}

TEST_CASE("Local variables are solved for, however many values they have") {
  const Input model{
      "m.mzn", "include \"circuit.mzn\"; array[1..14] of var 1..14: x;\nconstraint circuit(x);"};
  CHECK(objectionsTo(R"({"x": [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 1]})", model).empty());
  CHECK_THAT(objectionsTo(R"({"x": [2, 3, 4, 5, 6, 7, 1, 9, 10, 11, 12, 13, 14, 8]})", model),
             Catch::StartsWith("m.mzn:2:") && Catch::Contains("violates"));
}

TEST_CASE("A document of solve is checked with its objective") {
  const Scratch scratch;
  scratch.write("m.esra", "var x, y : 1..3 maximise x such that y < x");
  const std::string solve = "calque solve m.esra --all --json --to asp | ";
  const std::string check = "calque check m.esra --solution -";
  CHECK(scratch.run(solve + check).out == "<stdin> satisfies the model\n");
  const Ran ran = scratch.run(solve + "sed 's/\"objective\": 3/\"objective\": 4/' | " + check);
  CHECK(ran.status == 1);
  CHECK_THAT(ran.err, Catch::Contains("costs 3, but its objective is given as 4"));
}

}  // namespace
}  // namespace calque::testing
