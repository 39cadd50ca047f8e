#pragma once

#include "backends/asp/body.hpp"
#include "backends/asp/linear.hpp"
#include "backends/asp/shapes.hpp"

namespace calque::backends::asp {

/// `start` plus `summands` that have only factors, as a term.
Term addedUp(Body& body, const Scope& scope, Term start, std::vector<Summand> summands);

/// Requires the sides of `comparison` to be related by `op`, with one `#sum` or `#count`.
void requireLinear(Body& body, const Scope& scope, ir::ExprId comparison, ir::Op op);

/// Requires `sum` to be a member of `set`; or, if that is a range, not to be one.
void requireSumIn(Body& body, const Scope& scope, ir::ExprId sum, ir::ExprId set, bool truth);

/// Requires two bindings of an `AllDifferent` to give the same value.
void requireClash(Body& body, const Scope& scope, const ir::Fold& allDifferent);

/// The value of a `Sum`, `Minimum` or `Maximum`, by an assignment.
Term valueOfFold(Body& body, const Scope& scope, ir::ExprId fold);

/// Those of `limits` that `term` might break.
std::vector<Bound> boundsOn(Body& body, const Scope& scope, ir::ExprId term,
                            const std::vector<Limit>& limits);

void emitObjective(Context& context, const ir::Objective& objective);

}  // namespace calque::backends::asp
