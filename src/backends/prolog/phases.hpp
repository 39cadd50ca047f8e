#pragma once

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// A term `phase(Options, Variables)` for each phase of the search, with options of `labeling/2`.
Terms phasesOf(const Context& context);

}  // namespace calque::backends::prolog
