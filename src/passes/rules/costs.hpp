#pragma once

#include "passes/rules/formulas.hpp"

namespace calque::passes::rules {

/// Gives the model a variable for each level of cost, one objective in which each level outweighs
/// all below it, and the report of the levels. Throws `Error` if the weights overflow.
void encodeCosts(const GroundProgram& program, Writer& writer, Formulas& formulas);

}  // namespace calque::passes::rules
