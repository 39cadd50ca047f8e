#pragma once

#include <variant>

#include "passes/rules/query.hpp"
#include "passes/rules/relation.hpp"

namespace calque::passes::rules {

/// Runs through the rows that match a pattern.
struct Scan {
  const Pattern* pattern;
  /// On the columns that are known. Without one, it runs through the new rows of a round.
  Relation::Index* index;
  /// For each column, whether it gives its slot a value rather than being compared.
  std::vector<bool> binds;
};

/// Gives a slot the value of a term, or each member of a range.
struct Bind {
  std::size_t slot;
  Term value;
};

struct Check {
  const Test* test;
};

struct Exclude {
  const Pattern* pattern;
};

struct Tally {
  const Total* total;
  bool bindsBound;
};

using Step = std::variant<Scan, Bind, Check, Exclude, Tally>;
using Plan = std::vector<Step>;

/// An order for the parts of `query`: tests as early as they can run, then the smallest join.
/// `known` has an entry for each slot. `first` is a pattern to match against new rows only.
Plan planOf(const Query& query, std::vector<bool> known, const Pattern* first,
            std::deque<Relation>& relations);

}  // namespace calque::passes::rules
