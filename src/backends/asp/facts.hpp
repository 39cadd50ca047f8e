#pragma once

#include "backends/asp/context.hpp"

namespace calque::backends::asp {

/// The value that a parameter or constant has, and the spellings of the names that it declares.
void addFacts(Context& context, ir::DeclId decl);

/// The table of spellings, if `decl` declares names.
const Predicate* spellingsDeclaredBy(const Context& context, ir::DeclId decl);

}  // namespace calque::backends::asp
