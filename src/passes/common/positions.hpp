#pragma once

#include "passes/common/prover.hpp"

namespace calque::passes {

/// The place of `term` in the contiguous `set`, from 1.
ir::ExprId placeIn(ir::Model& model, ir::ExprId term, ir::ExprId set);

/// The number of members of a fixed set of integers or names.
ir::ExprId sizeOf(ir::Model& model, Prover& prover, ir::ExprId set);

}  // namespace calque::passes
