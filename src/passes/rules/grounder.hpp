#pragma once

#include "ir/model.hpp"
#include "passes/rules/ground.hpp"

namespace calque::passes::rules {

/// The instances of the rules over the facts. Throws `Error` at a rule that overflows, and
/// `TooLarge` at one that outgrows a limit.
GroundProgram ground(const ir::Model& model);

/// Grounds only to find such faults. Gives the fault of a limit that a finite grounding outgrows.
std::optional<Diagnostic> rehearse(const ir::Model& model);

}  // namespace calque::passes::rules
