#pragma once

#include <fmt/core.h>

#include "ir/record_weight.hpp"
#include "passes/rules/ground.hpp"
#include "support/limits.hpp"

namespace calque::passes::rules {

/// Stops a grounding that would take minutes or gigabytes, at the rule that is being grounded.
class Budget {
 public:
  void blame(Span rule) { span_ = rule; }
  Span span() const { return span_; }

  void spendRecord(std::size_t width) {
    spend(records_, ir::weightOfRecord(width), limits_.grounding, "derived records");
  }
  void spendLiterals(std::size_t count) {
    spend(literals_, count, limits_.groundParts(), "conditions");
  }
  void spendSteps(std::size_t count) { spend(steps_, count, limits_.groundingSteps(), "steps"); }

 private:
  void spend(std::size_t& spent, std::size_t count, std::size_t limit, const char* what) const {
    spent += count;
    if (spent <= limit) return;
    throw TooLarge(span_,
                   fmt::format("grounding this rule passes the limit of {} {}; bound the "
                               "values that it makes, join fewer records, or raise --max-grounding",
                               limit, what));
  }

  SizeLimits limits_ = limits();
  Span span_;
  std::size_t records_ = 0;
  std::size_t literals_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace calque::passes::rules
