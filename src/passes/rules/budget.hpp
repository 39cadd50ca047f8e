#pragma once

#include <fmt/core.h>

#include "passes/rules/ground.hpp"

namespace calque::passes::rules {

/// Stops a grounding that would take minutes or gigabytes, at the rule that is being grounded.
class Budget {
 public:
  void blame(Span rule) { span_ = rule; }
  Span span() const { return span_; }

  void spendAtom() { spend(atoms_, 1, maxAtoms, "derived records"); }
  void spendLiterals(std::size_t count) { spend(literals_, count, maxLiterals, "conditions"); }
  void spendSteps(std::size_t count) { spend(steps_, count, maxSteps, "steps"); }

 private:
  static constexpr std::size_t maxAtoms = 2'000'000;
  static constexpr std::size_t maxLiterals = 10'000'000;
  static constexpr std::size_t maxSteps = 200'000'000;

  void spend(std::size_t& spent, std::size_t count, std::size_t limit, const char* what) const {
    spent += count;
    if (spent <= limit) return;
    throw TooLarge(span_, fmt::format("grounding this rule passes the limit of {} {}; bound the "
                                      "values that it makes, or join fewer records",
                                      limit, what));
  }

  Span span_;
  std::size_t atoms_ = 0;
  std::size_t literals_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace calque::passes::rules
