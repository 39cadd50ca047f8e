#pragma once

#include <map>
#include <optional>

#include "passes/bounds/propagation.hpp"

namespace calque::passes {

/// What one case of a disjunction says of some unknowns. Nothing, if the case cannot hold.
using CaseBounds = std::optional<std::map<Propagation::TermId, ir::Interval>>;

CaseBounds inBothCases(CaseBounds a, const CaseBounds& b);
CaseBounds inEitherCase(const CaseBounds& a, const CaseBounds& b);

}  // namespace calque::passes
