#include <catch2/catch.hpp>
#include <thread>

#include "calque/calque.hpp"
#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;
using Texts = std::vector<std::string>;

const char* const pairs = "cst n : nat var x, y : 1..n solve x < y";

TEST_CASE("A message has its place apart from its text") {
  Texts heard;
  const Report report =
      check(esraProblem("var x : 1..3\nsolve x = zebra"),
            {.onMessage = [&](const Message& each) { heard.push_back(each.text); }});
  CHECK(report.outcome == Outcome::BadInput);
  REQUIRE(report.messages.size() == 1);
  const Message& message = report.messages.front();
  CHECK(message.level == Message::Level::Error);
  CHECK(message.file == "model.esra");
  CHECK(message.line == 2);
  CHECK(message.column == 11);
  CHECK_THAT(message.rendered, Catch::StartsWith("model.esra:2:11: error: " + message.text));
  CHECK(heard == Texts{message.text});
}

TEST_CASE("A request for what does not exist is told apart from a faulty model") {
  const Problem problem = esraProblem(pairs);
  CHECK(translate(problem, {}).report.outcome == Outcome::BadRequest);
  CHECK(translate(problem, {{"cobol"}}).report.outcome == Outcome::BadRequest);
  CHECK(dumpIr(problem, "magic", {{"asp"}}).report.outcome == Outcome::BadRequest);
  CHECK(check({.model = {"model.txt", pairs}}).outcome == Outcome::BadRequest);
  CHECK(check({.model = {"model.txt", pairs}, .language = "esra"}).ok());
  CHECK(translateData(problem, {{"asp"}}).report.outcome == Outcome::BadInput);
  CHECK(solve(problem).report.outcome == Outcome::BadInput);
}

TEST_CASE("An exception from a callback is an internal error") {
  const Report report = check(
      esraProblem(pairs), {.onStep = [](auto, auto) { throw std::logic_error("out of order"); }});
  CHECK(report.outcome == Outcome::InternalError);
  CHECK_THAT(report.messages.at(0).text, Contains("internal error") && Contains("out of order"));
}

TEST_CASE("A pass runs only for a target that needs it") {
  const auto stepsFor = [](const std::string& target) {
    std::string steps;
    check(esraProblem(pairs),
          {.target = target, .onStep = [&](std::string_view step, auto) { steps += step; }});
    return steps;
  };
  CHECK_THAT(stepsFor("swi"), Contains("pass safety") && Contains("pass options"));
  CHECK_THAT(stepsFor("asp"), Contains("pass safety") && !Contains("pass options"));
}

TEST_CASE("Guesses about the input are warned of") {
  CHECK_THAT(messagesOf(esraProblem("// caf\xE9\nsolve true")), Contains("read as Windows-1252"));
  const Problem open = esraProblem("var x : int solve x != 3");
  CHECK_THAT(messagesOf(open, "minizinc"), Contains(":1:5: warning: ") && Contains("--int-bounds"));
  CHECK_THAT(messagesOf(open, "asp"), Contains("error: ") && Contains("--int-bounds"));
}

TEST_CASE("A long chain of operators does not overflow the stack") {
  std::string sum = "x";
  for (int term = 0; term < 20000; ++term) sum += " + x";
  const Problem problem = esraProblem("var x : 0..1 solve " + sum + " = 0");
  CHECK(translate(problem, {{"minizinc"}}).report.ok());
}

TEST_CASE("Each kind of search has its solutions and status") {
  provideTools();
  const std::string target = GENERATE(from_range(targetNames()));
  CAPTURE(target);

  const SolveResult first = solve(esraProblem(pairs, R"({"n": 3})"), {{target}});
  CHECK(first.status == SolveStatus::Satisfied);
  CHECK(first.solutions.size() == 1);
  CHECK(solve(esraProblem(pairs, R"({"n": 1})"), {{target}}).status == SolveStatus::Unsatisfiable);

  const Problem widest = esraProblem("var x, y : 1..4 maximise y - x such that x + y != 5");
  const SolveResult best = solve(widest, {{target}});
  CHECK(best.status == SolveStatus::Optimal);
  REQUIRE(best.solutions.size() == 1);
  CHECK(best.solutions.front().objective == "2");
  CHECK(solutionsOn(widest, target) == Texts{R"({"x": 1, "y": 3})", R"({"x": 2, "y": 4})"});

  CHECK(solutionsOn(esraProblem("var x : 1..2 minimise 7 such that true"), target) ==
        Texts{R"({"x": 1})", R"({"x": 2})"});
  CHECK(solvedOn(esraProblem("var x : 1..2 minimise x such that x > 2"), target).status ==
        SolveStatus::Unsatisfiable);
}

TEST_CASE("The caller can stop a search that has no end in sight") {
  int count = 0;
  const SolveResult result = solve(esraProblem("var f : 1..30 -> 1..9 solve true"),
                                   {.all = true,
                                    .onSolution = [&](const Solution&) { ++count; },
                                    .shouldStop = [&] { return count == 5; }});
  CHECK(result.status == SolveStatus::Satisfied);
  CHECK(count == 5);
  CHECK(result.solutions.empty());
}

TEST_CASE("Several problems can be solved at once") {
  std::vector<std::size_t> counts(4);
  std::vector<std::thread> threads;
  threads.reserve(counts.size());
  for (std::size_t i = 0; i < counts.size(); ++i) {
    threads.emplace_back([&counts, i] {
      Problem problem = esraProblem(pairs);
      problem.definitions = {"n=" + std::to_string(i + 2)};
      counts[i] = solve(problem, {.common = {"asp"}, .all = true}).solutions.size();
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(counts == std::vector<std::size_t>{1, 3, 6, 10});
}

}  // namespace
}  // namespace calque::testing
