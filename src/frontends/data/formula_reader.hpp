#pragma once

#include <optional>
#include "ir/model.hpp"

namespace calque::frontends::data {

/// Gives the value of the expression in `span` of a data file, which may read the parameters and
/// names of `model`. Nothing if it is undefined. Throws `Error`.
using FormulaReader = std::optional<ir::Value> (*)(ir::Model model, const Sources& sources,
                                                   Span span, ir::TypeId type);

}  // namespace calque::frontends::data
