#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace calque::testing {
namespace {

class RandomE {
 public:
  explicit RandomE(std::uint32_t seed) : dice_(seed) {}

  RandomModel model() {
    const int n = dice_.between(0, 2);
    std::string cells;
    for (int i = 0; i <= n; ++i)
      cells += text({i > 0 ? ", " : "", std::to_string(dice_.between(-2, 3))});
    const std::string data = text({R"({"n": )", std::to_string(n), R"(, "c": [)", cells,
                                   R"(], "m": [[1, 0], [-1, 2]], "e": [true, false]})"});
    std::string source = text(
        {"given n : int, c : array[0..n] of int, m : array[1..2, -1..0] of int, ",
         "e : array[1..2] of bool\n", "find x : int(",
         dice_.word({"-2..2", "0..3", "-1..n", "1..2", "0..2/n"}), "), y : int(",
         dice_.word({"-1..1", "0..2", "3..4"}), "), a : array[",
         dice_.word({"1..n", "0..1", "-1..0"}), "] of int(", dice_.word({"0..1", "-1..1", "1..2"}),
         "), b : array[1..n] of bool\nsuch that ", formula(3)});
    if (dice_.oneIn(3)) source += ",\n  " + formula(2);
    return {source + "\n", data};
  }

 private:
  std::string fixedTerm(int depth) {
    if (depth <= 0 || dice_.oneIn(2)) {
      if (!binders_.empty() && dice_.oneIn(2)) return dice_.pick(binders_);
      return dice_.word({"0", "1", "1", "2", "3", "(-1)", "n"});
    }
    if (dice_.oneIn(4)) return text({"c[", fixedTerm(depth - 1), "]"});
    return text(
        {"(", fixedTerm(depth - 1), dice_.word({" + ", " - ", " / "}), fixedTerm(depth - 1), ")"});
  }

  std::string quantified(const std::string& keyword, std::string (RandomE::*body)(int), int depth) {
    const std::string binder = "i" + std::to_string(binders_.size());
    const std::string head = text({"(", keyword, " ", binder, " : ",
                                   dice_.oneIn(2) ? "1" : fixedTerm(1), "..", fixedTerm(1), " . "});
    binders_.push_back(binder);
    const std::string whole = head + (this->*body)(depth - 1) + ")";
    binders_.pop_back();
    return whole;
  }

  std::string term(int depth) {
    if (depth <= 0) return dice_.oneIn(3) ? fixedTerm(1) : dice_.word({"x", "y"});
    const auto sub = [&] { return term(depth - 1 - dice_.below(2)); };
    switch (dice_.below(12)) {
      case 0: return text({"(", sub(), dice_.word({" + ", " - "}), sub(), ")"});
      case 1: return text({"(", sub(), " * ", sub(), ")"});
      case 2:
      case 3: return text({"(", sub(), " / ", sub(), ")"});
      case 4: return text({"sqrt(", sub(), ")"});
      case 5:
      case 6: return text({dice_.word({"a", "a", "c"}), "[", sub(), "]"});
      case 7: return text({dice_.word({"m", "[[1, x], [y, 4]]"}), "[", sub(), ", ", sub(), "]"});
      case 8: return text({"[", sub(), ", ", sub(), "][", sub(), "]"});
      case 9: return text({"boolToInt(", formula(depth - 1), ")"});
      case 10: return quantified("sum", &RandomE::term, depth);
      default: return text({"(-", sub(), ")"});
    }
  }

  std::string formula(int depth) {
    const auto sub = [&] { return formula(depth - 1); };
    switch (dice_.below(depth <= 0 ? 4 : 12)) {
      case 0: return text({dice_.word({"b", "b", "e"}), "[", term(dice_.below(2)), "]"});
      case 1:
      case 2:
      case 3:
        return text({"(", term(dice_.below(depth > 0 ? 3 : 2)),
                     dice_.word({" = ", " != ", " < ", " <= ", " > ", " >= "}),
                     term(dice_.below(2)), ")"});
      case 4: return text({"(!", sub(), ")"});
      case 5:
      case 6: return quantified(dice_.word({"forall", "exists"}), &RandomE::formula, depth);
      case 7: return text({"[", sub(), ", ", dice_.word({"T", "F"}), "][", term(0), "]"});
      default:
        return text(
            {"(", sub(), dice_.word({" /\\ ", " \\/ ", " \\/ ", " -> ", " <-> "}), sub(), ")"});
    }
  }

  Dice dice_;
  std::vector<std::string> binders_;
};

}  // namespace

RandomModel randomEModel(std::uint32_t seed) { return RandomE(seed).model(); }

}  // namespace calque::testing
