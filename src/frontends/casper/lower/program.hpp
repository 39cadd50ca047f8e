#pragma once

#include "frontends/casper/lower/interpreter.hpp"

namespace calque::frontends::casper {

/// The view of the outermost names. It marks the variables that it hides, and gives the constraints
/// on any that it adds.
std::vector<ir::ExprId> addView(Interpreter& interpreter);

/// `constraint` without the bounds that it gives all cells of a variable, which become its domain.
ir::ExprId withoutDomains(Terms& terms, const Context& context, ir::ExprId constraint);

/// Fills the interpreter's model with what `goal` does. Gives the span of each item.
std::vector<Span> assemble(Interpreter& interpreter, const Goal& goal);

}  // namespace calque::frontends::casper
