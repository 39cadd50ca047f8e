#pragma once

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// Adds the goals that make a free variable, or compute a definition, and gives the result.
Term declare(Predicate& p, ir::DeclId decl);

}  // namespace calque::backends::prolog
