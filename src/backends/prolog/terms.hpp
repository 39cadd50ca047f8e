#pragma once

#include <optional>
#include <string>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

// Integer terms over decision variables. Each function adds the goals that its result needs.

/// One side of a constraint. On GNU Prolog it is linear.
Term term(Predicate& p, ir::ExprId expr);
/// The same, if the outermost operator can be written in place.
std::optional<Term> inlineTerm(Predicate& p, ir::ExprId expr);
/// The value of any other term.
Term computeTerm(Predicate& p, ir::ExprId expr, const std::string& name);
/// Whether `term` may give a Prolog variable that is bound to a linear term at run time.
bool mayHoldExpression(const Predicate& p, ir::ExprId expr);

/// The lists of a sum or scalar product.
struct Summands {
  std::optional<Term> coefficients;
  Term terms;
};

Summands summands(Predicate& p, const ir::Fold& sum);
/// Posts that the sum stands in the `comparison` to `bound`, which is a variable or an integer.
void postSum(Predicate& p, const Summands& sum, ir::Op comparison, const Term& bound);
/// The sum, as one side of a constraint.
Term total(Predicate& p, const Summands& sum, const std::string& name);

}  // namespace calque::backends::prolog
