#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "unit/casper/casper_problems.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

TEST_CASE("A fixed Casper expression has its value") {
  const auto [expression, value] = GENERATE(table<std::string, int>({
      {"-7 / 2 * 10 + -7 mod 2", -39},
      {"sum i in 1 .. 4, i = 3", 1},
      {"product i in [], i", 1},
      {"(1 < 2 <= 2) + ('a' != \"a\")", 1},
      {"[[1], [2, 3]][1][1]", 3},
      {"length(3 .. 1) + length([{a: 1}, {a: 2, b: 'c'}])", 2},
      {"let a := 1 in let f() := a in let a := 2 in f() * 10 + a", 12},
      {"let add(a) := (let to(b) := a + b in to) in [add(i) | i in 1 .. 3][2](4)", 7},
      {"let same(a) := a in same(2) + length(same([1]))", 3},
      {"let fib(k) := if k < 2 then k else fib(k - 1) + fib(k - 2) in fib(10)", 55},
      {"let ones(k) := if k > 0 then k mod 2 + ones(k / 2) else 0 in ones(11)", 3},
      {"let up(k, a) := if k < 4 then up(k + 1, 2 * a) else a in up(0, 1)", 16},
      {"let power(k) := if k > 0 then (let f(a) := 2 * power(k - 1)(a) in f)\n"
       "else (let same(a) := a in same) in power(3)(5)",
       40},
      {"if false /\\ 1 / 0 = 1 then 1 / 0 else 5", 5},
  }));
  const Problem problem = casperProblem(
      fmt::format("let x := _ in solve({{constraints: -99 <= x <= 99 /\\ x = ({})}})", expression));
  INFO(expression);
  CHECK(numbersFound(problem, "asp") == std::to_string(value));
}

TEST_CASE("A Casper solution shows the outermost names that hold variables") {
  const auto [model, solution] = GENERATE(table<std::string, std::string>({
      {"let n := 2 in let x := _ in let f(a) := x in let s := x <- inf(x) .. 1 in\n"
       "solve({constraints: x = n})",
       R"({"x": 2})"},
      {"let x := _ in let y := x + 1 in let x := 2 in solve({constraints: y = x})", R"({"y": 2})"},
      {"let r := {name: 'a', on: _, no: false} in let both := r.on /\\ r.on in\n"
       "solve({constraints: both})",
       R"({"r": {"name": "a", "on": 1, "no": 0}, "both": 1})"},
      {"let l := [_ | i in 1 .. 0] in solve({constraints: forall v in l, v})", R"({"l": []})"},
      {"let none := [] in let l := [_ | i in none] in solve({})", R"({"l": []})"},
      {"let x := _ in solve({constraints: x = 4 /\\ (sum i in 0 .. 1, let h := _ in h * h) = x})",
       R"({"x": 4})"},
      {"let x := _ in solve({constraints: x = 1 /\\ let h := _ in x <= h <= 3})", R"({"x": 1})"},
  }));
  INFO(model);
  CHECK(solutionsOn(casperProblem(model), GENERATE("asp", "gnu")) == std::vector{solution});
}

TEST_CASE("A fault in a Casper model is reported at its place") {
  const auto [constraint, message] = GENERATE(table<std::string, std::string>({
      {"x = cout", "2:5: error: 'cout' is not defined"},
      {"x = 'a'", "have no type in common"},
      {"x + 1", "2:1: error: expected a formula, found"},
      {"[1, 2][x] = 1", "2:8: error: expected a fixed integer, found a decision variable"},
      {"if x = 1 then true else false", "2:4: error: expected a fixed condition"},
      {"{wide: 1}.wid = x", "this record has no field 'wid'"},
      {"let f(a) := a in f(1, 2)", "2:18: error: this function takes 1 argument, not 2"},
      {"let f(a) := a + 'b' in true", "2:17: error: expected a number, found a string"},
      {"x(1)", "expected a function"},
      {"x = inf(x)", "2:5: error: a current bound (inf) belongs in a search"},
      {"not(once(x = 1))", "2:5: error: once belongs in a search"},
      {"let f(k) := k = 0 \\/ f(k - 1) in f(3)", "2:5: error: the recursion of 'f' may not end"},
      {"let f(k) := k > 0 /\\ f(k + 1) in f(3)", "the recursion of 'f' may not end"},
      {"let f(k, e) := k < e /\\ f(k + 1, e + 1) in f(0, 1)", "the recursion of 'f' may not end"},
      {"let f(k) := k > 0 /\\ f(k - 1) in f(x)", "this guard is not fixed"},
      {"let f(k) := k > 0 /\\ [f][0](k - 1) in f(1)", "'f' may only be called"},
      {"let a := a + 1 in x = a", "the recursion of 'a' may not end"},
      {"x == 1", "write '=' to compare"},
      {"{a: 1, a: 2}.a", "there is already a field 'a'"},
  }));
  INFO(constraint);
  CHECK_THAT(messagesOf(casperProblem("let x := _ in solve({constraints:\n" + constraint + "})")),
             Contains(message));
}

TEST_CASE("A Casper program must be a goal") {
  CHECK_THAT(messagesOf(casperProblem("let x := _ in x = 1")),
             Contains("1:15: error: a program must be a goal"));
  CHECK_THAT(messagesOf(casperProblem("solve({constraint: true})")),
             Contains("only the fields 'constraints' and 'search'"));
}

TEST_CASE("Data must fit the uses of a Casper parameter") {
  const std::string model =
      "let x := _ in solve({constraints: x <- [j.time | j in parameter('jobs')]})";
  const auto [data, message] = GENERATE(table<std::string, std::string>({
      {R"({"jobs": [{"time": true, "unread": [1, "a"]}]})", ""},
      {R"({"jobs": [{"time": "a"}]})", "in 'jobs[].time', expected an integer"},
      {R"({"jobs": [{}]})", "this object lacks 'time'"},
      {R"({"jobs": 3})", "in 'jobs', expected a list, found 3"},
      {R"({"job": []})", "the model has no parameter 'job'"},
  }));
  const std::string found = messagesOf(casperProblem(model, data));
  CHECK_THAT(found, Contains(message));
  CHECK(found.empty() == message.empty());
}

TEST_CASE("A linear recursion stays parametric, and another names the data that it needs") {
  const std::string start = "let n := parameter('n') in let v := [_ | i in 0 .. n - 1] in\n";
  const std::string end = " in\nsolve({constraints: (forall c in v, c <- 0 .. 1) /\\ f(0) = 1})";
  const Problem linear =
      casperProblem(start + "let f(i) := if i < n then v[i] + f(i + 1) else 0" + end);
  CHECK_THAT(translated(linear, "minizinc"), Contains("sum (i in 0.."));
  const Problem product =
      casperProblem(start + "let f(i) := if i < n then v[i] * f(i + 1) else 1" + end);
  CHECK_THAT(messagesOf(product, "swi"), Contains("give 'n' in a data file or with -D"));
}

TEST_CASE("The outermost chain of definitions may be longer than the limit on nesting") {
  std::string model = "let a0 := 0 in\n";
  for (int i = 1; i <= 600; ++i) model += fmt::format("let a{} := {} in\n", i, i);
  model += "let x := _ in solve({constraints: exists a7 in [a7 + a600], x = a7})";
  CHECK(numbersFound(casperProblem(model), "asp") == "607");
}

}  // namespace
}  // namespace calque::testing
