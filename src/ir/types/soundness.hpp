#pragma once

#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::ir {

/// Reports a variable of a recursive union type without a level, a negative level, and a recursion
/// in which no one parameter descends.
void checkUnions(const Model& model, Diagnostics& diagnostics);

}  // namespace calque::ir
