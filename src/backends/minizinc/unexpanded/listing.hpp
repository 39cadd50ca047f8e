#pragma once

#include <string>

#include "backends/backend.hpp"

namespace calque::backends::minizinc {

/// The text of a model that `needsExpansion`, with its functions and lets as they are.
std::string printUnexpanded(const ir::Model& model, const PrintOptions& options);

}  // namespace calque::backends::minizinc
