#include <catch2/catch.hpp>

#include "unit/casper/casper_problems.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

/// `search` over two variables in 0..2 that differ, on line 4.
Problem searching(const std::string& search) {
  return casperProblem(
      "let e := import('enumeration.csp') in let r := ref(0) in\n"
      "let x := _ in let y := _ in\n"
      "solve({constraints: x <- 0 .. 2 /\\ y <- 0 .. 2 /\\ x != y, search:\n" +
      search + "})");
}

TEST_CASE("Prolog runs a search as it is written") {
  const auto [search, order] = GENERATE(table<std::string, std::string>({
      {"y <- [2, 0]", "0 2; 1 2; 1 0; 2 0"},
      {"x > y \\/ x = 1", "1 0; 2 0; 2 1; 1 2"},
      {"once(x <- [2, 1])", "2 0; 2 1"},
      {"e.dichotomy(-y) /\\ x < 2", "0 2; 1 2; 0 1; 1 0"},
      {"x <- 0 .. 2 /\\ r < 2 /\\ r := r + 1", "0 1; 0 2; 1 0; 1 2"},
      {"let low := inf(x) in x > low /\\ y = low", "1 0; 2 0"},
      {"let down(v) := v = sup(v) \\/ v < sup(v) /\\ down(v) in down(x) /\\ y = 1", "2 1; 0 1"},
      {"let from(k) := k >= 0 /\\ (y = k \\/ from(k - 1)) in x = 0 /\\ from(2)", "0 2; 0 1"},
      {"solve({constraints: x = 2 \\/ y = 0}) \\/ solve({constraints: x = 0})",
       "1 0; 2 0; 2 1; 0 1; 0 2"},
  }));
  INFO(search);
  CHECK(numbersFound(searching(search), GENERATE("swi", "gnu")) == order);
}

TEST_CASE("Other targets refuse what depends on the order of search, at its place") {
  const auto [search, message] = GENERATE(table<std::string, std::string>({
      {"x = 1 /\\ once(y <- 0 .. 2)", "4:10: error: once depends on the order"},
      {"x = inf(y)", "4:5: error: a current bound (inf) depends on the order"},
      {"r := 1", "4:1: error: an assignment to a reference depends on the order"},
  }));
  CHECK_THAT(messagesOf(searching(search), GENERATE("minizinc", "asp", "dimacs")),
             Contains(message));
}

TEST_CASE("A search cannot run an implication, even through a call") {
  CHECK_THAT(messagesOf(searching("let f(a) := a = 1 => y = 0 in f(x)")),
             Contains("4:13: error: a search cannot run '=>'"));
  CHECK(messagesOf(searching("not(x = 1 => y = 0)")).empty());
}

TEST_CASE("Complete strategies become annotations in MiniZinc") {
  const auto [search, item] = GENERATE(table<std::string, std::string>({
      {"y <- inf(y) .. sup(y) /\\ x <- 0 .. 2",
       "solve :: int_search([y, x], input_order, indomain_min) satisfy;"},
      {"x <- [2, 1, 0]", "int_search([x], input_order, indomain_max)"},
      {"e.dichotomy(x) /\\ y <- 0 .. 2",
       "int_search([x], input_order, indomain_split), int_search([y], input_order, indomain_min)"},
      {"e.interval_splitting(x, 2)", "solve satisfy;"},
  }));
  CHECK_THAT(translated(searching(search), "minizinc"), Contains(item));
}

TEST_CASE("Named functions and recursive strategies are Prolog predicates") {
  const std::string program = translated(
      searching("let below(a, b) := a < b in (below(x, y) \\/ below(y, x)) /\\ e.dichotomy(x)"),
      "swi");
  CHECK_THAT(program, Contains("\nbelow(A, B) :-\n    A #< B.\n"));
  CHECK_THAT(program, Contains("\ndichotomy(X) :-\n") && Contains("  dichotomy(X)\n"));
}

TEST_CASE("An optimiser gives the least solutions in the order of its goal, and stands last") {
  const std::string start = "let x := _ in let y := _ in let best := import('optimization.csp')." +
                            GENERATE(as<std::string>(), "branch_and_bound", "minimize_increasing") +
                            " in\nlet g := solve({constraints: x <- 0 .. 2 /\\ y <- 0 .. 2, "
                            "search: x <- [2, 1, 0]}) in\n";
  const Problem problem = casperProblem(start + "x + y >= 2 /\\ best(g, x + y)");
  CHECK(numbersFound(problem, "gnu") == "2 0; 1 1; 0 2");
  CHECK(solvedOn(problem, "asp").solutions.at(0).objective == "2");
  CHECK_THAT(messagesOf(casperProblem(start + "best(g, x) /\\ y = 1")),
             Contains("3:1: error: an optimiser must be the whole program"));
}

}  // namespace
}  // namespace calque::testing
