// Each of these gives a closed formula, with a global constraint in it, that says what `formula`
// says under all bindings of `context`; or nothing if it sees no such pattern.
#pragma once

#include "passes/common/context.hpp"
#include "passes/modeller/modeller.hpp"

namespace calque::passes {

/// For each value, how many items take it or what they weigh. It may append a declaration.
std::optional<ir::ExprId> asCounts(Modeller& m, const Context& context, ir::ExprId formula);
/// Of each two members, a term differs.
std::optional<ir::ExprId> asAllDifferent(Modeller& m, const Context& context, ir::ExprId formula);
/// At each place, if two sequences agree before it they are in order there.
std::optional<ir::ExprId> asLexOrder(Modeller& m, const Context& context, ir::ExprId formula);
/// `f(a) = b` just if `g(b) = a`.
std::optional<ir::ExprId> asInverse(Modeller& m, const Context& context, ir::ExprId formula);

/// The arrays `f` and `g`, if the formula says that `g(f(a)) = a` for all arguments of `f`.
using Undoing = std::pair<ir::DeclId, ir::DeclId>;
std::optional<Undoing> undoingOf(Modeller& m, const Context& context, ir::ExprId formula);
/// That each of the two undoes the other.
ir::ExprId asInverse(Modeller& m, Undoing arrays, Span span);

}  // namespace calque::passes
