#pragma once

#include <set>

#include "ir/model.hpp"

namespace calque::passes {

/// The lets that some path from a constraint reaches through a negation or an equivalence.
std::set<ir::ExprId> negatedLetsOf(const ir::Model& model);

}  // namespace calque::passes
