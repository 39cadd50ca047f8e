#pragma once

#include "ir/model.hpp"

namespace calque::passes {

/// Makes each generator over the pairs of a function variable with an infinite right side run
/// through its arguments instead, since those pairs cannot be listed.
void listFunctionsByArgument(ir::Model& model);

}  // namespace calque::passes
