#pragma once

#include "backends/asp/body.hpp"

namespace calque::backends::asp {

/// An atom over the free binders of `expr` that says what `reading` asks. A value, a member or the
/// index of an element is left for the caller to add. The rules are emitted when first needed.
Atom derivedAtom(Context& context, const Scope& scope, ir::ExprId expr, Reading reading);

/// Emits the rules that make `head` the cell whose content is `definition`, of any type.
void define(const Atom& head, Body body, const Scope& scope, ir::ExprId definition);

/// The declaration that `expr` is mostly about: its first variable, or else its first constant.
const Predicate* subjectOf(const Context& context, ir::ExprId expr);

}  // namespace calque::backends::asp
