#pragma once

#include <set>
#include <string>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// The standard predicates for which `system` has a constraint of its own that is right.
std::set<std::string> nativesOf(System system);

void postNative(Predicate& p, const ir::Call& node);

}  // namespace calque::backends::prolog
