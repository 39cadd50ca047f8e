// The passes that remove extended and union types.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "calque/verify.hpp"
#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

Problem typedProblem(std::string text) { return {.model = {"model.mzn", std::move(text)}}; }

std::string perfectTree(int level) {
  return fmt::format("int: N = {};\n", level) + R"(
enum tree = { tip(0..9), fork(0..9, tree, tree) };
var tree(N): t;
predicate perfect(var tree: t, var int: depth) = case t of
  tip(_) --> depth = 1;
  fork(_, l, r) --> depth > 0 /\ perfect(l, depth - 1) /\ perfect(r, depth - 1);
endcase;
constraint perfect(t, N);
)";
}

TEST_CASE("Models that mix extended and union types have the evaluator's solutions") {
  const std::string all = readText(projectPath("tests/unit/passes/typed_models.txt"));
  const std::string mark = "\n% == ";
  for (std::size_t from = all.find(mark); from != std::string::npos;) {
    const std::size_t next = all.find(mark, from + 1);
    const std::string model = all.substr(from, next - from);
    from = next;
    INFO(model);
    const Verification result =
        verify(typedProblem(model), {.common = {.target = "minizinc,asp", .verifyPasses = true},
                                     .timeLimit = std::chrono::minutes(2)});
    REQUIRE(result.trials.size() == 3);
    CHECK_FALSE(result.witness);
    for (const Trial& trial : result.trials) CHECK(trial.remark.empty());
  }
}

TEST_CASE("A failed narrowing makes its formula false in every semantics") {
  const Problem problem =
      under(GENERATE(Undefined::Relational, Undefined::Kleene, Undefined::Strict),
            typedProblem("extended n = (0..1) ++ [lost]; var n: x; constraint not (x * 2 = 2);"));
  const Verification result =
      verify(problem, {.common = {.target = "asp"}, .timeLimit = std::chrono::minutes(2)});
  for (const Trial& trial : result.trials) CHECK(trial.confirmedCount == 2);
}

TEST_CASE("The MiniZinc for a tree does not grow with its level") {
  CHECK(translated(typedProblem(perfectTree(8)), "minizinc").size() ==
        translated(typedProblem(perfectTree(9)), "minizinc").size());
}

TEST_CASE("Tags that the constraints force leave no variable in the flattened model") {
  const Scratch scratch;
  scratch.write("tree.mzn", translated(typedProblem(perfectTree(5)), "minizinc"));
  const Ran ran = scratch.run("minizinc -c --solver gecode tree.mzn && grep -c '^var' tree.fzn");
  CHECK(ran.out == "31\n");
}

TEST_CASE("The padding of an unbounded payload lies within --int-bounds") {
  Problem problem = typedProblem("enum mark = { none, some(int) }; var mark: m;");
  problem.intBounds = {3, 4};
  CHECK(solutionsOn(problem, GENERATE("minizinc", "asp")).size() == 3);
}

TEST_CASE("A type may extend float, for MiniZinc") {
  const Problem problem = typedProblem(R"(
extended reading = [under] ++ (0.0..1.0) ++ [over];
var reading: a; var reading: b; var reading: c;
constraint a < 0.0 /\ b + 0.25 = 0.75 /\ c > 1.0;
)");
  CHECK(solutionsOn(problem, "minizinc") ==
        std::vector<std::string>{R"({"a": "under", "b": 0.5, "c": "over"})"});
  CHECK_THAT(messagesOf(problem, "asp"), Catch::Contains("float"));
}

TEST_CASE("Terms and constants are read from data and shown as the source writes them") {
  Problem problem = typedProblem(R"mzn(
extended cost = (1..2) ++ [dear];
enum route = { stop, hop(cost, route) };
array[1..2] of route: known;
var route(2): r;
constraint r = hop(1, known[2]);
output ["\(r) of \(known)"];
)mzn");
  problem.data = {{"data.dzn", "known = [stop, hop(dear, stop)];"}};
  const SolveResult result = solvedOn(problem, GENERATE("minizinc", "asp"));
  REQUIRE(result.solutions.size() == 1);
  CHECK(result.solutions[0].text == "hop(1, hop(dear, stop)) of [stop, hop(dear, stop)]\n");
}

TEST_CASE("Faults in the use of types are reported at their source") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"var tree: u;", "3:11: error: 'u' needs a level"},
      {"constraint let { var tree: u } in t = u;", "3:28: error: 'u' needs a level"},
      {"var tree(-1): u;", "3:10: error: a level cannot be negative"},
      {"var tree(40): u;", "3:10: error: the level 40 is too large"},
      {"var 1..2: k; var tree(k): u;", "3:23: error: a level cannot depend on a decision"},
      {"constraint t = fork(1, t);", "3:16: error: argument 1 of 'fork' must be tree, but is int"},
      {"constraint t = fork(t);", "3:16: error: 'fork' takes 2 arguments, not 1"},
      {"constraint t < tip(1);", "3:12: error: values of type tree have no order"},
      {"constraint t in {tip(1)};", "3:17: error: tree cannot be a member of a set"},
      {"extended big = tree ++ [huge];", "3:16: error: 'big' cannot extend tree"},
      {"extended a = b ++ [x]; extended b = a ++ [y];", "3:37: error: 'a' is defined in terms of"},
      {"predicate p(var tree: a) = p(fork(a, a));",
       "3:28: error: the recursion of 'p' may not end"},
      {"predicate p(var tree: a, var tree: b) =\n"
       "case a of fork(l, _) --> p(l, fork(b, b)); endcase /\\\n"
       "case b of fork(l, _) --> p(fork(a, a), l); endcase;",
       "5:26: error: the recursion of 'p' may not end"},
  }));
  const Problem problem =
      typedProblem("enum tree = { tip(1..2), fork(tree, tree) };\nvar tree(2): t;\n" + text);
  CHECK_THAT(messagesOf(problem, "minizinc"), Catch::Contains(message));
}

}  // namespace
}  // namespace calque::testing
