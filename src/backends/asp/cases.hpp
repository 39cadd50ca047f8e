#pragma once

#include <optional>
#include <vector>

#include "backends/asp/body.hpp"

namespace calque::backends::asp {

/// Goals that must all be met.
using Case = std::vector<Goal>;

/// The ways to meet `goal`, one connective deep; nothing for a quantifier or a test.
std::optional<std::vector<Case>> takenApart(Context& context, Goal goal);

/// Whether `formula` reads an array that is defined by recursion.
bool isRecursive(const ir::Model& model, ir::ExprId formula);

}  // namespace calque::backends::asp
