#pragma once

#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// Whether `comparison` is an `=` or `!=` that may come to a sum of Booleans whose weights have a
/// common factor. Gecode 6.2 gets the truth of such a `!=` wrong, and MiniZinc makes one of a
/// negated `=`.
bool mayWeighTruths(const ir::Model& model, const ir::Operation& comparison);

}  // namespace calque::backends::minizinc
