#pragma once

#include <optional>

#include "ir/model.hpp"

namespace calque::verifying {

/// A place where the model asks for the bounds of a variable, as MiniZinc's `lb` does. The
/// evaluator takes a variable's value for both of its bounds, so it cannot refute a solution of
/// such a model. The standard library means the same under any bounds and does not count, except
/// where they give an array its index set.
std::optional<Span> firstReadingOfBounds(const ir::Model& model);

}  // namespace calque::verifying
