#pragma once

#include <string>

#include "ir/substitute.hpp"
#include "passes/common/context.hpp"
#include "passes/widths/measures.hpp"

namespace calque::passes {

/// A new free variable, with a cell for each binding of the binders that some term reads.
struct Auxiliary {
  ir::DeclId decl;
  /// In terms of the context's binders.
  ir::ExprId cell;
  /// From those binders to the variable's own.
  ir::Replacements own;
  /// The cells that the context reaches.
  Context reached;
};

/// Appends the declaration, and pins the cells that `context` does not reach.
Auxiliary declareAuxiliary(ir::Model& model, Measures& measures, const std::string& name,
                           ir::ExprId term, ir::Interval values, const Context& context);

/// `term` with a definite value wherever a stand-in would leave the choice to the target.
ir::ExprId withoutStandIns(ir::Model& model, Measures& measures, ir::ExprId term);

}  // namespace calque::passes
