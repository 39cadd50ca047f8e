#pragma once

#include "ir/model.hpp"

namespace calque::ir {

/// Asks a target whose natives include `set_variables` to hold each row of a free Boolean array as
/// one variable: the set of the last indices at which the row is true. The meaning is the same.
void holdRowsAsSets(Model& model, DeclId array);
bool holdsRowsAsSets(const Model& model, DeclId array);

}  // namespace calque::ir
