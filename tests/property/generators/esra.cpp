#include <algorithm>
#include <functional>

#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"
#include "support/text.hpp"

namespace calque::testing {
namespace {

enum class Sort : std::uint8_t { Number, Colour, Label };
using Sorts = std::vector<Sort>;

/// A function, a relation or (without a left side) a set.
struct Related {
  std::string name;
  Sorts left;
  Sorts right;
  bool isFunction = false;
};

struct Scalar {
  std::string name;
  Sorts sorts;
};

constexpr Sort number = Sort::Number;

class RandomEsra {
 public:
  explicit RandomEsra(std::uint32_t seed) : dice_(seed) {}

  RandomModel model() {
    const std::string data = randomData();
    std::string source =
        "cst n : nat\ndom C = {red, green, 'dark blue'}, Sub = {'dark blue', red}, Q, P\n"
        "dom D = 1..n, Less = {(i, j) | i < j : 0..n}, Cells = Sub # 1..2\n"
        "cst W : P -> int, Tint : D +> C, Edge : P # nat, Far : nat +> int\n"
        "cst Twice = {(i, 2 * i) | i : D} : D -> nat, Next = {(0, 1), (1, 3), (3, 0), (2, 2), (2, "
        "3)} : nat # nat\n";
    related_ = {{"W", {number}, {number}, true},     {"Tint", {number}, {Sort::Colour}, true},
                {"Edge", {number}, {number}},        {"Far", {number}, {number}, true},
                {"Twice", {number}, {number}, true}, {"Next", {number}, {number}},
                {"Less", {number}, {number}}};
    firstVariable_ = related_.size();
    source += "var x : " + dice_.word({"-1..2", "0..n", "P", "{-2, 0, 3}", "1..3"}) + "\n";
    scalars_ = {{"x", {number}}};
    source += variable("f");
    if (dice_.oneIn(2)) source += variable("g", true);
    const std::string goal =
        dice_.oneIn(6)
            ? text({dice_.word({"minimise ", "maximise "}), term(number, 2), " such that "})
            : "solve ";
    return {text({source, goal, formula(dice_.between(1, 3)), "\n"}), data};
  }

 private:
  std::string randomData() {
    const int n = dice_.pick<int>({0, 1, 2, 2, 2});
    const std::vector<int> members =
        dice_.pick<std::vector<int>>({{}, {1, 2}, {-1, 3}, {0, 2}, {2}});
    std::vector<std::string> listed;
    std::vector<std::string> weights;
    std::vector<std::string> edges;
    for (const int member : members) {
      const std::string key = std::to_string(member);
      listed.push_back(key);
      weights.push_back(text({"[", key, ", ", std::to_string(dice_.between(-2, 3)), "]"}));
      for (const char* partner : {"0", "2", "3"}) {
        if (dice_.oneIn(2)) edges.push_back(text({"[", key, ", ", partner, "]"}));
      }
    }
    return text({R"({"n": )", std::to_string(n), R"(, "Q": )",
                 dice_.word({R"(["b", "red"])", R"(["it's"])", "[7, 3]", "[]"}), R"(, "P": [)",
                 join(listed, ", "), R"(], "W": [)", join(weights, ", "), R"(], "Edge": [)",
                 join(edges, ", "), R"(], "Tint": )", n > 0 ? R"([[1, "green"]])" : "[]",
                 R"(, "Far": )", dice_.word({"[]", "[[1, -2], [3, 0]]"}), "}"});
  }

  /// A set of at most two members.
  Scalar smallSet() {
    return dice_.pick<Scalar>({{"D", {number}},
                               {"P", {number}},
                               {"0..1", {number}},
                               {"{-1, 2}", {number}},
                               {"1..2", {number}},
                               {"Sub", {Sort::Colour}},
                               {"Q", {Sort::Label}}});
  }

  Scalar side(bool small) {
    if (small || !dice_.oneIn(3)) return smallSet();
    return dice_.pick<Scalar>({{"C", {Sort::Colour}},
                               {"-1..1", {number}},
                               {"Less", {number, number}},
                               {"Cells", {Sort::Colour, number}}});
  }

  std::string multiplicity() {
    return dice_.word({"", "", "", "1", "0..1", "{0, 2}", "1..sup", "n"});
  }

  std::string variable(const std::string& name, bool small = false) {
    const Scalar left = side(small);
    const Scalar right = dice_.oneIn(4) ? left : side(small || left.sorts.size() > 1);
    const bool isLarge =
        left.sorts.size() + right.sorts.size() > 2 || left.name == "C" || left.name == "-1..1";
    const std::string head = "var " + name + " : ";
    switch (dice_.below(isLarge || small ? 5 : 7)) {
      case 0: scalars_.push_back({name, left.sorts}); return head + left.name + "\n";
      case 1:
        related_.push_back({name, {}, left.sorts});
        return text({head, left.name, "[", dice_.word({"nat", "1", "0..1", "n"}), "]\n"});
      case 2:
      case 3:
      case 4:
        related_.push_back({name, left.sorts, right.sorts, true});
        return text({head, left.name, dice_.word({" [-> ", " [-> ", " [+> "}), multiplicity(), "] ",
                     right.name, "\n"});
      default:
        related_.push_back({name, left.sorts, right.sorts});
        return text({head, left.name, " [", dice_.word({"", "1..2", "n", "{0, 2}"}), " # ",
                     multiplicity(), "] ", right.name, "\n"});
    }
  }

  /// One that `fits`, more often a variable than a constant.
  const Related* someRelated(const std::function<bool(const Related&)>& fits) {
    std::vector<const Related*> found;
    for (std::size_t i = 0; i < related_.size(); ++i) {
      if (fits(related_[i])) found.insert(found.end(), i >= firstVariable_ ? 8 : 1, &related_[i]);
    }
    return found.empty() ? nullptr : dice_.pick(found);
  }

  std::string terms(const Sorts& sorts, int depth) {
    std::vector<std::string> parts;
    for (const Sort sort : sorts) parts.push_back(term(sort, depth));
    return join(parts, ", ");
  }

  std::string value(const Sorts& sorts, int depth) {
    if (sorts.size() == 1) return term(sorts[0], depth);
    const Related* function =
        someRelated([&](const Related& each) { return each.isFunction && each.right == sorts; });
    if (function != nullptr && dice_.oneIn(2))
      return text({function->name, "(", terms(function->left, depth - 1), ")"});
    for (const Scalar& scalar : scalars_) {
      if (scalar.sorts == sorts && dice_.oneIn(2)) return scalar.name;
    }
    return "(" + terms(sorts, depth - 1) + ")";
  }

  std::string leaf(Sort sort) {
    std::vector<std::string> names;
    for (const Scalar& scalar : scalars_) {
      if (scalar.sorts == Sorts{sort}) names.push_back(scalar.name);
    }
    if (!names.empty() && (sort == Sort::Label || !dice_.oneIn(3))) return dice_.pick(names);
    return sort == number ? dice_.word({"0", "1", "1", "2", "(-1)", "n"})
                          : dice_.word({"red", "green", "'dark blue'"});
  }

  std::string term(Sort sort, int depth) {
    const Related* function = someRelated([&](const Related& each) {
      return each.isFunction && each.right == Sorts{sort} && isUsable(each.left);
    });
    if (depth > 0 && function != nullptr && dice_.below(5) < 2)
      return text({function->name, "(", terms(function->left, depth - 1), ")"});
    if (depth <= 0 || sort != number) return leaf(sort);
    const auto sub = [&] { return term(number, depth - 1 - dice_.below(2)); };
    switch (dice_.below(7)) {
      case 0: return text({"(", sub(), dice_.word({" + ", " - "}), sub(), ")"});
      case 1: return text({"(", sub(), dice_.word({" * ", " / ", " % "}), sub(), ")"});
      case 2: return text({dice_.word({"(abs ", "(-"}), sub(), ")"});
      case 3: return text({"(card ", set(someSorts(), depth - 1), ")"});
      case 4:
        return quantified(depth, [&](const std::string& binders) {
          return text({"(sum (", binders, ") (", sub(), "))"});
        });
      default: return leaf(sort);
    }
  }

  /// A label has no literal, so it needs a variable or a binder.
  bool isUsable(const Sorts& sorts) const {
    const auto isLabel = [](const Scalar& scalar) { return scalar.sorts == Sorts{Sort::Label}; };
    return std::count(sorts.begin(), sorts.end(), Sort::Label) == 0 ||
           std::any_of(scalars_.begin(), scalars_.end(), isLabel);
  }

  static Sorts whole(const Related& related) {
    Sorts sorts = related.left;
    sorts.insert(sorts.end(), related.right.begin(), related.right.end());
    return sorts;
  }

  Sorts someSorts() {
    if (dice_.oneIn(2))
      return {dice_.pick<Sort>({number, number, number, Sort::Colour, Sort::Label})};
    return whole(*someRelated([](const Related&) { return true; }));
  }

  std::string set(const Sorts& sorts, int depth) {
    const Related* named = someRelated([&](const Related& each) { return whole(each) == sorts; });
    if (named != nullptr && (!isUsable(sorts) || dice_.oneIn(2))) return named->name;
    const Related* relation = someRelated([&](const Related& each) {
      return !each.isFunction && !each.left.empty() && each.right == sorts && isUsable(each.left);
    });
    if (relation != nullptr && dice_.oneIn(4))
      return text({relation->name, "(", terms(relation->left, depth - 1), ")"});
    if (isUsable(sorts) && dice_.oneIn(4))
      return text({"{", value(sorts, depth), ", ", value(sorts, depth), "}"});
    if (isUsable(sorts) && depth > 0 && dice_.oneIn(3)) {
      return quantified(depth, [&](const std::string& binders) {
        return text({"{", value(sorts, depth), " | ", binders, "}"});
      });
    }
    if (sorts.size() > 1)
      return text(
          {"(", set({sorts.front()}, 0), " # ", set({sorts.begin() + 1, sorts.end()}, 0), ")"});
    if (sorts[0] != number) return sorts[0] == Sort::Label ? "Q" : dice_.word({"C", "Sub"});
    return dice_.oneIn(2) ? dice_.word({"D", "P", "(0..2)"})
                          : text({"(", term(number, 0), "..", term(number, depth), ")"});
  }

  std::string binder(int depth) {
    const Sorts sorts = someSorts();
    const std::string members = set(sorts, depth - 1);
    const auto fresh = [&](const Sorts& of) {
      return scalars_.emplace_back(Scalar{"i" + std::to_string(scalars_.size()), of}).name;
    };
    if (sorts.size() == 1 && dice_.oneIn(6))
      return text({fresh(sorts), dice_.word({" < ", " != ", " & "}), fresh(sorts), " : ", members});
    if (sorts.size() == 1 || dice_.oneIn(4)) return fresh(sorts) + " : " + members;
    std::vector<std::string> names;
    for (const Sort sort : sorts) names.push_back(fresh({sort}));
    return "(" + join(names, ", ") + ") : " + members;
  }

  std::string quantified(int depth, const std::function<std::string(const std::string&)>& finish) {
    const std::size_t outer = scalars_.size();
    std::string binders = binder(depth);
    if (dice_.oneIn(5)) binders += ", " + binder(1);
    if (dice_.oneIn(2)) binders += " | " + formula(std::min(depth - 1, 1) - dice_.below(2));
    const std::string whole = finish(binders);
    scalars_.resize(outer);
    return whole;
  }

  std::string atom(int depth) {
    const Related* related =
        someRelated([&](const Related& each) { return isUsable(whole(each)); });
    const Sorts sorts = someSorts();
    const int kind = dice_.below(10);
    if (kind < 2) return text({related->name, "(", terms(whole(*related), depth - 1), ")"});
    if (kind == 2 && related->left == related->right)
      return text({related->name, "*(", terms(whole(*related), depth - 1), ")"});
    if (kind == 3)
      return text(
          {"(", set(sorts, depth - 1), dice_.word({" = ", " != "}), set(sorts, depth - 1), ")"});
    if (kind == 4 && isUsable(related->right))
      return text({"(", value(related->right, depth), dice_.word({" = ", " != "}),
                   value(related->right, depth), ")"});
    const Sort sort = dice_.oneIn(4) && isUsable({sorts.back()}) ? sorts.back() : number;
    return text({"(", term(sort, depth), dice_.word({" = ", " != ", " < ", " =< ", " > ", " >= "}),
                 term(sort, depth - 1), ")"});
  }

  std::string formula(int depth) {
    const auto sub = [&] { return formula(depth - 1); };
    switch (depth <= 0 ? 0 : dice_.below(9)) {
      case 0: return atom(depth + 1);
      case 1: return atom(2);
      case 2: return "(" + sub() + " => false)";
      case 3:
      case 4:
        return quantified(depth, [&](const std::string& binders) {
          return text({dice_.word({"forall (", "exists ("}), binders, ") (", sub(), ")"});
        });
      case 5: {
        const std::string allowed =
            dice_.oneIn(2) ? dice_.word({"1", "0..1", "{0, 2}", "2..sup"}) : term(number, 1);
        return quantified(depth, [&](const std::string& binders) {
          return text({"count (", allowed, ") (", binders, ")"});
        });
      }
      default:
        return text(
            {"(", sub(), dice_.word({" /\\ ", " \\/ ", " \\/ ", " => ", " <=> "}), sub(), ")"});
    }
  }

  Dice dice_;
  std::vector<Related> related_;
  std::size_t firstVariable_ = 0;
  std::vector<Scalar> scalars_;
};

}  // namespace

RandomModel randomEsraModel(std::uint32_t seed) { return RandomEsra(seed).model(); }

}  // namespace calque::testing
