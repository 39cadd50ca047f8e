#pragma once

#include <set>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// Adds the goals that read the source's names from labelled variables, and gives the list of
/// `Name = Value`. A value is an integer, an atom, a list for an array, `set(List)` or
/// `tuple(...)`.
Term view(Predicate& p);

/// The enumerations whose members a solution shows.
std::set<ir::EnumId> enumerationsShown(const ir::Model& model);

}  // namespace calque::backends::prolog
