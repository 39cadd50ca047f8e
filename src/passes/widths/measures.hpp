#pragma once

#include <optional>
#include <unordered_map>

#include "ir/bounds/ranges.hpp"
#include "ir/bounds/value_counts.hpp"
#include "ir/model.hpp"

namespace calque::passes {

/// Estimates what a target that grounds every value must spend on a term. Where only the missing
/// data could tell, nothing counts as large.
class Measures {
 public:
  explicit Measures(const ir::Model& model);

  ir::Interval boundsOf(ir::ExprId term) { return ranges_.of(term); }
  ir::Interval boundsOf(ir::DeclId decl) { return ranges_.of(decl); }
  /// Makes the binders of a new fold known.
  void bind(const ir::Clauses& clauses) { ranges_.bind(clauses); }
  /// Nothing, if the data decides.
  std::optional<Int> bindingsOf(const ir::Clauses& clauses);

  /// The number of values of `term` under one binding.
  Int valuesOf(ir::ExprId term) { return values_.of(term); }
  /// Whether it takes too many ground rules to derive an atom for each value of `term`.
  bool isCostly(ir::ExprId term) { return rulesFor(term) > mostRules; }
  /// Whether one rule cannot afford to run through the values of both.
  bool isCostlyPair(ir::ExprId a, ir::ExprId b);
  /// Whether a free variable has too many values for an atom each.
  bool needsDigits(ir::DeclId id);
  /// Keeps an atom for each value of `decl`, however many there are.
  void keepWhole(ir::DeclId decl) { digits_[decl] = false; }
  void useDigits(ir::DeclId decl) { digits_[decl] = true; }

 private:
  static constexpr Int mostRules = 10'000;

  Int rulesFor(ir::ExprId term);

  const ir::Model& model_;
  ir::Ranges ranges_;
  ir::ValueCounts values_;
  std::unordered_map<ir::ExprId, Int> rules_;
  std::unordered_map<ir::DeclId, bool> digits_;
};

}  // namespace calque::passes
