#pragma once

#include "ir/model.hpp"

namespace calque::passes::rules {

/// Whether bounds on the values and the number of each record's atoms show, without grounding, that
/// no integer passes 32 bits and that every recursion ends. False means only that they do not.
bool staysInBounds(const ir::Model& model);

}  // namespace calque::passes::rules
