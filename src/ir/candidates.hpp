// Lists the values that a variable may have, for those that try them all.
#pragma once

#include <functional>
#include <vector>

#include "ir/evaluator.hpp"

namespace calque::ir {

using Values = std::vector<Value>;

/// The most candidates that one inquiry tries.
inline constexpr std::size_t mostCandidates = 200'000;

MissingValue tooManyCandidates(Span span);

/// Calls `visit` on every way to take one from each list, until it gives false. Throws
/// `MissingValue` at `span` if there are too many.
void forEachCombination(const std::vector<const Values*>& lists, Span span,
                        const std::function<bool(const Values&)>& visit);

/// At least the values that one cell of `variable` may have. Throws `MissingValue` if they are too
/// many.
Values candidatesFor(const Model& model, Evaluator& evaluator, const Decl& variable);

}  // namespace calque::ir
