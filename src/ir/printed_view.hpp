// The view as a program shows it when it runs by itself.
#pragma once

#include <vector>

#include "ir/model.hpp"

namespace calque::ir {

/// Puts each `Shown::printed` of a lowered model in the place of its value, with the names that the
/// source has for its numbers.
void usePrintedView(Model& model);

/// The type that the source gives to each index of what is shown; empty if it does not tell.
std::vector<TypeId> indexTypesOf(const Model& model, const Shown& shown);

}  // namespace calque::ir
