#pragma once

#include "backends/minizinc/expressions.hpp"

namespace calque::backends::minizinc {

/// The output item that shows the view and the cost in the source's terms.
std::string viewOutput(const ir::Model& model, Symbols& symbols, Expressions& expressions);

/// The output item that `solve` reads: the cells of each free variable as a list of integers.
std::string cellOutput(const ir::Model& model, const Symbols& symbols, Expressions& expressions);

}  // namespace calque::backends::minizinc
