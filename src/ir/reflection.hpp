#pragma once

#include <optional>
#include <string>

#include "ir/evaluator.hpp"

namespace calque::ir {

/// Whether the standard function `name` gives the least or the greatest value of a variable.
bool givesBound(const std::string& name);

/// The value of such a call on a free variable, or on a cell of one, by its declared domain. The
/// value that a solution gives the variable does not count.
std::optional<Value> declaredBound(const Model& model, Evaluator& evaluator, const Call& call);

}  // namespace calque::ir
