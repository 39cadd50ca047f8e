#pragma once

#include <map>

#include "verify/judge.hpp"

namespace calque::verifying {

/// The cells of the definition of `variable` if one of them is `_`, or else none.
std::vector<ir::ExprId> listedWithBlanks(const ir::Model& model, const ir::Decl& variable);

/// By variable and place of the cell.
using Pins = std::map<std::pair<ir::DeclId, std::size_t>, ir::Value>;

/// The cells of free variables that the view shows as they are, with the values that `claim` gives
/// them.
Pins pinsOf(const ir::Model& model, const Claim& claim);

}  // namespace calque::verifying
