#pragma once

#include <unordered_map>

#include "ir/bounds/ranges.hpp"
#include "ir/model.hpp"

namespace calque::backends::prolog {

/// How large a term is on GNU Prolog, where it is a constant plus multiples of variables that are
/// never negative. Each figure is at least what the predicates of `stdlib/prolog/gnu.pl` arrive at.
struct Extent {
  ir::Interval values;
  /// The sum of the largest absolute values of those multiples.
  Int span = 0;
  /// The absolute value of the constant.
  Int offset = 0;
  /// Whether there is one variable at most, with the factor 1.
  bool single = true;

  /// Of one variable with these values, shifted if some are negative.
  static Extent ofVariable(ir::Interval values);
};

class Extents {
 public:
  Extents(const ir::Model& model, ir::Ranges& ranges) : model_(model), ranges_(ranges) {}

  /// Of an integer, name or Boolean; of the members of a set; of the cells of an array.
  Extent of(ir::ExprId expr);
  Extent of(ir::DeclId variable);

 private:
  Extent compute(ir::ExprId id);
  Extent linear(const ir::Operation& node);
  Extent sum(const ir::Fold& node);
  ir::Interval resultOf(const ir::Operation& node);

  const ir::Model& model_;
  ir::Ranges& ranges_;
  std::unordered_map<ir::ExprId, Extent> known_;
};

/// Whether `node` is a sum, a difference or a product with a fixed factor.
bool isLinear(const ir::Model& model, const ir::Operation& node);

}  // namespace calque::backends::prolog
