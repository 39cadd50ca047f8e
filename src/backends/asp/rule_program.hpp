#pragma once

#include "backends/backend.hpp"

namespace calque::backends::asp {

/// The start of the command that runs the output for `model`, up to its files.
std::string clingoCommandFor(const ir::Model& model);

/// Prints a model that has rules. For `Purpose::Solve` it shows the atoms of the shown records, and
/// each payment as `("paid",COST,LEVEL,IDENTITY)`.
std::string printRuleProgram(const ir::Model& model, const PrintOptions& options);

}  // namespace calque::backends::asp
