#pragma once

#include <optional>

#include "ir/evaluator.hpp"

namespace calque::verifying {

/// The first declaration or constraint that `variables` violate, narrowed to the part that fails.
std::optional<Diagnostic> violationOf(const ir::Model& model, const ir::Assignment& variables);

}  // namespace calque::verifying
