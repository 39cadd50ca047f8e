#pragma once

#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes {

/// For a target that grounds rules itself but lets integers wrap: throws `Error` at a rule that
/// overflows or does not end on the model's facts. Verbatim text makes that impossible to tell.
void checkGrounding(const ir::Model& model, Diagnostics& diagnostics);

}  // namespace calque::passes
