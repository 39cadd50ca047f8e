#pragma once

#include "backends/asp/context.hpp"

namespace calque::backends::asp {

/// Shows the view: the source's variables, with their names spelt out.
void showView(Context& context);
/// The variables whose atoms that reads.
std::set<ir::DeclId> shownVariables(Context& context);

/// Shows `cell(K,Index1,...,IndexN,Value)` for each cell of the K-th free variable that has a value
/// or is true.
void showCells(Context& context);

}  // namespace calque::backends::asp
