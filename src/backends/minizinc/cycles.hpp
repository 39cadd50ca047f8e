#pragma once

#include <set>

#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// The free variables that no solution shows, and that equivalences may define in terms of
/// themselves. MiniZinc marks them as defined, so Gecode would neither choose nor check them.
std::set<ir::DeclId> hiddenCyclesOf(const ir::Model& model);

/// Whether `node` says that two formulas are equivalent.
bool isEquivalence(const ir::Model& model, const ir::Operation& node);

}  // namespace calque::backends::minizinc
