// The shapes of expression that MiniZinc 2.6 gets wrong.
#pragma once

#include <optional>

#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// The definition of a local without its declared domain.
ir::ExprId declaredValueOf(const ir::Model& model, ir::ExprId definition);

/// Whether the definition of a local has branches on variables. MiniZinc 2.6 aborts on a let that
/// gives a term at the root, if one of them may be undefined.
bool mayBranch(const ir::Model& model, ir::ExprId definition);

/// Whether the value of a variable may leave `term` undefined. A fixed index does not count.
bool mayFailByDecision(const ir::Model& model, ir::ExprId term);

/// Whether `term` may turn a formula over variables into a number.
bool mayCount(const ir::Model& model, ir::ExprId term);

/// Whether MiniZinc aborts, or overlooks it, if this operand is undefined. It does neither for
/// the value of a local name.
bool mishandles(const ir::Model& model, const ir::Operation& node, std::size_t place);

/// For integers collected under a filter on variables, the list of a set of one or none for each.
/// MiniZinc aborts on the comprehension itself if the bounds refute the filter for some member.
std::optional<ir::ExprId> singletonsOf(ir::Model& model, const ir::Fold& collected);

}  // namespace calque::backends::minizinc
