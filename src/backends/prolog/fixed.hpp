#pragma once

#include <optional>
#include <string>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

// Fixed expressions are ordinary Prolog. Each function adds the goals that its result needs.

/// An operand of `is`.
Term arithmetic(Predicate& p, ir::ExprId expr);
/// A goal that succeeds, perhaps more than once, if the formula has the value `truth`.
Term test(Predicate& p, ir::ExprId formula, bool truth = true);
/// Adds that test, so that it succeeds once.
void check(Predicate& p, ir::ExprId formula, bool truth);

/// The same as `arithmetic` and `test`, if the outermost operator can be written in place.
std::optional<Term> inlineArithmetic(Predicate& p, ir::ExprId expr);
std::optional<Term> inlineTest(Predicate& p, ir::ExprId formula);
/// The value of any other term.
Term computeFixed(Predicate& p, ir::ExprId expr, const std::string& name);

/// An arithmetic operator, which `is` and library(clpfd) spell alike, applied to `operands`.
std::optional<Term> applyOperator(const ir::Operation& node,
                                  const std::function<Term(ir::ExprId)>& operand);

}  // namespace calque::backends::prolog
