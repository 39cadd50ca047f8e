#include <algorithm>
#include <catch2/catch.hpp>

#include "backends/dimacs/threshold.hpp"
#include "property/generators/dice.hpp"
#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

using backends::dimacs::Bit;
using backends::dimacs::Circuit;
using backends::dimacs::Gate;

Problem modelIn(const std::string& suffix, const std::string& text) {
  return {.model = {"model." + suffix, text}};
}

TEST_CASE("DIMACS takes a Boolean model of every language") {
  // Each chooses two of three things.
  const auto [suffix, text] = GENERATE(table<std::string, std::string>({
      {"csp",
       "let v := [_, _, _] in (forall c in v, c <- 0 .. 1) /\\ (sum c in v, c) = 2 /\\ solve({})"},
      {"mzn", "array[1..3] of var bool: v; constraint sum(v) = 2;"},
      {"mzn", "var set of 1..3: v; constraint card(v) = 2;"},
      {"sdl", "record V: k: int; guess exactly 2 V where V.k == 1..3;"},
      {"esra", "var V : (1..3)[2] solve true"},
      {"e", "find v : array[1..3] of bool such that (sum i : 1..3 . boolToInt(v[i])) = 2"},
  }));
  INFO(text);
  const std::vector<std::string> found = solutionsOn(modelIn(suffix, text), "dimacs");
  CHECK(found.size() == 3);
  CHECK(found == solutionsOn(modelIn(suffix, text), "asp"));
}

TEST_CASE("The clauses name the variables, and state a shared subformula once") {
  const Problem problem = modelIn("csp",
                                  "let a := _ in let b := _ in let c := _ in\n"
                                  "solve({constraints: (c \\/ a /\\ b) /\\ (not(c) \\/ b /\\ a)})");
  const std::string text = translated(problem, "dimacs");
  CHECK(text.substr(text.find("c 1 ")) ==
        "c 1 a\nc 2 b\nc 3 c\np cnf 4 5\n3 4 0\n-4 1 0\n-4 2 0\n4 -1 -2 0\n-3 4 0\n");
  const Scratch scratch;
  scratch.write("m.cnf", text);
  CHECK(scratch.run("minisat m.cnf result").status == 10);
}

TEST_CASE("minisat finds the optimum, which the file cannot state") {
  const Problem problem =
      modelIn("mzn",
              "array[1..4] of var 0..1: v; constraint 3*v[1] + 2*v[2] + 4*v[3] + 5*v[4] <= 6;\n"
              "solve maximize 4*v[1] + 3*v[2] + 5*v[3] + 7*v[4];");
  const SolveResult result = solvedOn(problem, "dimacs");
  REQUIRE(result.solutions.size() == 1);
  CHECK(result.solutions[0].json == R"({"v": [0, 1, 1, 0]})");
  CHECK(result.solutions[0].objective == "8");
  CHECK_THROWS_WITH(translated(problem, "dimacs"), Catch::Contains("cannot state an objective"));
}

TEST_CASE("DIMACS refuses a variable with three values, and a model without its data") {
  CHECK_THAT(messagesOf(modelIn("csp", "let x := _ in x <- 1 .. 3 /\\ solve({})"), "dimacs"),
             Catch::Contains("1:10: error: the target dimacs has only Boolean variables"));
  CHECK_THAT(
      messagesOf(modelIn("csp", "let b := _ in (b => parameter('n') > 1) /\\ solve({})"), "dimacs"),
      Catch::Contains("give the data for 'n'"));
}

/// `values` holds those of the inputs, and gets those of the other gates.
bool valueOf(const Circuit& circuit, Bit wanted, std::vector<bool> values) {
  const auto holds = [&](Bit bit) {
    return values[static_cast<std::size_t>(std::abs(bit)) - 1] == (bit > 0);
  };
  while (values.size() < circuit.size()) {
    const Gate& gate = circuit[static_cast<Bit>(values.size()) + 1];
    values.push_back(gate.kind == Gate::Kind::All
                         ? std::all_of(gate.operands.begin(), gate.operands.end(), holds)
                         : holds(gate.operands[holds(gate.operands[0]) ? 1 : 2]));
  }
  return holds(wanted);
}

TEST_CASE("A weighted sum reaches its bound, as a decision diagram and as adders") {
  const auto [count, heaviest] = GENERATE(table<int, int>({{9, 1}, {12, 20}, {40, 1'000'000}}));
  Dice dice(1);
  Circuit circuit;
  std::vector<backends::dimacs::Weighted> terms;
  Int total = 0;
  for (int i = 0; i < count; ++i) {
    terms.push_back({circuit.input(), dice.between(1, heaviest)});
    total += terms.back().weight;
  }
  const Bit reached = reaches(circuit, terms, total / 2);
  for (int round = 0; round < 100; ++round) {
    std::vector<bool> values{true};
    Int sum = 0;
    for (const backends::dimacs::Weighted& term : terms) {
      values.push_back(dice.oneIn(2));
      sum += values.back() ? term.weight : 0;
    }
    CHECK(valueOf(circuit, reached, values) == (sum >= total / 2));
  }
}

}  // namespace
}  // namespace calque::testing
