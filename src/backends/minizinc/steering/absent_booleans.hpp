#pragma once

#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// MiniZinc gives an absent Boolean a hidden value, and would find a solution once for each. This
/// adds a constraint that makes that value false.
void pinAbsentBooleans(ir::Model& model);

}  // namespace calque::backends::minizinc
