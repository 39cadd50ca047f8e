// The steps of the pass for targets that ground every value of a variable, in their order.
#pragma once

#include "passes/widths/measures.hpp"

namespace calque::passes {

/// Cuts a wide domain down to the bounds that the constraints give, if that halves it.
void tightenDomains(ir::Model& model, ir::Stage known);

/// Writes a sum out where the variable that names or equals it is used, if that is seldom.
void substituteSums(ir::Model& model);

/// Where as many cells as there are values must differ, says that each value is taken once.
void countPermutations(ir::Model& model, std::optional<ir::Stage> known);

/// Leaves no operator but the linear ones on a term whose values cost too much to derive.
void lineariseCostlyTerms(ir::Model& model, Measures& measures);

/// Replaces each variable that has too many values by its binary digits.
void encodeInDigits(ir::Model& model, Measures& measures);

}  // namespace calque::passes
