#pragma once

#include "ir/model.hpp"

namespace calque::passes {

/// The formula whose solutions are the leaves of a safe search tree. Throws `Error` at a step that
/// depends on the order of search.
ir::ExprId logicalContentOf(ir::Model& model, ir::ExprId goal);

/// A formula that holds at every leaf: the content, without what cannot be said.
ir::ExprId consequenceOf(ir::Model& model, ir::ExprId goal);

}  // namespace calque::passes
