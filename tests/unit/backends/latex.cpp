#include <catch2/catch.hpp>

#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

/// Without the layout of the source, and with short commands.
std::string latexOf(const Problem& problem) {
  std::string text = translated(problem, "latex");
  for (const std::string_view noise : {"\\allowbreak", "\\;", "\\:", " ", "\n"}) {
    for (std::size_t place = 0; (place = text.find(noise, place)) != std::string::npos;) {
      text.erase(place, noise.size());
    }
  }
  return text;
}

TEST_CASE("LaTeX writes declarations in ESRA's mathematical notation") {
  const auto [declaration, expected] = GENERATE(table<std::string, std::string>({
      {"cst m, n : nat", R"(\textbf{cst}$m,n:\mathbb{N}$)"},
      {"cst n = -1 : int", R"(\textbf{cst}$n=-1:\mathbb{Z}$)"},
      {"dom C = {red, 'a b'}", R"(\textbf{dom}$C=\{\textsf{red},\textsf{'{}a~b'{}}\}$)"},
      {"var S : A[2..sup]", R"(\textbf{var}$S:A[2\ldots\mathrm{sup}]$)"},
      {"var R : A # A", R"($R:A\mathrel{{\times}}A$)"},
      {"var R : A [2 # {1, 3}] A", R"($R:A\mathrel{{}^{2}{\times}^{\{1,3\}}}A$)"},
      {"var f : A # A [-> 1] 1..3", R"($f:(A\timesA)\mathrel{\longrightarrow^{1}}(1\ldots3)$)"},
      {"var f : A +> A", R"(\not\!\!\longrightarrow)"},
  }));
  CHECK_THAT(latexOf(esraProblem("dom A " + declaration + " solve true")),
             Catch::Contains(expected));
}

TEST_CASE("LaTeX writes formulas with the brackets that they need") {
  const auto [formula, expected] = GENERATE(table<std::string, std::string>({
      {"x - (x - 1) * -x =< abs x", R"(x-(x-1)*-x\leq\lvertx\rvert)"},
      {"x % (x + 1) != x / (2 * x)", R"(x\bmod(x+1)\neqx/(2*x))"},
      {"(x = 1 => x = 2) => x = 3", R"((x=1\Rightarrowx=2)\Rightarrowx=3)"},
      {"x = 0 /\\ (x = 1 \\/ x = 2)", R"((x=1\lorx=2))"},
      {"forall (p1 < p2 : A) count (0..1) (b : A | R(p1, b))",
       R"(\forall(p_{1}<p_{2}:A)\mathrm{count}(0\ldots1)(b:A\midR(p_{1},b)))"},
      {"forall (a & b : A) R*(a, b)", R"(\forall(a\mathbin{\&}b:A)R^{*}(a,b))"},
      {"forall (i < x : 1..3, a : A) R(a, a)", R"(\forall(i<x:1\ldots3,a:A)R(a,a))"},
      {"exists ((a, b) : R | a = b)", R"(\exists((a,b):R\mida=b))"},
      {"forall ((t, c) : T) T(t, c)", R"(\forall((t,c):T)T(t,c))"},
      {"2 * sum (a : A) (x + 1) > 0", R"(2*\Bigl(\sum_{a:A}(x+1)\Bigr)>0)"},
      {"card {a : A | R(a, 'q')} = card {b | (a, b) : R}",
       R"(\mathrm{card}(\{a:A\midR(a,\textsf{q})\})=\mathrm{card}(\{b\mid(a,b):R\}))"},
  }));
  CHECK_THAT(
      latexOf(esraProblem("dom A var x : 0..9, R : A # A, T : (A # A) # A solve " + formula)),
      Catch::Contains("$" + expected + "$"));
}

TEST_CASE("LaTeX shows the data in the declarations") {
  CHECK_THAT(
      latexOf(esraProblem("dom A cst f : A -> nat solve true", R"({"A": ["a"], "f": {"a": 3}})")),
      Catch::Contains(R"($A=\{\textsf{a}\}$)") && Catch::Contains(R"($f=\{(\textsf{a},3)\}:)"));
}

TEST_CASE("LaTeX refuses what ESRA's notation lacks") {
  CHECK_THAT(messagesOf(sdlProblem("record A: n: int;"), "latex"), Catch::Contains("has no rules"));
  CHECK_THAT(messagesOf({.model = {"m.mzn", "var 1..2: x;"}}, "latex"),
             Catch::Contains("ESRA's notation"));
  CHECK(solve(esraProblem("solve true"), {.common = {.target = "latex"}}).report.outcome ==
        Outcome::BadRequest);
}

TEST_CASE("The LaTeX of the examples, and of names full of signs, compiles and fits the page") {
  const Scratch scratch;
  scratch.write("signs.esra", R"(// A comment with \undefined, $ and 漢.
dom Signs = {'\undefined{', '100% $x_1^2$ & #~', 'it''s <"|`>', 'Łódź ąðþ 漢 😀', λόγος, a_b}
var λ, Α1, größe_2, ς : Signs
solve λ != Α1 /\ größe_2 < ς /\ ς != '\undefined{')");
  const Ran ran = scratch.run("set -e; examples=" + shellQuoted(projectPath("examples")) + R"(
calque translate signs.esra "$examples"/*.{esra,e} --with-data --to latex --out-dir .
for file in *.tex; do pdflatex -halt-on-error -interaction=nonstopmode "$file" >&2; done
grep -E 'Overfull|Missing character' *.log || ls *.pdf)");
  INFO(ran.err);
  CHECK(ran.status == 0);
  CHECK_THAT(ran.out, Catch::Contains("signs.pdf\n") && Catch::Contains("tsp.pdf\n"));
}

}  // namespace
}  // namespace calque::testing
