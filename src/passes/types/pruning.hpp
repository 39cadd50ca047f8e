#pragma once

#include "ir/model.hpp"

namespace calque::passes {

/// Drops the tests that the conditions around them have made already, as `sv` has those of a
/// narrowing, and joins the lets and texts that an encoding leaves in pieces.
void pruneRepeatedTests(ir::Model& model);

}  // namespace calque::passes
