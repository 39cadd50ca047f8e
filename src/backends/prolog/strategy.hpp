#pragma once

#include "backends/prolog/predicate.hpp"

// The predicates around the search tree of a model that has one.
namespace calque::backends::prolog {

/// `strategy/1`, which takes the `groups` of `model`.
Paragraph strategyParagraph(Context& context, const Term& groups);

/// The goal that succeeds at each leaf; with a `cost`, at leaves that get better until the best.
Term leaves(const ir::Model& model, const Term& variables, const std::optional<Term>& cost);

/// The goal that gives each `solution` once, or each optimal one. `showing` computes it.
Term distinctSolutions(const ir::Model& model, const Term& variables,
                       const std::optional<Term>& cost, const Term& showing, const Term& solution);

/// Binds `answer` as the best leaf does. That saves the second search of `distinctSolutions`.
Term lastImprovement(const ir::Model& model, const Term& variables, const Term& cost,
                     const Term& showing, const Term& answer);

/// The declarations of the dynamic predicates among `called`.
std::string dynamicDeclarations(const std::set<std::string>& called);

}  // namespace calque::backends::prolog
