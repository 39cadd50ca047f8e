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

/// `term` with its constants unfolded, and names read as their positions.
Linear linearForm(const ir::Model& model, ir::ExprId term);

ir::ExprId termOf(ir::Model& model, const Linear& form, Span span);

}  // namespace calque::passes
