#pragma once

#include "ir/model.hpp"
#include "passes/rules/ground.hpp"

namespace calque::passes::rules {

/// Replaces the rules of `model` by core IR whose solutions are the stable models of `program`.
/// With `picksByInteger`, a choice of exactly one atom is an integer.
void encode(ir::Model& model, GroundProgram program, bool picksByInteger);

}  // namespace calque::passes::rules
