#pragma once

#include <optional>

#include "ir/model.hpp"

namespace calque::frontends::minizinc {

/// The `data::FormulaReader` for `.dzn` files, whatever the language of the model.
std::optional<ir::Value> valueOfFormula(ir::Model model, const Sources& sources, Span span,
                                        ir::TypeId type);

}  // namespace calque::frontends::minizinc
