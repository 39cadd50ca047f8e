#pragma once

#include "frontends/sdl/terms.hpp"

namespace calque::frontends::sdl {

/// Puts the premises of `rule` in an order that binds each variable before it is read, solving
/// equalities for their unknowns. False if there is none.
bool orderPremises(const Terms& terms, ir::Rule& rule);

/// The same, but throws `Error` with the path of an attribute that gets no value.
void requireSafety(const Terms& terms, ir::Rule& rule);

}  // namespace calque::frontends::sdl
