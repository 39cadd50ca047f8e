#pragma once

#include "backends/minizinc/expressions.hpp"

namespace calque::backends::minizinc {

/// `output [...];` with a line for each of `lines`.
Doc outputItem(const std::vector<Doc>& lines);

/// The output item that shows the view and the cost in the source's terms.
Doc viewOutput(const ir::Model& model, Symbols& symbols, Expressions& expressions);

/// The output item that `solve` reads: the cells of each free variable as a list of integers.
Doc cellOutput(const ir::Model& model, const Symbols& symbols, Expressions& expressions);

}  // namespace calque::backends::minizinc
