#pragma once

#include <set>
#include <span>
#include <unordered_map>

#include "ir/bounds/ranges.hpp"
#include "ir/bounds/value_counts.hpp"
#include "ir/model.hpp"

namespace calque::backends::asp {

/// The terms whose values a rule runs through. Its ground instances are their product. A comparison
/// among them runs through thresholds, and is joined with nothing.
using Reads = std::set<ir::ExprId>;

/// Decides what is written in place and what gets a predicate of its own, so that neither the text
/// nor the ground program grows exponentially. Every choice is right for any data.
class Joins {
 public:
  /// `anyData` bounds terms for all the data that the program may be run with.
  Joins(const ir::Model& model, ir::Ranges& anyData);

  /// Whether `expr` is used in several places and is too large to write out in each.
  bool isRepeated(ir::ExprId expr) const;
  /// Whether the value of `term` comes from rules of its own wherever it is used.
  bool hasOwnRules(ir::ExprId term);
  /// Whether `set` is a range whose size is `high - low + 1`, which is never negative.
  bool hasPlainSize(ir::ExprId set);

  const Reads& of(ir::ExprId term);
  /// Of terms that one literal combines.
  Reads ofAll(std::span<const ir::ExprId> terms);
  /// Those among such terms that must first be reduced to one atom each.
  std::set<ir::ExprId> tooWideAmong(std::span<const ir::ExprId> terms);
  /// Whether one rule can afford to join all of `reads`.
  bool isSmall(const Reads& reads);

  /// At least the number of values that `term` has under one binding.
  Int valueCountOf(ir::ExprId term) { return counts_.of(term); }

  /// With the data, if there is any.
  ir::Ranges& ranges() { return ranges_; }

 private:
  struct Usage {
    int places = 0;
    /// As a tree, counted only as far as it matters.
    int size = 1;
  };

  Reads compute(ir::ExprId term);
  Int domainSizeOf(ir::ExprId read);

  const ir::Model& model_;
  ir::Ranges& anyData_;
  ir::Ranges ranges_;
  ir::ValueCounts counts_;
  std::unordered_map<ir::ExprId, Usage> usage_;
  std::unordered_map<ir::ExprId, Reads> reads_;
};

}  // namespace calque::backends::asp
