// What those write who know another language, and what they are told.
#include <catch2/catch.hpp>

#include "support/models.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

std::string aboutEsra(const std::string& text) {
  return messagesOf(esraProblem("dom D = 1..3 var x : D, A, B : D[nat], f : D -> D\n" + text));
}

TEST_CASE("A name used after its quantifier is shown where the body ended") {
  CHECK(aboutEsra("solve forall (i : D) f(i) > 1 /\\ A(i)") ==
        R"(model.esra:2:36: error: 'i' is not declared here: the body of its quantifier has ended
 2 | solve forall (i : D) f(i) > 1 /\ A(i)
   |                                    ^
model.esra:2:30: note: the body ends here; put a longer one in brackets
 2 | solve forall (i : D) f(i) > 1 /\ A(i)
   |                              ^
)");
  CHECK_THAT(aboutEsra("solve sum (i : D) f(i) * i > 1"),
             Contains("2:23: note: the body ends here"));
  CHECK_THAT(aboutEsra("solve card {i : D | A(i)} = i"),
             Contains("2:26: note: the body ends here\n"));
  CHECK_THAT(
      messagesOf(eProblem("such that forall i : 1..2 . i > 0, i < 3")),
      Contains("1:36: error: 'i' is not declared here") && Contains("1:34: note: the body ends"));
  CHECK_THAT(messagesOf(eProblem("such that sum i : 1..2 . i > i")),
             Contains("stops at a comparison"));
}

TEST_CASE("ESRA's own spelling is given for that of another language") {
  const auto [text, hint] = GENERATE(table<std::string, std::string>({
      {"solve x mod 2 = 0", "write '%'"},
      {"solve f(x) mod 2 = 0", "write '%'"},
      {"solve (x + 1) div 2 = 1", "write '/'"},
      {"solve A union B = D", "{x : S | A(x) \\/ B(x)}"},
      {"solve if x = 1 then A(1) else B(1)", "ESRA has no 'if'"},
      {"solve if A(1) then B(1)", "ESRA has no 'if'"},
      {"solve if (x = 1) then B(1)", "ESRA has no 'if'"},
      {"solve not A(1)", "F => false"},
      {"solve not (A(1))", "F => false"},
      {"var b : bool solve true", "no Boolean variables"},
      {"solve alldifferent(f)", "(f(i) != f(j))"},
      {"solve alldifferent([x, f(1)])", "(f(i) != f(j))"},
      {"% the goal\nsolve true", "a comment starts with //"},
      {"% it's what we want\nsolve true", "2:1: error: '%' is the remainder"},
      {"solve x = 1 % x is the first", "2:13: error: '%' is the remainder"},
      {"solve x = 1 % first", "a comment starts with //"},
      {"cst n = 3\nsolve true",
       "2:10: error: expected ':' and a domain after the value, as in 'cst n = 3 : nat'"},
      {"cst n = 3 : nat, m\nsolve true", "expected ':' and a domain, found"},
      {"cst n : nat = 3 solve true", "comes before its domain"},
      {"var c : {red, green} solve c = red", "write 'dom Names = {red, green}' first"},
      {"solve count(p : D | A(p)) = 1", "'count (1) (x : S | F)'"},
      {"solve count(p < q : D | A(p)) = 1", "'sum (x : S | F) (1)'"},
  }));
  const std::string messages = aboutEsra(text);
  CHECK_THAT(messages, Contains(hint));
  CHECK(messages.find("error:") == messages.rfind("error:"));
}

TEST_CASE("E's own spelling is given for that of another language") {
  const auto [text, hint] = GENERATE(table<std::string, std::string>({
      {"such that forall i : int(1..3) . i > 0", "write '1..3' for 'int(1..3)'"},
      {"find a : array[int(1..3)] of bool", "write '1..3' for 'int(1..3)'"},
      {"find x : 1..3", "'int(1..3)'"},
      {"given T : int", "'T' means true in E"},
      {"letting n be 3", "declare 'given n : int'"},
      {"given m : int\nletting n = 3", "declare 'given n : int'"},
      {"such that 5 mod 2 = 1", "a - b * (a / b)"},
      {"such that if T then F", "E has no 'if'"},
      {"such that not T", "write '!'"},
      {"such that allDiff([1, 2])", "a[i] != a[j]"},
      {"% a remark\nsuch that T", "a comment starts with $"},
  }));
  CHECK_THAT(messagesOf(eProblem(text)), Contains(hint));
}

TEST_CASE("The words of other languages are free for a model to use") {
  CHECK(aboutEsra("cst mod = 2 : nat dom bool = 0..1 var if : bool, union : D -> D\n"
                  "solve x\n % mod = if /\\ union mod = 1")
            .empty());
  CHECK(messagesOf(eProblem("given letting : int(1..3) find if : bool such that if")).empty());
  CHECK_THAT(messagesOf(eProblem("find mod : int(1..3) such that mod 2")), !Contains("remainder"));
}

TEST_CASE("Data in another form is shown in the right one") {
  const std::string model = "dom C cst f : C # 1..2 -> nat, R : C # C, c : C solve true";
  const auto [definition, hint] = GENERATE(table<std::string, std::string>({
      {R"(f={"a": {"1": 5, "2": 6}})", R"(write [["a", 1, 5], ...])"},
      {R"(f={"a,1": 5})", R"(write [["a", 1, 5], ...])"},
      {R"(R={"a": ["true"]})", R"(write [["a", "true"], ...])"},
      {"C=[a,true]", R"(-D 'C=["a", "true"]')"},
      {"C=a,b c", R"(-D 'C=["a", "b c"]')"},
      {"R={(a, 'a')}", R"(-D 'R=[["a", "a"]]')"},
      {"c=true", R"(-D 'c="true"')"},
  }));
  Problem problem = esraProblem(model, R"({"C": ["a", "true"], "f": [], "R": [], "c": "a"})");
  problem.definitions = {definition};
  CHECK_THAT(messagesOf(problem), Contains(hint));
}

}  // namespace
}  // namespace calque::testing
