#pragma once

#include "backends/asp/body.hpp"

namespace calque::backends::asp {

/// Makes `variable` run through the members of `set`.
void enumerate(Body& body, const Scope& scope, ir::ExprId set, const Term& variable);

/// An atom that lacks only its last argument, a member of `set`.
Atom atomOfSet(Body& body, const Scope& scope, ir::ExprId set);

/// The number of members of `set`, by an assignment.
Term countMembers(Body& body, const Scope& scope, ir::ExprId set);

/// Emits the rules that give `head` each member of `set` as one more argument.
void defineMembers(const Atom& head, Body body, const Scope& scope, ir::ExprId set);

}  // namespace calque::backends::asp
