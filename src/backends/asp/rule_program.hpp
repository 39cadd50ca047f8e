#pragma once

#include "backends/backend.hpp"

namespace calque::backends::asp {

/// Prints a model that has rules. For `Purpose::Solve` it shows the atoms of the shown records, and
/// each payment as `("paid",COST,LEVEL,IDENTITY)`.
std::string printRuleProgram(const ir::Model& model, const PrintOptions& options);

}  // namespace calque::backends::asp
