#include <catch2/catch.hpp>

#include "support/shell.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

std::string timesOver(const std::string& text, int count) {
  std::string whole;
  for (; count > 0; --count) whole += text;
  return whole;
}

std::string bracketed(int depth) { return timesOver("(", depth) + "1" + timesOver(")", depth); }

Ran translatedUnderCap(const std::string& name, const std::string& text, const std::string& more) {
  const Scratch scratch;
  scratch.write(name, text);
  return scratch.run("ulimit -v 2000000; calque translate --to gnu " + name + " " + more);
}

TEST_CASE("Deep nesting is refused in each language, unless the limit is raised") {
  const auto [name, before, after] = GENERATE(table<std::string, std::string, std::string>({
      {"m.e", "find x : int(1..2) such that x = ", ""},
      {"m.esra", "var x : 1..2 solve x = ", ""},
      {"m.mzn", "var 1..2: x; constraint x = ", ";"},
      {"m.csp", "let x := _ in solve({constraints: x = ", "})"},
      {"m.sdl", "record P: x: int; guess P where P.x == ", ";"},
  }));
  CAPTURE(name);
  const Ran deep = translatedUnderCap(name, before + bracketed(20'000) + after, "");
  CHECK(deep.status == 1);
  CHECK_THAT(deep.err, Catch::StartsWith(name + ":1:") && Contains("--max-nesting"));
  CHECK(translatedUnderCap(name, before + bracketed(600) + after, "--max-nesting 700").status == 0);
}

TEST_CASE("Work without end is refused at its place") {
  const auto [name, text] = GENERATE(table<std::string, std::string>({
      {"m.mzn", "int: n = sum (i, j, k in 1..900 where i < 0) (1); var 1..n: x;"},
      {"m.mzn", "array[int] of int: a = [0 | i, j in 1..900]; var 1..a[1]: x;"},
      {"m.mzn",
       "function int: f(int: n) = if n < 1 then 1 else f(n - 1) + f(n - 2) endif; var 1..f(80): "
       "x;"},
      {"m.mzn", "function string: f(string: s) = f(s ++ s); var 1..string_length(f(\"ab\")): x;"},
      {"m.mzn", "function int: f(array[int] of int: a) = f(a ++ a); var 1..f([1]): x;"},
      {"m.esra",
       "cst S = {(i, j, k) | i & j & k : 1..900} : nat # nat # nat var x : 1..3 solve x < card S"},
      {"m.csp",
       "let f(n) := if n > 0 then f(n - 1) + f(n - 2) else 1 in let x := _ in solve({constraints: "
       "x = f(80)})"},
      {"m.sdl",
       "record P: x: int; define P where P.x == 0; define P as a from P as b where a.x == b.x + "
       "1;"},
      {"m.sdl",
       "record P: x: int; guess P where P.x == 1..100; deny from P as a, P as b having count {c.x "
       "from P as c where c.x == a.x - b.x - 900} > 3;"},
      {"m.sdl",
       "record P: x: int; record Q: a: int, b: int; define Q where Q.a == 0 and Q.b == 0; guess P "
       "where P.x == 1..35; deny having count "
       "{Q from P as a, P as b, not Q where Q.a == a.x and Q.b == b.x} > 3;"},
      {"m.sdl",
       "record P: x: int; record S: x: int; guess P where P.x == 1; guess from P as a P as b where "
       "b.x == 2 * a.x and a.x < 5000; define S having sum {P.x from P} == S.x and count {P from "
       "P} < 0;"},
  }));
  const Ran ran = translatedUnderCap(name, text, "--max-expansion 5000 --max-grounding 1000");
  CAPTURE(text);
  CHECK(ran.status == 1);
  CHECK_THAT(ran.err, Catch::StartsWith(name + ":1:") && Contains("--max-"));
}

TEST_CASE("Intervals count against the limit even where they make no fact") {
  const Scratch scratch;
  scratch.write("m.sdl", "record Q: a: int, b: int;");
  scratch.write("d.lp", "q(1..600,1..0). q(1..600,1..0).");
  const Ran ran = scratch.run("calque check m.sdl d.lp --max-grounding 1000");
  CHECK(ran.status == 1);
  CHECK_THAT(ran.err, Catch::StartsWith("d.lp:1:") && Contains("--max-grounding"));
}

TEST_CASE("Arithmetic on constants is checked") {
  const auto [name, text] = GENERATE(table<std::string, std::string>({
      {"m.e", "find x : int(1..2) such that x < 9223372036854775807 + 1"},
      {"m.esra", "cst n = 9223372036854775807 * 2 : int var x : 1..2 solve x < n"},
      {"m.mzn", "int: n = pow(10, 40); var 1..2: x; constraint x < n;"},
      {"m.csp", "let x := _ in solve({constraints: x = 9223372036854775807 * 2})"},
      {"m.sdl", "record P: x: int; define P where P.x == 2147483647 + 1;"},
  }));
  const Ran ran = translatedUnderCap(name, text, "");
  CHECK(ran.status == 1);
  CHECK_THAT(ran.err, Catch::StartsWith(name + ":1:") && Contains("bit"));
}

TEST_CASE("Large files, deep data and long chains of files are refused") {
  const Scratch scratch;
  scratch.write("m.e", "given n : int");
  scratch.write("deep.json", "{\"n\": " + timesOver("[", 100'000));
  for (int i = 0; i < 4; ++i) {
    const std::string next = std::to_string(i + 1);
    scratch.write(std::to_string(i) + ".mzn", "include \"" + next + ".mzn\";");
    scratch.write(std::to_string(i) + ".csp", "import('" + next + ".csp')");
  }
  const auto [command, flag] = GENERATE(table<std::string, std::string>({
      {"calque check m.e --max-file-size 5", "--max-file-size"},
      {"yes | calque check - --from e", "--max-file-size"},
      {"calque check m.e deep.json", "--max-nesting"},
      {"calque check 0.mzn --max-include-depth 2", "--max-include-depth"},
      {"calque check 0.csp --max-include-depth 2", "--max-include-depth"},
  }));
  const Ran ran = scratch.run("ulimit -v 2000000; " + command);
  CHECK(ran.status == 1);
  CHECK_THAT(ran.err, Contains(flag));
}

}  // namespace
}  // namespace calque::testing
