#include <fmt/core.h>

#include <vector>

#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"
#include "support/text.hpp"

namespace calque::testing {
namespace {

using Texts = std::vector<std::string>;

struct Shape {
  std::string name;
  Texts leaves;
};

const std::vector<Shape>& shapes() {
  static const std::vector<Shape> all{
      {"P", {"x"}}, {"Q", {"x"}}, {"R", {"x", "y"}}, {"S", {"p.x"}}, {"T", {"x"}}};
  return all;
}

/// Every value in a head is compared with these ends, so that each grounding is finite.
constexpr int lowest = 0;
constexpr int highest = 2;

class RandomSdl {
 public:
  explicit RandomSdl(std::uint32_t seed) : dice_(seed) {}

  std::string model() {
    std::string text =
        "record P: x: int; record Q: x: int; record R: x: int, y: int; record S: p: P;\n"
        "record T: x: any; record D: x: int;\ndefine D where D.x == 0..2;\n";
    text += chance(70)
                ? "guess from D P where P.x == D.x;\n"
                : "guess from D where D.x > 0 exactly 1 R where R.x == D.x and R.y == 0..D.x;\n";
    if (chance(25)) text += "define T where T.x == \"a\";\n";
    if (chance(25)) text += "define T from P where T.x == P;\n";
    for (int left = 2 + dice_.below(5); left > 0; --left) text += statement() + ";\n";
    if (chance(50)) {
      const std::string first = shape().name;
      text += "show " + first + ", " + shape().name + ";\n";
    }
    return text;
  }

 private:
  /// The aliases and conditions of one scope, and the leaves that are bound in it.
  struct Scope {
    Texts known;
    Texts sources;
    Texts conditions;

    std::string text() const {
      return (sources.empty() ? "" : " from " + join(sources, ", ")) +
             (conditions.empty() ? "" : " where " + join(conditions, " and "));
    }
  };

  bool chance(int percent) { return dice_.below(100) < percent; }
  const Shape& shape() { return shapes()[dice_.placeIn(shapes())]; }
  std::string alias() { return fmt::format("a{}", ++aliases_); }
  std::string comparator() { return dice_.word({"==", "==", "!=", "<", "<=", ">", ">=", ">="}); }

  std::string simple(const Scope& scope) {
    return scope.known.empty() || chance(20) ? std::to_string(dice_.below(3))
                                             : dice_.word(scope.known);
  }

  std::string term(const Scope& scope, bool mayRange = true) {
    std::string left = simple(scope);
    if (chance(70)) return left;
    const std::string right = simple(scope);
    if (mayRange && chance(25)) return fmt::format("({}..{})", left, right);
    if (chance(20)) return fmt::format("|{} - {}|", left, right);
    return fmt::format("({} {} {})", left, dice_.word({"+", "-", "-", "*", "/"}), right);
  }

  /// An equality that binds `leaf`, whatever the types of the known leaves.
  std::string binding(const std::string& leaf, const Scope& scope) {
    const std::string value = term(scope);
    if (chance(10)) return fmt::format("{} == {} * {}", value, dice_.word({"2", "-1"}), leaf);
    if (chance(15)) return fmt::format("{} - {} == {}", simple(scope), leaf, value);
    return leaf + " == " + value +
           (anyLeaves_.find(value + " ") != std::string::npos ? " + 0" : "");
  }

  void addSource(Scope& scope, bool negated) {
    static const Shape domain{"D", {"x"}};
    const Shape& source = !negated && chance(20) ? domain : shape();
    const std::string name = alias();
    scope.sources.push_back((negated ? "not " : "") + source.name + " as " + name);
    for (const std::string& leaf : source.leaves) {
      const std::string path = fmt::format("{}.{}", name, leaf);
      if (source.name == "T") anyLeaves_ += path + " ";
      const bool isLinked = negated ? chance(75) : !scope.known.empty() && chance(40);
      if (isLinked) scope.conditions.push_back(binding(path, scope));
      if (!negated || isLinked) scope.known.push_back(path);
    }
  }

  Scope selection(const Texts& outer, int leastSources) {
    Scope scope{outer};
    for (int left = leastSources + dice_.below(2); left > 0; --left) addSource(scope, false);
    if (chance(35)) addSource(scope, true);
    if (chance(25)) {
      const std::string left = term(scope);
      const std::string op = comparator();
      scope.conditions.push_back(left + " " + op + " " + term(scope));
    }
    return scope;
  }

  std::string aggregate(const Scope& outer) {
    const std::string function = dice_.word({"count", "count", "sum", "sum", "min", "max"});
    Texts tuples;
    for (int left = chance(25) ? 2 : 1; left > 0; --left) {
      const Scope inner = selection(outer.known, 1);
      std::string values = term(inner) + (chance(15) ? " - 1" : " + 0");
      if (chance(40)) values += ", " + simple(inner);
      tuples.push_back(values + inner.text());
    }
    return function + " {" + join(tuples, "; ") + "} ";
  }

  std::string having(const Scope& scope) {
    if (!chance(40)) return "";
    std::string text = " having " + aggregate(scope);
    text += comparator() + " ";
    return text + term(scope);
  }

  /// Gives the record and its alias. If `assigned` is given, it gets a leaf that is left unbound.
  std::string head(Scope& scope, std::string* assigned = nullptr) {
    const Shape& record = shape();
    const std::string name = alias();
    for (const std::string& leaf : record.leaves) {
      const std::string path = fmt::format("{}.{}", name, leaf);
      if (assigned != nullptr && assigned->empty()) {
        *assigned = path;
      } else {
        scope.conditions.push_back(binding(path, scope));
      }
      scope.conditions.push_back(fmt::format("{0} >= {1} and {0} <= {2}", path, lowest, highest));
    }
    return record.name + " as " + name;
  }

  std::string definition() {
    Scope scope = selection({}, chance(80) ? 1 : 0);
    std::string assigned;
    const std::string defined = head(scope, chance(15) ? &assigned : nullptr);
    return "define " + defined + scope.text() +
           (assigned.empty() ? having(scope) : " having " + aggregate(scope) + "== " + assigned);
  }

  std::string guess() {
    const Scope scope = selection({}, 0);
    std::string text = "guess" + scope.text() + (chance(50) ? having(scope) : "");
    if (chance(60)) {
      text += dice_.word({" exactly ", " at least ", " at most ", " at least 1 and at most "});
      text += chance(50) ? "1" : term(scope, false);
    }
    for (int left = chance(20) ? 2 : 1; left > 0; --left) {
      Scope inner = selection(scope.known, 0);
      const std::string guessed = head(inner);
      text += " " + guessed + inner.text();
    }
    return text;
  }

  std::string statement() {
    const int kind = dice_.below(100);
    if (kind < 55) return definition();
    if (kind < 78) return guess();
    const Scope scope = selection({}, 1);
    std::string text = "deny" + scope.text() + having(scope);
    if (kind < 90) return text;
    text += " or pay " + term(scope) + (chance(30) ? " - 1" : "");
    return text + " at " + simple(scope);
  }

  Dice dice_;
  int aliases_ = 0;
  /// Each is followed by a space.
  std::string anyLeaves_;
};

}  // namespace

RandomModel randomSdlModel(std::uint32_t seed) { return {RandomSdl(seed).model()}; }

}  // namespace calque::testing
