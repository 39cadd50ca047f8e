#pragma once

#include <map>

#include "ir/model.hpp"

namespace calque::ir {

using Replacements = std::map<DeclId, ExprId>;

/// `expr` with some of its free locals replaced. The nodes that this changes bind new locals.
ExprId substitute(Model& model, ExprId expr, const Replacements& replacements);

}  // namespace calque::ir
