#pragma once

#include <optional>
#include <vector>

#include "backends/asp/body.hpp"
#include "backends/asp/linear.hpp"

// `x + k > y` over wide ranges, by atoms that say `x >= V`. The ground program is linear in the
// ranges, and the solver propagates their bounds.

namespace calque::backends::asp {

/// `plus - minus + offset`, with two cells and a fixed offset.
struct Gap {
  ir::ExprId plus;
  ir::ExprId minus;
  std::vector<Summand> offset;
};

/// `summands` as a gap, if they are one and its cells may have many values.
std::optional<Gap> asWideGap(Context& context, const std::vector<Summand>& summands);

/// Whether the last factor of `summand` is a cell that is best added up in steps of one.
bool isAddedInSteps(Context& context, const Summand& summand);
/// The least value of such a cell.
ir::ExprId floorOf(const ir::Model& model, ir::ExprId cell);
/// Makes a new variable run through the thresholds that `cell` reaches, and gives it.
Term reachedBy(Body& body, const Scope& scope, ir::ExprId cell);

/// Requires `gap op 0`, for an `op` that orders.
void requireGap(Body& body, const Scope& scope, Gap gap, ir::Op op);

}  // namespace calque::backends::asp
