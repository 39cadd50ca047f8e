// Without its data, a model keeps just the guards that some data needs.
#include <catch2/catch.hpp>

#include "ir/dump.hpp"
#include "ir/evaluator.hpp"
#include "property/generators/dice.hpp"
#include "support/models.hpp"
#include "unit/backends/asp_clingo.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

Problem generalModel(const std::string& model, const std::string& data = "") {
  Problem problem{.model = {"model.mzn", "include \"globals.mzn\";\n" + model}};
  if (!data.empty()) problem.data = {{"data.dzn", data}};
  return problem;
}

std::string afterGuards(const std::string& model) {
  return ir::dump(loweredFor(generalModel(model), "asp", "guards"));
}

/// Of the program that was made without the data.
std::size_t countApart(const std::string& model, const std::string& data) {
  return runClingo(translated(generalModel(model), "asp") +
                   translatedData(generalModel(model, data), "asp"))
      .answers.size();
}

TEST_CASE("an index by row and column needs no guard, and one past it keeps its own") {
  const std::string grid = "int: n; int: m; array[1..n * m] of var 0..1: x;\n";
  const std::string inside =
      grid + "constraint forall (i in 1..n) (sum (j in 1..m) (x[(i - 1) * m + j]) = 1);";
  CHECK_THAT(afterGuards(inside), !Contains("if(") && !Contains("<="));
  CHECK(countApart(inside, "n = 2; m = 3;") == 9);
  CHECK(countApart(inside, "n = -1; m = -2;") == 4);
  const std::string beyond = grid + "constraint exists (i in 1..n, j in 1..m) (x[i * m + j] = 1);";
  CHECK(countApart(beyond, "n = 2; m = 2;") == 12);
  CHECK(countApart(beyond, "n = 1; m = 2;") == 0);
}

TEST_CASE("a factor of unknown sign proves nothing") {
  const std::string model =
      "int: k; array[1..3 * k] of var 0..1: x; var bool: b;\n"
      "constraint b <-> exists (i in 0..3) (x[i * k] = 1);";
  CHECK(countApart(model, "k = 1;") == 8);
  CHECK(countApart(model, "k = -1;") == 1);
}

TEST_CASE("the length of an array is its last index wherever it has a cell") {
  const std::string model =
      "int: n; array[1..n] of var 1..3: x;\n"
      "constraint forall (i in 1..length(x) - 1) (x[i] < x[i + 1]);";
  CHECK_THAT(afterGuards(model), !Contains("if("));
  CHECK(countApart(model, "n = 2;") == 3);
  CHECK(countApart(model, "n = -3;") == 1);
}

TEST_CASE("a member of a filtered set passes its filter") {
  const std::string model =
      "int: n; array[1..n] of var 1..3: x;\n"
      "constraint forall (i in {e | e in 1..n where e != n}) (x[i] < x[i + 1]);";
  CHECK_THAT(afterGuards(model), !Contains("if("));
  CHECK(countApart(model, "n = 3;") == 1);
}

TEST_CASE("neighbours share a guard, which says each thing once") {
  const std::string model =
      "int: n; array[1..n] of var 1..2: x;\n"
      "constraint x[1] < x[n] \\/ (x[n] = 2 /\\ x[n] != 1);";
  CHECK_THAT(afterGuards(model), Contains("if(1 <= n, x[1] < x[n], false)") &&
                                     Contains("if(n >= 1, (x[n] = 2) /\\ (x[n] != 1), false)"));
  CHECK(countApart(model, "n = 2;") == 2);
  CHECK(countApart(model, "n = 0;") == 0);
}

/// Fixed formulas over the parameters `n` and `m`, of the kinds that the prover knows.
class FixedFormulas {
 public:
  explicit FixedFormulas(std::uint32_t seed) : dice_(seed) {}

  std::string formula() {
    const std::string outer = set({"n", "m", "1"});
    const std::string inner = set({"n", "m", "i"});
    return text({dice_.word({"forall", "exists"}), " (i in ", outer, ", j in ", inner, " where ",
                 test(), ") (", body(), ")"});
  }

 private:
  using Names = std::initializer_list<std::string_view>;

  std::string body() {
    switch (dice_.below(5)) {
      case 0: return text({test(), " /\\ ", test()});
      case 1: return text({"if ", test(), " then ", test(), " else ", test(), " endif"});
      case 2: return text({"exists (k in ", set({"n", "m", "j"}), ") (", test(), ")"});
      default: return test();
    }
  }

  std::string set(Names names) {
    const std::string range =
        text({dice_.word({"1", "0", "-1", "m"}), "..", term(names, dice_.below(2))});
    return dice_.below(5) == 0 ? text({"{e | e in ", range, " where e != n}"}) : range;
  }

  std::string test() {
    const Names all{"n", "m", "i", "j", "1", "0"};
    return text({term(all, dice_.below(3)), dice_.word({" <= ", " < ", " != ", " = ", " >= "}),
                 term(all, dice_.below(2))});
  }

  std::string term(Names names, int depth) {
    if (depth == 0) return std::string(names.begin()[dice_.below(static_cast<int>(names.size()))]);
    const std::string a = term(names, depth - 1);
    const std::string b = term(names, 0);
    switch (dice_.below(5)) {
      case 0: return text({dice_.word({"min(", "max("}), a, ", ", b, ")"});
      case 1: return text({"card(", b, "..", a, ")"});
      case 2: return text({"(", a, dice_.word({" + ", " - "}), b, ")"});
      default: return text({"(", a, " * ", b, ")"});
    }
  }

  Dice dice_;
};

/// The values of the model's own constants, for these values of its two parameters.
std::vector<ir::Value> constantsFor(ir::Model& model, Int n, Int m) {
  const std::vector<ir::DeclId> all = model.declarations();
  model[all[0]].value = ir::Value::integer(n);
  model[all[1]].value = ir::Value::integer(m);
  ir::Evaluator evaluator(model);
  std::vector<ir::Value> values;
  values.reserve(all.size());
  for (const ir::DeclId id : all) values.push_back(evaluator.valueOf(id).value());
  return values;
}

TEST_CASE("what is proved for all data holds for each") {
  const auto seed = GENERATE(range(1U, 5U));
  FixedFormulas formulas(seed);
  std::string source = "int: n; int: m;\n";
  for (int i = 0; i < 100; ++i)
    source += text({"bool: c", std::to_string(i), " = ", formulas.formula(), ";\n"});
  ir::Model given = modelOf(generalModel(source));
  ir::Model proved = loweredFor(generalModel(source), "asp", "guards");
  for (const Int n : {-2, 0, 1, 3}) {
    for (const Int m : {-1, 0, 1, 2}) {
      CAPTURE(seed, n, m);
      CHECK(std::ranges::equal(constantsFor(given, n, m), constantsFor(proved, n, m)));
    }
  }
}

TEST_CASE("a program says so if its encoding or its unrolling fits only its data") {
  const auto isMarked = [](const std::string& model, const std::string& data) {
    return translated(generalModel(model, data), "asp").find("simplified for its data") !=
           std::string::npos;
  };
  const std::string wide = "int: n; var 0..n: x; constraint x != 3;";
  CHECK(isMarked(wide, "n = 9000;"));
  CHECK_FALSE(isMarked(wide, "n = 9;"));
  CHECK(
      isMarked("int: n; var 0..9: x;\n"
               "predicate above(int: k) = if k <= 0 then true else x != k /\\ above(k - 1) endif;\n"
               "constraint above(n);",
               "n = 3;"));
}

}  // namespace
}  // namespace calque::testing
