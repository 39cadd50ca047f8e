#pragma once

#include <functional>
#include <vector>

#include "ir/evaluator.hpp"

namespace calque::verifying {

using Values = std::vector<ir::Value>;

/// Calls `visit` on every way to take one from each list, until it gives false. Throws `Undecided`
/// at `span` if there are too many.
void forEachCombination(const std::vector<const Values*>& lists, Span span,
                        const std::function<bool(const Values&)>& visit);

/// At least the values that one cell of `variable` may have. Throws `Undecided` if they are too
/// many.
Values candidatesFor(const ir::Model& model, ir::Evaluator& evaluator, const ir::Decl& variable);

}  // namespace calque::verifying
