#pragma once

#include "backends/minizinc/symbols.hpp"
#include "support/layout.hpp"

namespace calque::backends::minizinc {

/// What follows `solve` for the model's search phases; nothing if it has none.
Doc searchAnnotation(const ir::Model& model, const Symbols& symbols);

}  // namespace calque::backends::minizinc
