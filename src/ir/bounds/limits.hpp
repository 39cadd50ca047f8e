#pragma once

#include <string_view>

#include "ir/model.hpp"

namespace calque::ir {

/// Throws `Error` at the first term whose value may pass what `target` holds. Without data, what
/// has no known bound is left to the run that has the data.
void checkRanges(const Model& model, Int largestVariableValue, Int largestFixedValue,
                 std::string_view target);

}  // namespace calque::ir
