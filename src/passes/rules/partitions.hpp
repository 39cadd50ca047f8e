#pragma once

#include "passes/rules/ground.hpp"

namespace calque::passes::rules {

/// The atoms of a record, where each is in one group and each group has exactly one true atom.
using Partition = std::vector<std::vector<std::uint32_t>>;

/// Finds the records that are freely chosen in such groups, and drops the denials that say so.
std::map<FamilyId, Partition> takePartitions(GroundProgram& program);

}  // namespace calque::passes::rules
