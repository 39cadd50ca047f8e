#pragma once

#include <string>

#include "backends/prolog/predicate.hpp"

// A search tree is ordinary Prolog: a sequence, a disjunction, a recursive predicate.
namespace calque::backends::prolog {

/// Adds the goals that run `goal`.
void runGoal(Predicate& p, ir::ExprId goal);

/// Adds the goals that run `Model::labelling`.
void runLabelling(Predicate& p, ir::ExprId labelling);

/// The value of a bound or a reference at this point of the clause.
Term reading(Predicate& p, const ir::Operation& node, const std::string& name);

}  // namespace calque::backends::prolog
