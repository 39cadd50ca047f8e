#pragma once

#include <span>
#include <vector>

#include "backends/asp/body.hpp"

namespace calque::backends::asp {

/// Adds literals to `body` that hold exactly where `goal` is met.
void require(Body& body, const Scope& scope, Goal goal);

/// Binds the binder of `step` or requires its condition, and extends `scope`.
void enter(Body& body, Scope& scope, const Step& step);
/// Enters all of `clauses`; gives the variables of their binders.
std::vector<Term> enter(Body& body, Scope& scope, std::span<const ir::Clause> clauses);

/// Extensions of `body`, of which some holds exactly where `goal` is met. They never name the
/// formula of `goal` by a derived atom, so they can define one.
std::vector<Body> casesOf(const Body& body, const Scope& scope, Goal goal);

/// `shape` with each of the conjunctions into which the finished `body` falls.
std::vector<Rule> rulesOf(const Rule& shape, Body body);
/// Adds those rules to the program.
void emit(const Rule& shape, Body body);
/// Adds them to the elements of `aggregate`.
void addElements(Aggregate& aggregate, const Rule& shape, Body condition);

}  // namespace calque::backends::asp
