#pragma once

#include <optional>
#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::verifying {

/// A warning about the first fixed index that lies outside its array in a constraint that must
/// hold. That slip leaves a model without solutions. It gives up on a very large model.
std::optional<Diagnostic> findStrayIndex(const ir::Model& model);

}  // namespace calque::verifying
