#pragma once

#include <map>
#include <optional>

#include "ir/model.hpp"

namespace calque::passes {

/// A constant plus multiples of atoms: terms that are not looked into.
struct Linear {
  std::map<ir::ExprId, Int> atoms;
  Int constant = 0;

  /// This plus `factor` times `other`, or nothing on overflow.
  std::optional<Linear> plus(const Linear& other, Int factor) const;
};

struct Shifted {
  ir::ExprId term;
  Int offset;
};

/// `term + offset`, with any number that `term` itself adds or subtracts taken into the offset.
Shifted shifted(const ir::Model& model, ir::ExprId term, Int offset);

/// `term` with its constants unfolded, and names read as their positions.
Linear linearForm(const ir::Model& model, ir::ExprId term);

/// Of `a - b`, or nothing on overflow.
std::optional<Linear> linearDifference(const ir::Model& model, ir::ExprId a, ir::ExprId b);
/// Whether `a` is `b + gap` for all data.
bool exceedsBy(const ir::Model& model, ir::ExprId a, ir::ExprId b, Int gap);
ir::ExprId termOf(ir::Model& model, const Linear& form, Span span);

}  // namespace calque::passes
