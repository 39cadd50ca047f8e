#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "support/shell.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

struct Court : Scratch {
  Court() {
    write("m.esra", "var x : 1..4 solve x != 2");
    write("best.esra", "var x : 1..4 minimise x such that x != 1");
  }

  /// Verifies on a `minizinc` that runs `mock`.
  Ran verifyWith(const std::string& mock, const std::string& arguments) const {
    write("mocks/minizinc", "#!/bin/bash\n" + mock + "\n");
    return run("chmod +x mocks/*; PATH=$PWD/mocks:$PATH calque verify --to minizinc,asp " +
               arguments);
  }
};

std::string answering(const std::string& values) {
  return "for x in " + values + "; do echo \"solution [[$x]]\"; done; echo ==========";
}

TEST_CASE_METHOD(Court, "verify finds agreement in each language") {
  const auto [name, text, what] = GENERATE(table<std::string, std::string, std::string>({
      {"m.e", "find x : int(0..2) such that !(2 / x = 1)", "2 solutions"},
      {"m.esra", "var f : 1..2 [-> 1] 1..2 solve true", "2 solutions"},
      {"m.sdl",
       "record P: x: int; record Q: x: int; guess P where P.x == 1..2;\n"
       "define Q from P where Q.x == P.x; define Q as a from Q as b where a.x == 3 - b.x; show Q;",
       "2 solutions"},
      {"m.mzn",
       "array[1..2, 1..2] of var 1..2: x = [| _, 1 | 2, _ |]; var opt 1..1: o;\n"
       "constraint let { var int: t; var int: u } in t = x[2, 2] + 1 /\\ u = 2 * t /\\ u > 4;\n"
       "solve maximize x[1, 1]; output [\"\\(x)\"];",
       "2 optimal solutions"},
      {"m.csp",
       "let x := _ in solve({constraints: let h := _ in 0 <= h <= 2 /\\ 0 <= x <= 5 /\\ x = 2 * h,"
       " search: x <- [4, 1, 0]})",
       "2 solutions"},
  }));
  write(name, text);
  const Ran ran = run("calque verify --to asp,gnu " + name);
  CAPTURE(name, ran.err);
  CHECK(ran.status == 0);
  CHECK_THAT(ran.out, Contains("Agreement.\nThe evaluator, asp and gnu find the same " + what));
}

TEST_CASE_METHOD(Court, "verify takes every installed target that fits") {
  const nlohmann::json result = nlohmann::json::parse(run("calque verify m.esra --json").out);
  CHECK(result["verdict"] == "SAME");
  REQUIRE(result["targets"].size() == 7);
  for (const nlohmann::json& target : result["targets"]) {
    CHECK(target["confirmed"] == (target["name"] == "dimacs" ? 0 : 3));
  }
}

TEST_CASE_METHOD(Court, "A difference gives one witness and status 1") {
  const auto [values, claim] = GENERATE(table<std::string, std::string>({
      {"1 3", "minizinc lacks this solution, which the evaluator has.\n{\"x\": 4}"},
      {"1 2 3 4", "minizinc gives this, which is no solution.\n{\"x\": 2}"},
      {"1 3 3 4", "minizinc gives this solution twice.\n{\"x\": 3}"},
  }));
  const Ran ran = verifyWith(answering(values), "m.esra");
  CHECK(ran.status == 1);
  CHECK_THAT(ran.out, Contains("Difference: " + claim));
}

TEST_CASE_METHOD(Court, "A wrong optimum is a difference") {
  const Ran ran = verifyWith(answering("3"), "best.esra --json");
  CHECK(ran.status == 1);
  const nlohmann::json witness = nlohmann::json::parse(ran.out)["witness"];
  CHECK(witness["claim"] ==
        "minizinc takes 3 for the optimum, but the evaluator has this solution");
  CHECK(witness["objective"] == 2);
}

TEST_CASE_METHOD(Court, "verify says what a limit has cut short") {
  const Ran few = run("calque verify m.esra --to asp --max-solutions 2");
  CHECK(few.status == 0);
  CHECK_THAT(few.out, Contains("partial comparison") && Contains("stopped by --max-solutions"));

  const Ran late = verifyWith("sleep 1000", "m.esra --time-limit 1");
  CHECK(late.status == 0);
  CHECK_THAT(late.out, Contains("partial comparison") && Contains("stopped by --time-limit"));
  CHECK(strayProcesses().empty());
}

TEST_CASE_METHOD(Court, "A solver in trouble gives verify status 3, and the others still run") {
  const Ran ran = verifyWith(GENERATE("kill -KILL $$", "exec yes rubbish"), "m.esra");
  CHECK(ran.status == 3);
  CHECK_THAT(ran.out, Contains("FAILED") && Contains("The evaluator and asp find the same 3"));
  CHECK_THAT(ran.out, !Contains("Agreement"));
  CHECK(strayProcesses().empty());
  CHECK(strayFiles().empty());
}

TEST_CASE_METHOD(Court, "A full disk ends verify and solve with an error, and leaves nothing") {
  CHECK(run("calque verify m.esra --to asp > /dev/full").status == 1);
  // The solver's program cannot be written.
  const Ran ran = run("set -o pipefail; (ulimit -f 0; calque solve m.esra --to asp) 2>&1 | cat");
  CHECK(ran.status == 3);
  CHECK_THAT(ran.out, Contains("cannot write"));
  CHECK(strayFiles().empty());
}

TEST_CASE_METHOD(Court, "What the evaluator cannot judge is no difference") {
  const auto [name, text, why] = GENERATE(table<std::string, std::string, std::string>({
      {"m.mzn",
       "var 1..2: x; array[1..2] of var bool: b;\n"
       "constraint forall (v in dom(x)) (b[v] <-> x = v);",
       "reads the bounds"},
      {"m.csp", "let x := _ in solve({constraints: 0 <= x <= 3, search: once(x <- [2, 1])})",
       "order of search"},
  }));
  write(name, text);
  const Ran ran = run("calque verify --to gnu " + name);
  CHECK(ran.status == 0);
  CHECK_THAT(ran.out, Contains("partial comparison") && Contains(why));
}

}  // namespace
}  // namespace calque::testing
