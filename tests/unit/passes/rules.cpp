#include <catch2/catch.hpp>

#include "support/models.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;
using Texts = std::vector<std::string>;

const std::string numbers = "record N: x: int; record M: x: int; record Key: k: any;\n";

TEST_CASE("A guess of exactly one becomes an integer, and a denial one quantified constraint") {
  const std::string output = translated(
      sdlProblem("record At: x: int, y: int; record N: x: int; define N where N.x == 1..8;"
                 "guess from N exactly 1 At where At.x == N.x and At.y == 1..5;"
                 "deny from At as a, At as b where b.x == a.x + 1 and a.y == b.y; show At;"),
      "minizinc");
  CHECK_THAT(output, Contains("array[1..8] of var 1..5: At_choice;"));
  CHECK(output.find("\nconstraint") == output.rfind("\nconstraint"));
}

TEST_CASE("Only a positive loop gets ranks") {
  const std::string start =
      numbers + "guess M where M.x == 1..3; define N from M where N.x == M.x;";
  const std::string step = "define N as b from N as a where b.x == a.x + 1 and b.x < 4;";
  const std::string back = "define N as b from N as a where b.x == a.x - 1 and b.x > 0;";
  CHECK_THAT(translated(sdlProblem(start + step), "minizinc"), !Contains("N_rank"));
  CHECK_THAT(translated(sdlProblem(start + step + back), "minizinc"), Contains("N_rank"));
}

TEST_CASE("What is certain leaves no variable") {
  const Problem problem = sdlProblem(
      numbers +
      "define N where N.x == 1; define N as b from N as a where b.x == 2 * a.x and b.x < 5;"
      "define M having sum {N.x from N} == M.x; show M;");
  CHECK_THAT(translated(problem, "minizinc"), !Contains("var "));
  CHECK(solutionsOn(problem, "minizinc") == Texts{R"({"M": [{"x": 7}]})"});
}

TEST_CASE("Rules mean the same on every target") {
  const std::string target = GENERATE(from_range(targetNames()));
  INFO(target);
  const auto solutions = [&](const std::string& statements) {
    return solutionsOn(sdlProblem(numbers + statements), target);
  };
  SECTION("a loop through a guess does not support itself") {
    CHECK(solutions("guess M where M.x == 1; guess from M N where N.x == 1;"
                    "guess from N as a N as b where b.x == 3 - a.x; deny from M; show N;") ==
          Texts{R"({"N": []})"});
  }
  SECTION("nor does one through a count that has two bounds") {
    CHECK(solutions("guess N where N.x == 1; define N as h where h.x == 2 "
                    "having count {N.x from N} == 1 and count {N from N where N.x == 2} > 0;"
                    "show N;") == Texts{R"({"N": []})", R"({"N": [{"x": 1}]})"});
  }
  SECTION("hidden guesses make one solution") {
    CHECK(solutions("guess M where M.x == 1..12; define N where N.x == 1; show N;") ==
          Texts{R"({"N": [{"x": 1}]})"});
  }
  SECTION("any holds records, which come after strings and are no numbers") {
    CHECK(solutions(R"(define M where M.x == 5; define Key from M where Key.k == M;
                       define Key where Key.k == "z"; define Key where Key.k == 9;
                       define N from Key where N.x == Key.k + 0;
                       record Top: k: any; define Top having max {Key.k from Key} == Top.k;
                       show N, Top;)") ==
          Texts{R"({"N": [{"x": 9}], "Top": [{"k": {"c": "M", "args": [5]}}]})"});
  }
  SECTION("a computed level is listed only where it pays") {
    const SolveResult result = solvedOn(
        sdlProblem(numbers + "guess exactly 2 N where N.x == 1..3; guess M where M.x == 1..2;"
                             "deny from N or pay 5 at N.x; deny from N where N.x > 3 or pay 1 at 0;"
                             "show N;"),
        target);
    REQUIRE(result.solutions.size() == 1);
    CHECK(result.solutions[0].objective ==
          R"([{"level": 2, "cost": 5}, {"level": 1, "cost": 5}, {"level": 0, "cost": 0}])");
  }
}

TEST_CASE("Rules that bounds clear of overflow go to ASP however large their grounding") {
  const std::string statements = GENERATE(
      "guess N where N.x == 1..40000; define M from N as a, N as b where M.x == a.x * b.x;",
      "guess N where N.x == 1..40000; deny from N as a having sum {b.x from N as b where b.x < "
      "a.x} > 9;",
      "define N where N.x == 0; define M from N where M.x == N.x + 1 and N.x < 1500000;"
      "define N from M where N.x == M.x;");
  CHECK(messagesOf(sdlProblem(numbers + statements), "asp").empty());
}

TEST_CASE("What cannot be grounded is refused at its rule") {
  const auto [statements, target, message] = GENERATE(table<std::string, std::string, std::string>({
      {"define N where N.x == 1;\ndefine N as b from N as a where b.x == a.x * 2;", "asp",
       ":3:1: error: in this rule, 2147483648 is beyond the 32-bit integers"},
      {"guess N where N.x == 2000000000..2000000001;\ndeny having sum {N.x from N} < 5;", "swi",
       ":3:1: error: a sum here may reach 4000000001"},
      {"guess N where N.x == 1..3; guess M where M.x == 1000000000;\n"
       "deny having sum {M.x, N.x from M, N} < 5;",
       "asp", ":3:1: error: a sum here may reach 3000000000"},
      {"guess N where N.x == 46340..46341;\ndeny from N where N.x < 100 - N.x * N.x;", "asp",
       ":3:1: error: in this rule, 2147488281 is beyond"},
      {"define N where N.x == 1;\ndefine N as b from N as a where b.x == a.x * 2 and a.x < "
       "1500000000;",
       "asp", ":3:1: error: in this rule, 2147483648 is beyond"},
      {"\ndefine N where N.x == 1..2000000000;", "minizinc",
       ":3:1: error: grounding this rule passes the limit of 2000000 derived records"},
      {"define Key where Key.k == 1;\ndefine Key as b from Key as a where b.k == a;", "asp",
       ":3:1: error: this rule nests records"},
      {"guess N where N.x == 1..2;\ndefine N as h where h.x == 3 having count {N from N} != 1;",
       "gnu", ":3:1: error: only the target asp can express recursion through an aggregate"},
      {"deny from N, M where N.x == M.x;", "swi", "these inputs are taken as empty: N, M"},
  }));
  CHECK_THAT(messagesOf(sdlProblem(numbers + statements), target), Contains(message));
}

}  // namespace
}  // namespace calque::testing
