#pragma once

#include <set>
#include <vector>

#include "ir/model.hpp"

namespace calque::ir {

/// The variables that `roots` read, if need be through definitions.
std::set<DeclId> variablesReadBy(const Model& model, std::vector<ExprId> roots);

/// Those that the constraints and the objectives read.
std::set<DeclId> neededVariables(const Model& model);

}  // namespace calque::ir
