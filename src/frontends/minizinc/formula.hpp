#pragma once

#include <optional>

#include "ir/model.hpp"

namespace calque::frontends::minizinc {

/// The value of the MiniZinc expression in `span`, which may read the parameters and names of a
/// model in any language. Nothing if it is undefined. Throws `Error`.
std::optional<ir::Value> valueOfFormula(ir::Model model, const Sources& sources, Span span,
                                        ir::TypeId type);

}  // namespace calque::frontends::minizinc
