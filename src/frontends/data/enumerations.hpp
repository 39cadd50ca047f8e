#pragma once

#include <vector>

#include "frontends/data/datum.hpp"
#include "ir/model.hpp"

namespace calque::frontends::data {

/// The strings that `datum` lists as the members of an enumeration.
std::vector<const Datum*> namesListedIn(const Datum& datum);

// For these two, what the runs read must be known. They throw `Error`.

Int lengthOf(const ir::Model& model, const ir::MemberRun& run);
/// Gives an enumeration the members that its runs describe.
void listMembers(ir::Model& model, ir::EnumId id);

}  // namespace calque::frontends::data
