#pragma once

#include "backends/asp/body.hpp"

// A test is a formula without connective or quantifier: a comparison, a membership or a cell.

namespace calque::backends::asp {

struct TestCost {
  Reads reads;
  bool usesAggregate = false;
  /// Its opposite needs a derived atom.
  bool onlyWhenTrue = false;
};

/// Nothing for a formula that is no test.
TestCost costOfTest(Context& context, ir::ExprId formula);

void requireTest(Body& body, const Scope& scope, Goal goal);

/// Whether `term` is better added up by an aggregate than computed by a join.
bool isSummed(Context& context, ir::ExprId term);

}  // namespace calque::backends::asp
