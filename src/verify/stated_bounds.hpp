#pragma once

#include <map>

#include "ir/bounds/interval.hpp"
#include "verify/pins.hpp"

namespace calque::verifying {

/// For cells of integer variables, the ranges that follow from their domains and from constraints
/// that compare them with fixed values. The passes' inference is not used, since it is on trial.
std::map<Cell, ir::Interval> statedBoundsOf(const ir::Model& model);

}  // namespace calque::verifying
