#pragma once

#include <map>

#include "verify/judge.hpp"

namespace calque::verifying {

/// The cells of the definition of `variable` if one of them is `_`, or else none.
std::vector<ir::ExprId> listedWithBlanks(const ir::Model& model, const ir::Decl& variable);

/// A variable, and a place in it.
using Cell = std::pair<ir::DeclId, std::size_t>;
using Pins = std::map<Cell, ir::Value>;

/// Where `term` starts, if it is a free variable, or a cell or a row of one at fixed indices.
std::optional<Cell> firstCellOf(const ir::Model& model, ir::Evaluator& evaluator, ir::ExprId term);

/// The cells of free variables that the view shows as they are, with the values that `claim` gives
/// them.
Pins pinsOf(const ir::Model& model, const Claim& claim);

}  // namespace calque::verifying
