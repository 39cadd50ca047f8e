#pragma once

#include "ir/model.hpp"
#include "passes/rules/ground.hpp"

namespace calque::passes::rules {

/// Sets `Literal::loops`, and gives the most atoms that one positive loop has. Throws `Error` at
/// an aggregate in a loop that may turn false and true again as its tuples come.
std::size_t markLoops(const ir::Model& model, GroundProgram& program);

}  // namespace calque::passes::rules
