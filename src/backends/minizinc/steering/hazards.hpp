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

/// Whether `term` itself turns formulas into a number. MiniZinc half-reifies them, by the way in
/// which it takes the number to matter.
bool countsFormulas(const ir::Model& model, ir::ExprId term);

/// Whether `expr` is a `min` or `max` of integers or members of which all may be absent.
bool isExtremeOfOptions(const ir::Model& model, ir::ExprId expr);

/// Whether MiniZinc's library spells `expr` itself with formulas, or with a condition on variables.
/// It half-reifies those once for all the places of `expr`, and negates a comparison of options as
/// if they were numbers.
bool hidesFormulas(const ir::Model& model, ir::ExprId expr);

/// Whether `expr`, or a function that it calls, has a local variable that MiniZinc allows only in a
/// positive context.
bool hasFreeLocal(const ir::Model& model, ir::ExprId expr);

/// The array or set of variables that `clause` runs through, unless it is just a name.
std::optional<ir::ExprId> computedSourceOf(const ir::Model& model, const ir::Clause& clause);

/// Whether MiniZinc aborts, or overlooks it, if this operand is undefined. It does neither for
/// the value of a local name.
bool mishandles(const ir::Model& model, const ir::Operation& node, std::size_t place);

/// Whether this operand is a list of which MiniZinc evaluates only the cell that `expr` picks.
bool skipsCells(const ir::Model& model, ir::ExprId expr, std::size_t place);

/// For integers collected under a filter on variables, the list of a set of one or none for each.
/// MiniZinc aborts on the comprehension itself if the bounds refute the filter for some member.
std::optional<ir::ExprId> singletonsOf(ir::Model& model, const ir::Fold& collected);

}  // namespace calque::backends::minizinc
