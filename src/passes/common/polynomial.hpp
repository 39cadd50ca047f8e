#pragma once

#include <map>
#include <optional>

#include "passes/common/linear.hpp"

namespace calque::passes {

/// A sum of multiples of products of atoms. Each operation gives nothing if the result is large.
struct Polynomial {
  /// Ascending; empty for the constant term.
  using Factors = std::vector<ir::ExprId>;

  std::map<Factors, Int> terms;

  /// This plus `a` times `b`.
  std::optional<Polynomial> plusProduct(const Polynomial& a, const Polynomial& b) const;
  std::optional<Linear> asLinear() const;
  /// Takes out the terms that have `atom` as a factor, and gives their sum divided by it.
  Polynomial extract(ir::ExprId atom);
};

/// `form` with the products among its atoms multiplied out.
std::optional<Polynomial> multipliedOut(const ir::Model& model, const Linear& form);

}  // namespace calque::passes
