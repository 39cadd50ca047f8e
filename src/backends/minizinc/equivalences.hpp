#pragma once

#include <set>

#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// The free variables that no solution shows, and that equivalences may define in terms of
/// themselves. MiniZinc marks them as defined, so Gecode would neither choose nor check them.
std::set<ir::DeclId> hiddenCyclesOf(const ir::Model& model);

/// Whether `node` says that two formulas are equivalent.
bool isEquivalence(const ir::Model& model, const ir::Operation& node);

/// Whether `equivalence` ties a scalar variable to a formula that may shrink to an equation of two
/// variables. MiniZinc 2.6 then drops the scalar from its output if it must be true.
bool mayLoseVariable(const ir::Model& model, const ir::Operation& equivalence);

}  // namespace calque::backends::minizinc
