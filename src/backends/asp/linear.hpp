#pragma once

#include <vector>

#include "backends/asp/context.hpp"

namespace calque::backends::asp {

/// The product of some factors, once for each binding of some generators and conditions.
struct Summand {
  struct Part {
    Step step;
    /// The step's expression is a factor. Only the last factor may be variable.
    bool isFactor = false;
  };

  bool isNegative = false;
  /// Each may use the binders before it.
  std::vector<Part> steps;
  /// The last factor is a cell, of which only the part above its floor counts.
  bool inSteps = false;

  /// Whether it is just a product of fixed factors.
  bool isFixed(const ir::Model& model) const;
  /// Whether it has a generator or a variable condition.
  bool isFolded(const ir::Model& model) const;
  /// Whether its only factors are the number 1.
  bool counts(const ir::Model& model) const;
};

/// `term` with its sums, fixed coefficients and conditions multiplied out.
std::vector<Summand> summandsOf(Context& context, ir::ExprId term);
std::vector<Summand> differenceOf(Context& context, ir::ExprId left, ir::ExprId right);
/// The summands of a fold, although it may be fixed.
std::vector<Summand> summandsOf(Context& context, const ir::Fold& sum);

void negate(std::vector<Summand>& summands);

/// Throws at `place` if clingo's integers might wrap while it adds up `summands`.
/// Gives their total.
ir::Interval checkTotal(Context& context, const std::vector<Summand>& summands, ir::ExprId place);
/// Likewise for the solver, which adds all ground weights to the `bound`, and wraps without a word.
void checkWeights(Context& context, const std::vector<Summand>& summands, ir::Interval bound,
                  ir::ExprId place);

}  // namespace calque::backends::asp
