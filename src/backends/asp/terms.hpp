#pragma once

#include <span>
#include <vector>

#include "backends/asp/body.hpp"

// Each function adds to `body` the literals that its result needs.

namespace calque::backends::asp {

Term termOf(Body& body, const Scope& scope, ir::ExprId term);
/// By rules of its own, although it could be computed in place.
Term derivedValue(Body& body, const Scope& scope, ir::ExprId term);
/// For terms that one literal combines: a wide one is read from a derived atom.
std::vector<Term> termsOf(Body& body, const Scope& scope, std::span<const ir::ExprId> terms);

/// The atom of a cell with its indices, still without the value or member that it may have.
Atom atomOfCell(Body& body, const Scope& scope, ir::ExprId cell);
/// An atom that lacks only its last argument, the value of `term`.
Atom atomOf(Body& body, const Scope& scope, ir::ExprId term);

/// Emits the rules that give `head` the value of `term` as one more argument.
void defineValue(const Atom& head, Body body, const Scope& scope, ir::ExprId term);

}  // namespace calque::backends::asp
