#pragma once

#include <optional>
#include <vector>

#include "passes/common/context.hpp"
#include "passes/modeller/sorts.hpp"

namespace calque::passes {

/// A fixed expression that may tell elements of a sort apart. Exchanging two of them is a symmetry
/// if, for each such expression, exchanging them in its locals exchanges them in its value.
struct Distinction {
  Context context;
  ir::ExprId expr;
  /// Its value is an element of the sort or a set of them. Else the value must not change.
  bool isSorted;
  /// For each free local of `expr`, whether it is of the sort.
  std::vector<bool> sortedLocals;
};

struct Distinctions {
  std::vector<Distinction> all;
  /// A place that tells any two elements apart, whatever the data.
  std::optional<Span> obstacle;
};

/// All that can tell apart the `elements` of `sort`.
Distinctions distinctionsOf(ir::Model& model, Sorts& sorts, Sorts::Sort sort, ir::ExprId elements);

/// The elements in classes, each ascending, within which any two may be exchanged.
std::vector<std::vector<ir::Value>> interchangeable(const ir::Model& model,
                                                    const ir::Value& elements,
                                                    const std::vector<Distinction>& distinctions);

}  // namespace calque::passes
