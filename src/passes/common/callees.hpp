#pragma once

#include <set>

#include "ir/model.hpp"

namespace calque::passes {

/// The functions that `id` calls, directly or through others.
std::set<ir::FunctionId> calleesOf(const ir::Model& model, ir::FunctionId id);

}  // namespace calque::passes
