#pragma once

#include <string>
#include <vector>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// The predicates through which a user runs the program: `main/0`, `solution/1` and the like.
std::vector<Paragraph> userEntries(Context& context);

/// `answers/0`, through which `calque solve` runs it. `groups` is the pattern of the variables.
Paragraph solveEntry(const Context& context, const Term& groups);

}  // namespace calque::backends::prolog
