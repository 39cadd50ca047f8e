#pragma once

#include <unordered_map>

#include "ir/bounds/ranges.hpp"
#include "ir/model.hpp"

namespace calque::ir {

/// How many values a term can take under one binding, which may be far fewer than its bounds
/// suggest: `1000 * x` has as many as `x`.
class ValueCounts {
 public:
  /// A variable term without finite bounds is taken to have `unbounded` values.
  ValueCounts(const Model& model, Ranges& ranges, Int unbounded)
      : model_(model), ranges_(ranges), unbounded_(unbounded) {}

  /// Never too few, for a term whose parts all have bounds.
  Int of(ExprId term);

 private:
  Int compute(ExprId term);
  Int combinationsOf(const std::vector<ExprId>& terms);

  const Model& model_;
  Ranges& ranges_;
  Int unbounded_;
  std::unordered_map<ExprId, Int> known_;
};

}  // namespace calque::ir
