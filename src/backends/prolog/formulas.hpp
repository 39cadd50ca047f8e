#pragma once

#include <optional>
#include <string>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

// Formulas over decision variables, as operands of connectives. Each function adds the goals that
// its result needs.

Term formula(Predicate& p, ir::ExprId expr);
/// The same, if the outermost operator can be written in place.
std::optional<Term> inlineFormula(Predicate& p, ir::ExprId expr);
/// The formula that has the value 1 where `expr` has the value `truth`.
Term formula(Predicate& p, ir::ExprId expr, bool truth);
Term membership(Predicate& p, ir::ExprId member, ir::ExprId set);
/// The list of the values, 0 or 1, of the body of a quantifier.
Term truths(Predicate& p, const ir::Fold& quantifier);

}  // namespace calque::backends::prolog
