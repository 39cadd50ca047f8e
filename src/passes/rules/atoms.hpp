#pragma once

#include "ir/model.hpp"
#include "passes/rules/ground.hpp"

namespace calque::passes::rules {

/// The values of a record's atoms, each list ascending.
struct AtomValues {
  std::vector<ir::Value> uncertain;
  /// Only if the record is shown.
  std::vector<ir::Value> facts;
};

/// Leaves as the nodes of each record only its uncertain atoms, in the order of their values, and
/// puts all rows in a normal form. The relations then no longer match the families.
std::vector<AtomValues> renumberAtoms(const ir::Model& model, GroundProgram& program);

/// The atoms of a record, where each is in one group and each group has exactly one true atom.
using Partition = std::vector<std::vector<std::uint32_t>>;

/// Finds the records that are freely chosen in such groups, and drops the denials that say so.
std::map<FamilyId, Partition> takePartitions(GroundProgram& program);

}  // namespace calque::passes::rules
