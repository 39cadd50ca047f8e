// Wide domains take other encodings on ASP. A constraint that gives no bounds confines them here,
// so the same model with narrow domains tells the solutions.
#include <catch2/catch.hpp>

#include "property/generators/dice.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

class WideFormulas {
 public:
  explicit WideFormulas(std::uint32_t seed) : dice_(seed) {}

  std::string formula(int depth) {
    switch (dice_.below(depth > 0 ? 8 : 1)) {
      case 1:
        return text(
            {"(", formula(depth - 1), dice_.word({" \\/ ", " -> ", " <-> "}), formula(0), ")"});
      case 2: return text({"not ", formula(0)});
      case 3: return text({"all_different([", term(1), ", ", term(0), ", y])"});
      case 4:
        return text({dice_.word({"forall", "exists"}), " (i in 1..2) (a[i] + i <= ", term(1), ")"});
      case 5: return text({"(", term(1), " in {-2, 0, 1, 4})"});
      default:
        return text(
            {"(", term(2), dice_.word({" = ", " != ", " < ", " <= ", " >= "}), term(1), ")"});
    }
  }

 private:
  std::string term(int depth) {
    const auto operand = [&] { return term(depth - 1); };
    switch (depth > 0 ? dice_.below(10) : 0) {
      case 1: return text({"(", operand(), dice_.word({" + ", " - ", " - 3 * "}), operand(), ")"});
      case 2: return text({"(", term(0), " * ", term(0), ")"});
      case 3:
        return text({"(", operand(), dice_.word({" div ", " mod "}),
                     dice_.word({"2", "-3", "y", "k"}), ")"});
      case 4: return text({dice_.word({"min(", "max("}), operand(), ", ", operand(), ")"});
      case 5: return text({"abs(", operand(), ")"});
      case 6: return text({dice_.word({"a[", "[4, -1, 2]["}), operand(), "]"});
      case 7: return text({"(if ", formula(0), " then ", operand(), " else ", term(0), " endif)"});
      case 8: return dice_.word({"sum(a)", "max(a)", "sum (i in 1..2 where a[i] > k) (i * y)"});
      default: return dice_.word({"a[1]", "a[2]", "y", "y", "k", "2"});
    }
  }

  Dice dice_;
};

Problem confinedModel(const std::string& domain, const std::string& constraint) {
  return {
      .model = {"model.mzn", text({"include \"globals.mzn\"; array[1..2] of var ", domain,
                                   ": a; var ", domain, ": y; var 0..2: k;\n",
                                   "constraint forall (e in a ++ [y]) (not (e < -1 \\/ e > 2));\n",
                                   "constraint ", constraint, ";\n"})}};
}

TEST_CASE("the width of a domain changes no solution on ASP") {
  const auto seed = GENERATE(range<std::uint32_t>(1, 19));
  const std::vector<std::string> domains{"-1..24", "-110..3", "-6000..6000"};
  const std::string constraint = WideFormulas(seed).formula(1);
  const std::string& domain = domains[seed % domains.size()];
  CAPTURE(domain, constraint);
  CHECK(solutionsOn(confinedModel(domain, constraint), "asp") ==
        solutionsOn(confinedModel("-1..2", constraint), "gnu"));
}

TEST_CASE("weights that would wrap around a bound are refused") {
  const Problem problem{.model = {"model.mzn",
                                  "var 0..1: a; var 0..1: b; var 0..1: c;\n"
                                  "constraint 1000000000 * b - 2000000000 * a + c < 500000000;"}};
  CHECK_THAT(messagesOf(problem, "asp"), Catch::Contains("holds integers only up to"));
}

TEST_CASE("a wide domain is cut to what the constraints leave") {
  const Problem problem{.model = {"model.mzn", "var 0..9000000: x; constraint 2 * x <= 7;"}};
  CHECK_THAT(translated(problem, "asp"), Catch::Contains("X = 0..3"));
}

TEST_CASE("a domain of millions is written in digits") {
  const Problem problem{
      .model = {"model.mzn",
                "var 0..9000000: x; var 0..9000000: y;\n"
                "constraint x + y = 8000001 /\\ not (x - y != 1234567 \\/ x = 0);"}};
  CHECK_THAT(translated(problem, "asp"), Catch::Contains("x_digit(W)"));
  CHECK(solutionsOn(problem, "asp") == std::vector<std::string>{R"({"x": 4617284, "y": 3382717})"});
}

}  // namespace
}  // namespace calque::testing
