#pragma once

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// Adds the goals that give `formula` the value `truth`, reifying only what must be. They succeed
/// at most once.
void post(Predicate& p, ir::ExprId formula, bool truth = true);

}  // namespace calque::backends::prolog
