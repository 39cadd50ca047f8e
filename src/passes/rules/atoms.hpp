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

}  // namespace calque::passes::rules
