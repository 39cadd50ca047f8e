#pragma once

#include <set>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// Adds the goals that read the source's names from labelled variables, and gives the list of
/// `Name = Value`. A value is an integer, an atom, a list for an array, `set(List)`, `tuple(...)`
/// or `record(Fields)`. Adds to `lists` the facts that list the records which it may show.
Term view(Predicate& p, std::string& lists);

/// Whether the values of the view are lists of records.
bool showsRecords(const ir::Model& model);

/// Whether a solution may show a name that the source writes in quotes.
bool mayShowQuotedNames(const ir::Model& model);

/// The enumerations whose members a solution shows.
std::set<ir::EnumId> enumerationsShown(const ir::Model& model);

}  // namespace calque::backends::prolog
