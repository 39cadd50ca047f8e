// The evaluator's search for the value of a local variable that has no definition.
#pragma once

#include <functional>

#include "ir/evaluator.hpp"

namespace calque::ir {

using Binder = std::function<void(DeclId local, Evaluator::Result value)>;

/// The value of `let`, whose variable has none, given what `bodyWith` each of its values is. A
/// formula holds if one value makes it hold. Anything else has the one result that the values give.
/// Throws `MissingValue` if they give several, or are too many to try.
Evaluator::Result overAllValues(const Model& model, Evaluator& evaluator, const Binder& bind,
                                const Let& let,
                                const std::function<Evaluator::Result(const Value&)>& bodyWith);

}  // namespace calque::ir
