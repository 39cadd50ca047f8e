#pragma once

#include <map>
#include <set>

#include "ir/bounds/interval.hpp"
#include "ir/model.hpp"

namespace calque::passes {

using Bounds = std::map<ir::DeclId, ir::Interval>;

/// Bounds for all cells of each of the `open` variables, from the constraints that always hold.
/// Constraints that need data which the model lacks are left out.
Bounds inferBounds(const ir::Model& model, const std::set<ir::DeclId>& open);

}  // namespace calque::passes
