#include <catch2/catch.hpp>

#include "asp_clingo.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;
using Catch::Equals;
using Answers = std::multiset<AnswerSet>;
using Solutions = std::vector<std::string>;

std::string aspOf(const std::string& model, const std::string& json = "") {
  return translated(esraProblem(model, json), "asp");
}

/// Runs `program` alone, about which clingo must have nothing to say.
Answers answersOf(const std::string& program) {
  INFO(program);
  const ClingoRun run = runClingo(program);
  CHECK_THAT(run.messages, Equals(""));
  CHECK(longestLineOf(program) <= 100);
  return run.answers;
}

const char* const blockDesign = R"(
  dom Varieties, Blocks
  cst r, k, lambda : nat
  var BIBD : Varieties [r # k] Blocks
  solve forall (v1 < v2 : Varieties) count (lambda) (j : Blocks | BIBD(v1, j) /\ BIBD(v2, j)))";
const char* const threeBlocks =
    R"({"Varieties": ["a", "b", "c"], "Blocks": [10, 20, 30], "r": 2, "k": 2, "lambda": 1})";

}  // namespace

TEST_CASE("ASP states a multiplicity in the choice rule and keeps quantifiers", "[asp]") {
  const std::string program = aspOf(blockDesign);
  CHECK_THAT(program, Contains("{ bibd(V,B) : blocks(B) } = R :- varieties(V), r(R).\n"
                               ":- blocks(B), k(K), #count { V : bibd(V,B) } != K.\n"));
  CHECK_THAT(program, Contains("#count { J : bibd(V1,J), bibd(V2,J) } != Lambda."));
  CHECK_THAT(aspOf("var S : (1..4)[1..2] solve true"),
             Contains("1 <= { s(") && Contains("} <= 2."));
}

TEST_CASE("an ASP program and its data file fit together", "[asp]") {
  const Problem problem = esraProblem(blockDesign, threeBlocks);
  const std::string data = translatedData(problem, "asp");
  CHECK_THAT(data, Contains("varieties(1..3).\nvarieties_name(1,a).") && !Contains(":-"));
  const Answers apart = answersOf(aspOf(blockDesign) + data);
  CHECK(apart.size() == 6);
  CHECK(apart.contains(
      {"bibd(a,10)", "bibd(a,20)", "bibd(b,10)", "bibd(b,30)", "bibd(c,20)", "bibd(c,30)"}));
  CHECK(apart == answersOf(translated(problem, "asp")));
}

TEST_CASE("ASP unifies equalities away and drops implied domains", "[asp]") {
  const std::string start = "cst n : nat dom D = 1..n var f : D -> 1..3 solve forall (i < j : D) ";
  CHECK_THAT(aspOf(start + "(j - i < 3 => f(i) != f(j))"),
             Contains(":- f(I,F), f(J,F), I < J, J-I < 3.\n"));
  CHECK_THAT(aspOf(start + "(f(i) = f(j))"), Contains(":- f(I,F), d(J), I < J, not f(J,F).\n"));
  CHECK_THAT(aspOf(start + "count (0) (k : D | f(k) = i + j)"), !Contains("#count"));
}

TEST_CASE("ASP counts the takers of each value of an injection", "[asp]") {
  const std::string permutation = aspOf("dom D = 1..3 var p : D [-> 1] D solve true");
  CHECK_THAT(permutation, Contains(":- d(V), #count { D : p(D,V) } != 1."));
  CHECK(answersOf(permutation).size() == 6);
  CHECK(answersOf(aspOf("dom D = 1..2 var p : D [-> 0..1] 1..4 solve true")).size() == 12);
  CHECK(answersOf(aspOf("dom D = 1..2 var p : D [-> 0..1] D # D solve true")).size() == 12);
}

TEST_CASE("ASP keeps equal summands apart", "[asp]") {
  const std::string program = aspOf("var a, b, c, d : 0..2 solve a + b + c + d = 7");
  CHECK_THAT(program, Contains("#sum { A,a : a(A); B,b : b(B); C,c : c(C); D,d : d(D) } != 7"));
  CHECK(answersOf(program).size() == 4);
  const Problem costs = esraProblem(
      "var f : 1..2 -> 1..2 maximise f(1) + f(2) + f(1) such that "
      "f(1) + f(2) =< 3");
  CHECK(solutionsOn(costs, "asp") == Solutions{R"({"f": [[1, 2], [2, 1]]})"});
}

TEST_CASE("an ASP objective without ground elements is still one", "[asp]") {
  const SolveResult result = solvedOn(
      esraProblem("cst n : nat var S : (1..n)[nat] minimise card S such that true", R"({"n": 0})"),
      "asp");
  REQUIRE(result.solutions.size() == 1);
  CHECK(result.solutions.front().objective == "0");
}

TEST_CASE("ASP joins few variables at a time", "[asp]") {
  // As one rule, either constraint would have 30^6 ground instances.
  const std::string variables = "var a, b, c, d, e, f : 1..30 solve ";
  const std::string chain = R"( /\ a = b /\ b = c /\ c = d /\ d = e /\ e = f)";
  CHECK(answersOf(aspOf(variables + R"((a > 29 \/ b > 29 \/ c > 29 \/ d > 29 \/ e > 29 \/ f < 2))" +
                        chain))
            .size() == 2);
  CHECK(
      answersOf(aspOf(variables + "abs (abs (abs (a - b) - abs (c - d)) - e) = 31 - f - 1" + chain))
          .size() == 1);
}

TEST_CASE("ASP orders wide variables by thresholds", "[asp]") {
  const std::string program =
      aspOf("var x : 0..3000, y : 5..3000 solve x + 2998 =< y /\\ y - 3000 < x");
  CHECK_THAT(program, Contains("x_reaches(X-1) :- x_reaches(X), X > 0."));
  CHECK(answersOf(program) == Answers{{"x(0)", "y(2998)"},
                                      {"x(0)", "y(2999)"},
                                      {"x(1)", "y(2999)"},
                                      {"x(1)", "y(3000)"},
                                      {"x(2)", "y(3000)"}});
}

TEST_CASE("ASP does not list a range that is only tested", "[asp]") {
  const std::string program = aspOf("dom Huge = 2..2000000000 var x : 1..3 solve Huge(x)");
  CHECK_THAT(program, !Contains("huge("));
  CHECK(answersOf(program) == Answers{{"x(2)"}, {"x(3)"}});
}

TEST_CASE("ASP rounds down and takes exact roots", "[asp]") {
  const std::string program =
      aspOf("cst d : int var q, r : -9..9 solve q = -7 / d /\\ r = -7 % d", R"({"d": 2})");
  CHECK(answersOf(program) == Answers{{"q(-4)", "r(1)"}});
  const Problem root = eProblem("given n : int find x : int(46339..46341) such that sqrt(n) = x",
                                R"({"n": 2147395600})");
  CHECK(answersOf(translated(root, "asp")) == Answers{{"x(46340)"}});
}

TEST_CASE("ASP refuses a step of its own that would overflow", "[asp]") {
  const Problem problem =
      esraProblem("cst d : int var x : -1..1 solve x % d = 1", R"({"d": 2000000000})");
  CHECK_THAT(messagesOf(problem, "asp"), Contains("holds integers only up to 2147483647"));
}

TEST_CASE("ASP takes a closure as the least fixpoint", "[asp]") {
  const std::string tours =
      aspOf("dom C = 1..5 var Next : C [-> 1] C solve forall (a & b : C) Next*(a, b)");
  CHECK(answersOf(tours).size() == 24);
}

TEST_CASE("ASP keeps awkward names as text", "[asp]") {
  const std::string program = aspOf(R"(
    dom not = {Capital, 'not', 'a"b\c', '%*', plain}
    var X, x : not
    solve X = x)");
  CHECK(answersOf(program) == Answers{{R"(x("Capital"))", R"(x2("Capital"))"},
                                      {R"(x("not"))", R"(x2("not"))"},
                                      {R"(x("a\"b\\c"))", R"(x2("a\"b\\c"))"},
                                      {R"(x("%*"))", R"(x2("%*"))"},
                                      {"x(plain)", "x2(plain)"}});
}

TEST_CASE("ASP shows the members of a MiniZinc enum by name", "[asp]") {
  const Problem problem{.model = {"model.mzn", R"(
    enum Job = {weld, paint};
    enum Tool = {torch, brush};
    var set of Job: done;
    array[Job] of var set of Tool: uses;
    array[Job] of var 1..2: start;
    array[Job] of var Tool: last;
    constraint done = {paint} /\ uses[weld] = {torch} /\ uses[paint] = {};
    constraint start[weld] < start[paint] /\ last[weld] < last[paint];)"}};
  CHECK(answersOf(translated(problem, "asp")) ==
        Answers{{"done(paint)", "uses(weld,torch)", "start(weld,1)", "start(paint,2)",
                 "last(weld,torch)", "last(paint,brush)"}});
}

TEST_CASE("ASP subtracts the ends of a range only if it cannot be shorter than empty", "[asp]") {
  const std::string rest = " dom D = 1..n var x : -3..3 solve x = card D";
  CHECK_THAT(aspOf("cst n : nat" + rest), !Contains("d_size"));
  CHECK(answersOf(aspOf("cst n : nat" + rest, R"({"n": 2})")) == Answers{{"x(2)"}});
  CHECK(answersOf(aspOf("cst n : int" + rest, R"({"n": -2})")) == Answers{{"x(0)"}});
}

TEST_CASE("ASP states a guard apart from what it guards", "[asp]") {
  const std::string program =
      translated(eProblem("given n : int, d : int find x : array[1..2] of int(0..1) "
                          "such that x[n] = 1, x[1] = 2 / d"),
                 "asp");
  CHECK_THAT(program, Contains(":- n(N), not x(N,1).\n"));
  CHECK(answersOf(program + "n(2). d(2).") == Answers{{"x(1,1)", "x(2,1)"}});
  CHECK(answersOf(program + "n(3). d(2).").empty());
  CHECK(answersOf(program + "n(2). d(0).").empty());
}

TEST_CASE("clingo has no remark on a guarded division within another", "[asp]") {
  const Problem problem =
      eProblem("find x : int(-1..2) such that forall i : 0..1 . (i / i) / x = x");
  CHECK(answersOf(translated(problem, "asp")).empty());
}

TEST_CASE("clingo has no remark on an atom that no multiple matches", "[asp]") {
  const Problem problem = esraProblem(R"(
    dom D = 1..2
    cst Twice = {(i, 2 * i) | i : D} : D -> nat
    var f : 1..1 +> D
    solve exists ((i, j) : f) (Twice(j) = 1))");
  CHECK(answersOf(translated(under(Undefined::Strict, problem), "asp")).empty());
}

TEST_CASE("ASP output is linear in a chain of equivalences", "[asp]") {
  const auto sizeFor = [](int links) {
    std::string formula = "6/x = 1";
    for (int i = 0; i < links; ++i)
      formula = "(" + formula + " <-> 6/(x - 1) > " + std::to_string(i) + ")";
    const Problem problem = eProblem("find x : int(-2..6) such that " + formula);
    return translated(under(Undefined::Kleene, problem), "asp").size();
  };
  CHECK(sizeFor(40) < 3 * sizeFor(20));
}

}  // namespace calque::testing
