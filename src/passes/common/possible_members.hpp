#pragma once

#include "passes/common/prover.hpp"

namespace calque::passes {

/// A fixed, finite set that holds every member that the safe set `set` has in any assignment under
/// which it is defined.
ir::ExprId possibleMembers(ir::Model& model, Prover& prover, ir::ExprId set);

}  // namespace calque::passes
