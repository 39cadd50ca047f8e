#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "reading.hpp"
#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::frontends::test {
namespace {

Problem mzn(const std::string& text, std::vector<Input> data = {}) {
  return {.model = {"model.mzn", text}, .data = std::move(data)};
}

/// A line `LINE:COLUMN MESSAGE` for each error.
std::string faultsOf(const Problem& problem) {
  std::string lines;
  for (const Message& each : check(problem, {.verifyPasses = true}).messages) {
    if (each.level != Message::Level::Error) continue;
    lines += fmt::format("{}:{} {}\n", each.line, each.column, each.text);
  }
  return lines;
}

std::string asserting(const std::string& formula) {
  return fmt::format("constraint assert({}, \"false\");", formula);
}

TEST_CASE("MiniZinc formulas that hold", "[minizinc]") {
  const std::string formula =
      GENERATE(as<std::string>{}, "{1, 2} union {3} intersect {3, 4} = 1..3", "[1, 2] < [1, 2, 0]",
               "{1, 2} symdiff {2, 3} = {1, 3}", "length([| | | |]) = 0", "abs(-<> default -2) = 2",
               "length(if false then [| 1 |] endif) = 0", "[(0, 1, 2, 3, 4): 9][0, 1, 2, 3, 4] = 9",
               "(1, (2, 3)).2.1 = 2", "(a: 1) ++ (b: 2) = (b: 2, a: 1)", "(1, 2) < (1, 3)",
               "enum2int([2, 3]) = [2, 3]", "not debug_mode", "lb_array([2, <>, 1]) = 1");
  INFO(formula);
  CHECK(faultsOf(mzn(asserting(formula))).empty());
}

TEST_CASE("MiniZinc models that are accepted", "[minizinc]") {
  const std::string text =
      GENERATE(as<std::string>{}, "var 1..2: x :: output;", "mzn_half_reify_clause = false;",
               "enum E = {a, b}; var E: e; var set of E: s = a..e;",
               "type A = tuple(int); type B = var A ++ var tuple(bool); B: b;",
               "array[1..2] of var tuple(1..2, bool): t; output [show(t), show(index_set(t))];",
               R"(include "ide/vis.mzn"; var 1..2: x; output :: vis_server("a.html", 1) (x: x);)");
  INFO(text);
  CHECK(faultsOf(mzn(text)).empty());
}

TEST_CASE("Each syntax error in MiniZinc is reported once", "[minizinc]") {
  CHECK(faultsOf(mzn("int: n = 3\n"
                     "var 1..n x;\n"
                     "constraint forall (i in 1..3) x > i;\n"
                     "constraint (x > 1;\n"
                     "constraint x > 1 and x < 3;\n"
                     "constriant x > 1;\n"
                     "include globals;\n"
                     "solve minimise x;\n")) ==
        "1:11 expected ';' at the end of this item\n"
        "2:10 expected ':' and a name to declare, found 'x'\n"
        "3:31 expected an operator or ';', found 'x'; the body of a quantifier stands in brackets\n"
        "4:18 expected ')', found ';'\n"
        "5:18 expected an operator or ';', found 'and'; write /\\ for 'and'\n"
        "6:1 expected an item, found 'constriant'; did you mean 'constraint'?\n"
        "7:9 expected the name of a file in double quotes, found 'globals'\n"
        "8:7 expected 'satisfy', 'minimize' or 'maximize', found 'minimise'; write 'minimize'\n");
}

TEST_CASE("Faults of names and types in MiniZinc", "[minizinc]") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"var 1..3: cost; constraint cots > 1;", "'cots' is not declared; did you mean 'cost'?"},
      {"int: size; sise = 3;", "is not declared; did you mean 'size'?"},
      {"constraint alldiferent([1]);", "did you mean 'alldifferent'?"},
      {"constraint cumulative([1]);", "'cumulative' takes 4 arguments, not 1"},
      {"predicate p(int: n) = true; var 1..2: x; constraint p(x);",
       "'p' cannot be applied to (var int); it takes (int)"},
      {"var 1..3: x; int: k = x;", "so it must be declared with 'var'"},
      {"int: a = b; int: b = a;", "'a' is defined in terms of itself"},
      {"function set of int: f(f(1): x) = 1..3;", "'f' are defined in terms of itself"},
      {"var set of 0.0..1.0: s;", "a set of floats cannot be a decision variable"},
      {"var bool: b; any: s = if b then {1} else <> endif;", "cannot be optional"},
      {"array[1..2] of int: a = [1, 2, 3];", "but its value has [1..3]"},
      {"include \"none.mzn\";", "cannot find 'none.mzn'"},
  }));
  CHECK_THAT(faultsOf(mzn(text)), Catch::Contains(message));
}

TEST_CASE("What MiniZinc models print", "[minizinc]") {
  const auto [text, printed] = GENERATE(table<std::string, std::string>({
      {R"(output ["a"]; output :: "s" ["b"]; output ["c"];)", "acb"},
      {R"mzn(var 1..3: x; int: top = ub(x); constraint x < 2; output ["\(top) \(ub(x))"];)mzn",
       "3 1"},
      {"var 0..1: x; constraint is_fixed(x) \\/ x = 1;", "x = 1"},
      {"var 1..1: x; int: y :: output_only = fix(x) + 1; output [show(y)];", "2"},
      {"var tuple(1..1, record(2..2: a)): t;", "t = (1, (a: 2))"},
      {"predicate f(any $T: x) = true; test f($T: x) = false; output [show(f(0))];", "false"},
  }));
  INFO(text);
  const SolveResult result = testing::solvedOn(mzn(text), "asp");
  REQUIRE(result.solutions.size() == 1);
  CHECK(result.solutions[0].text == printed + "\n");
}

TEST_CASE("A tuple is a list in JSON, and a record an object", "[minizinc]") {
  CHECK(testing::solutionsOn(mzn("var tuple(1..1, record(2..2: a)): t;"), "asp") ==
        std::vector<std::string>{R"({"t": [1, {"a": 2}]})"});
}

TEST_CASE("MiniZinc finds included files through -I", "[minizinc]") {
  const testing::Ran ran = testing::Scratch().run(
      "mkdir lib && echo 'int: n = 3;' > lib/size.mzn && "
      "echo 'include \"size.mzn\"; var n..n: x;' > m.mzn && calque solve m.mzn -I lib --to asp");
  CHECK_THAT(ran.out, Catch::StartsWith("x = 3\n"));
}

TEST_CASE("Values in a .dzn file", "[minizinc]") {
  const auto [declaration, value, formula] = GENERATE(table<std::string, std::string, std::string>({
      {"array[0..1, 1..2] of int", "array2d(0..1, 1..2, [1, 2, 3, 4])", "v[1, 1] = 3"},
      {"array[int, int] of float", "[| 1, 2.5 | 3, 4, |]", "v[2, 1] = 3.0"},
      {"array[int] of set of int", "[1..2, {}, {5}]", "v[3] = {5}"},
      {"array[int] of opt int", "[<>, -1]", "absent(v[1])"},
      {"array[1..n] of int", "[i * i | i in 1..n]", "v[3] = 9"},
      {"record(int: a, string: b)", R"mzn((b: "\(n)", a: n))mzn", R"(v.b = "3")"},
  }));
  INFO(value);
  CHECK(faultsOf(mzn("int: n; " + declaration + ": v; " + asserting(formula),
                     {{"data.dzn", "% a comment\nv = " + value + ";\nn = 3"}}))
            .empty());
}

TEST_CASE("One -D may hold several assignments", "[minizinc]") {
  Problem problem = mzn("int: n; set of int: s; " + asserting("n = 2 /\\ s = {1, 2, 3}"));
  problem.definitions = {"n=2;s=1..3;"};
  CHECK(faultsOf(problem).empty());
}

TEST_CASE("A long table means the same in .dzn and in JSON", "[minizinc]") {
  const std::string model = "array[1..2, 0..5000] of -1..7: a; int: n;";
  const std::string row = repeated("7, ", 5000) + "-1";
  const Input json{"data.json", fmt::format(R"({{"a": [[{0}], [{0}]], "n": 1}})", row)};
  const Input dzn{"data.dzn", fmt::format("a = array2d(1..2, 0..5000, [{0}, {0}]); n = 1;", row)};
  const std::string written = testing::translatedData(mzn(model, {json}), "minizinc");
  CHECK(written == testing::translatedData(mzn(model, {dzn}), "minizinc"));
  CHECK(faultsOf(
            mzn(model + asserting("sum(a) = 69998 /\\ a[2, 5000] = -1"), {{"again.dzn", written}}))
            .empty());

  const auto faultIn = [&](const std::string& last, const std::string& rest) {
    return faultsOf(
        mzn(model, {{"data.json", fmt::format("{{\"a\": [[{}], [{}]],\n{}}}", row, last, rest)}}));
  };
  CHECK_THAT(faultIn(repeated("7, ", 5000) + "8", R"("n": 1)"),
             Catch::Contains("'a[2, 5000]' is 8"));
  CHECK_THAT(faultIn(row + ", 1", R"("n": 1)"), Catch::Contains("expected a list of 5001"));
  CHECK_THAT(faultIn(row, R"("n" 1)"), Catch::StartsWith("2:5 expected ':'"));
}

}  // namespace
}  // namespace calque::frontends::test
