#include <catch2/catch.hpp>
#include <sstream>

#include "prolog_run.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

const std::vector<std::string> prologDialects{"sicstus", "swi", "gnu"};

std::string mainOutput(const Problem& problem, const std::string& dialect) {
  return runProlog(dialect, {translated(problem, dialect)}, "main");
}

std::string answerCount(const std::string& dialect, const std::vector<std::string>& files) {
  return runProlog(dialect, files, "findall(x,solution(_),L),length(L,N),write(N),nl");
}

std::string answerCount(const Problem& problem, const std::string& dialect) {
  return answerCount(dialect, {translated(problem, dialect)});
}

std::string integersUpTo(int count) {
  std::string text = "[1";
  for (int i = 2; i <= count; ++i) text += ", " + std::to_string(i);
  return text + "]";
}

}  // namespace

TEST_CASE("a Prolog program is the same with and without its data", "[prolog]") {
  const std::string dialect = GENERATE(from_range(prologDialects));
  const std::string model = R"(
    cst n : 1..sup
    var Queen : 1..n [-> 1] 1..n
    solve forall (i < j : 1..n) (abs (Queen(i) - Queen(j)) != j - i))";
  const std::string alone = translated(esraProblem(model), dialect);
  const std::string withData = translated(esraProblem(model, R"({"n": 6})"), dialect);
  const std::size_t start = alone.find("main :-");
  CHECK_THAT(withData, Contains(alone.substr(start, alone.find("%%% Support") - start)));
  CHECK(answerCount(dialect, {withData}) == "4\n");
  const std::string data = translatedData(esraProblem(model, R"({"n": 7})"), dialect);
  CHECK(answerCount(dialect, {alone, data}) == "40\n");
  CHECK_THAT(alone, !Contains("improve("));
}

TEST_CASE("Prolog shows awkward names as the source writes them", "[prolog]") {
  const std::string dialect = GENERATE(from_range(prologDialects));
  const Problem problem = esraProblem(
      "dom append\ncst length : nat\nvar is : append -> length..length, mod, main : 1..1\nsolve "
      "true",
      R"({"append": ["dynamic", "it's", "é中", "a\\b", "-", "~a%d"], "length": 0})");
  CHECK(mainOutput(problem, dialect) ==
        "is = {(dynamic, 0), ('it''s', 0), ('é中', 0), ('a\\b', 0), ('-', 0), ('~a%d', 0)}\n"
        "mod = 1\nmain = 1\n");
}

TEST_CASE("main/0 tells when there is no solution", "[prolog]") {
  const std::string dialect = GENERATE(from_range(prologDialects));
  CHECK(mainOutput(eProblem("find x : int(1..0)"), dialect) == "No solution.\n");
}

TEST_CASE("branch and bound crosses a wide domain, and gives each optimum once", "[prolog]") {
  const std::string dialect = GENERATE(from_range(prologDialects));
  const Problem problem = esraProblem(
      "var x, y : 0..1000000, z : 1..3\n"
      "minimise 3*y - 2*x such that x + y >= 700001 /\\ x =< 2*y");
  CHECK(mainOutput(problem, dialect) == "x = 1000000\ny = 500000\nz = 1\ncost: -500000\n");
  CHECK(answerCount(problem, dialect) == "3\n");
}

TEST_CASE("Prolog divides negative values without losing solutions", "[prolog]") {
  const std::string dialect = GENERATE(from_range(prologDialects));
  const Problem problem = esraProblem(
      "var a : {-7, -6, 7}, b : {-2, 0, 3}, q, r : -9..9\nsolve q = a / b /\\ r = a % b");
  CHECK(answerCount(problem, dialect) == "6\n");
}

TEST_CASE("deeply nested equivalences stay short and are solved", "[prolog]") {
  const std::string dialect = GENERATE(from_range(prologDialects));
  std::string formula = "x = 0";
  for (int i = 1; i < 40; ++i) formula = "(" + formula + ") <-> x = " + std::to_string(i);
  // Of 40 operands an even number must be false.
  const Problem problem = eProblem("find x : int(0..42) such that " + formula);
  CHECK(answerCount(problem, dialect) == "3\n");
  std::istringstream lines(translated(problem, dialect));
  for (std::string line; std::getline(lines, line);) CHECK(line.size() <= 100);
}

TEST_CASE("Prolog does not list a range that is only a domain", "[prolog]") {
  const std::string dialect = GENERATE(from_range(prologDialects));
  const Problem problem = esraProblem("dom Wide = 0..200000000\nvar x : Wide\nsolve x > 199999998");
  CHECK(answerCount(problem, dialect) == "2\n");
}

TEST_CASE("GNU Prolog keeps the values above a hole", "[prolog]") {
  CHECK(answerCount(eProblem("find x : int(-100..200) such that x != 5"), "gnu") == "300\n");
  const Problem inSum = eProblem("find x, y : int(0..1) such that 100*x + 300*y != 100");
  CHECK(answerCount(inSum, "gnu") == "3\n");
}

TEST_CASE("GNU Prolog loads long lists and posts long sums", "[prolog]") {
  const std::string list = integersUpTo(9000);
  const Problem data = eProblem(
      "given a : array[1..2, 1..9000] of int\nfind i : int(1..9000)\nsuch that a[2, i] = 8999",
      R"({"a": [)" + list + ", " + list + "]}");
  CHECK(mainOutput(data, "gnu") == "i = 8999\n");
  const Problem literal = eProblem("find i : int(1..9000) such that " + list + "[i] = 8999");
  CHECK(mainOutput(literal, "gnu") == "i = 8999\n");
  const Problem sum =
      eProblem("find x : array[1..3000] of int(-1..0) such that (sum i : 1..3000 . x[i]) = -3000");
  CHECK(answerCount(sum, "gnu") == "1\n");
}

TEST_CASE("what GNU Prolog would silently lose is refused", "[prolog]") {
  CHECK_THAT(messagesOf(eProblem("find x : int(0..9000000) such that x != 5"), "gnu"),
             Contains("model.e:1:36: error: GNU Prolog would need holes"));
  // The product fits, but that of the shifted factors does not.
  CHECK_THAT(messagesOf(eProblem("find x, y : int(-10000..10000) such that x * y < 7"), "gnu"),
             Contains("model.e:1:42: error: GNU Prolog would need values"));
}

}  // namespace calque::testing
