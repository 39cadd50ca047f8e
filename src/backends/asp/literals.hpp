#pragma once

#include <map>
#include <optional>
#include <set>
#include <utility>

#include "backends/asp/syntax.hpp"

// What tidying a rule needs to know about its terms and literals.

namespace calque::backends::asp {

/// The identities of variables.
using Variables = std::set<Int>;

bool mentions(const Term& term, const Variables& variables);
/// How often each variable occurs.
std::map<Int, int> occurrences(Rule& rule, Depth depth);
/// Tells whether anything changed.
bool substitute(Term& term, const Term& variable, const Term& replacement);

/// Nothing, unless it is the same for all values of the variables.
std::optional<bool> truthOf(const Comparison& comparison);
/// Whether it is `X = Low..High`.
bool isGenerator(const Literal& literal);
/// The term and the set, if `literal` says only that the one is a member of the other.
std::optional<std::pair<Term, ir::ExprId>> asMembership(const Literal& literal);
bool impliesMembership(const Literal& literal, const Term& member, ir::ExprId set);
/// Never for aggregates.
bool areSame(const Literal& one, const Literal& other);
/// Whether `claim` is an atom without `not` that `pattern` matches, whatever the sign of that.
bool matches(const Atom& pattern, const Literal& claim);
/// Whether `count op limit` says that the count is not 0, or that it is; nothing if it says more.
std::optional<bool> saysSome(ir::Op op, Int limit);
/// Whether `denial` is `not` of an atom that matches the atom `claim`.
bool denies(const Literal& denial, const Literal& claim);
/// Of an atom or a comparison.
Literal opposite(Literal literal);
bool hasAnonymous(const Atom& atom);

}  // namespace calque::backends::asp
