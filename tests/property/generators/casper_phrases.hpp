#pragma once

#include <functional>
#include <map>
#include <optional>

#include "property/generators/dice.hpp"

namespace calque::testing::casper {

/// The value of each variable, parameter and bound name, and of each element: `v[0]`.
using World = std::map<std::string, long>;

template <class Meaning>
struct Phrase {
  std::string text;
  std::function<Meaning(const World&)> in;
};

/// Nothing where it is undefined.
using Number = std::optional<long>;
using Term = Phrase<Number>;
using Formula = Phrase<bool>;
using Numbers = Phrase<std::optional<std::vector<long>>>;

World with(World world, const std::string& name, long value);

/// Writes expressions over the variables `x` and `b`, the list `v` of `n` variables, and the data
/// `n`, `w` and `rows`. What is `fixed` has no variable.
class Phrases {
 public:
  explicit Phrases(Dice& dice) : dice_(dice) {}

  Term term(int depth, bool fixed);
  Formula formula(int depth, bool fixed);
  Formula comparison(int depth, bool fixed);
  /// A comparison that is undefined for some value of a variable.
  Formula quotientTest();
  Numbers list(int depth, bool fixed);

  std::string newName() { return "k" + std::to_string(++names_); }

  /// What `write` makes while `name` is in scope.
  auto binding(const std::string& name, bool fixed, const auto& write) {
    scope_.push_back({name, fixed});
    auto phrase = write();
    scope_.pop_back();
    return phrase;
  }

 private:
  struct Bound {
    std::string name;
    bool fixed;
  };

  Term leaf(bool fixed);
  Term arithmetic(int depth, bool fixed);
  Term element(int depth, bool fixed);
  Term total(int depth, bool fixed);
  Term recursiveTerm(int depth, bool fixed);
  Formula connective(int depth, bool fixed);
  Formula quantified(int depth, bool fixed);
  Formula recursiveFormula(int depth, bool fixed);
  template <class Meaning>
  Phrase<Meaning> applied(int depth, bool fixed, const std::function<Phrase<Meaning>()>& write);
  template <class Meaning>
  Phrase<Meaning> chosen(int depth, const std::function<Phrase<Meaning>()>& write);

  Dice& dice_;
  std::vector<Bound> scope_;
  int names_ = 0;
};

}  // namespace calque::testing::casper
