#pragma once

#include <optional>
#include <string>
#include <vector>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

// Sets are fixed. Each function adds the goals that its result needs.

/// The members as an ascending list.
Term members(Predicate& p, ir::ExprId set, const std::string& name = "");
/// The same, for a set that is no declaration, cell or conditional.
Term computeSet(Predicate& p, ir::ExprId set, const std::string& name);
/// The values of the body of a fixed `fold`, ascending and each once.
Term collected(Predicate& p, const ir::Fold& fold, const std::string& name);
/// Whether the bindings of `clauses` give `components` in ascending order without repeats.
bool comesInOrder(const ir::Model& model, const ir::Clauses& clauses,
                  const std::vector<ir::ExprId>& components);

Term sizeOf(Predicate& p, ir::ExprId set);
/// The set as library(clpfd) writes a domain, without listing a range.
Term domainOf(Predicate& p, ir::ExprId set);

// These take a set for which `isRange` holds.

/// An integer, a variable, `inf` or `sup`.
Term lowEnd(Predicate& p, ir::ExprId set);
Term highEnd(Predicate& p, ir::ExprId set);
/// The low end, if the model spells it out.
std::optional<Int> literalLowEnd(const ir::Model& model, ir::ExprId set);

struct Bound {
  ir::Op comparison;
  Term end;
};

/// The comparisons that put `member` in `set`, without those that always hold.
std::vector<Bound> boundsToCheck(Predicate& p, ir::ExprId member, ir::ExprId set);

}  // namespace calque::backends::prolog
