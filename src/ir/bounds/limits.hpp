#pragma once

#include <string_view>

#include "ir/model.hpp"

namespace calque::ir {

/// The largest absolute values that a target holds in a term with and without variables.
struct IntegerLimits {
  std::string_view target;
  Int largestVariableValue = 0;
  Int largestFixedValue = 0;
};

/// Throws `Error` at the first term whose value may pass the limits. Without data, what has no
/// known bound is left to the run that has the data.
void checkRanges(const Model& model, const IntegerLimits& limits);

}  // namespace calque::ir
