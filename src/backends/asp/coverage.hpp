#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "backends/asp/syntax.hpp"

namespace calque::backends::asp {

/// clingo remarks on an atom that matches no head, such as `p(0)` beside `p(1)` and `p(2)`, unless
/// its predicate is `#defined`. This finds those predicates.
class Coverage {
 public:
  void addRule(const Rule& rule);
  void addFact(const Predicate& predicate, std::vector<std::string> arguments);
  /// Every atom of `predicate` counts as derived.
  void addAll(const Predicate& predicate);
  void addUse(const Atom& atom);

  /// In the order of their names.
  std::vector<const Predicate*> uncovered() const;

 private:
  /// For each argument: its number, `?` if it can be only some numbers, or else nothing.
  using Pattern = std::vector<std::string>;

  struct Atoms {
    const Predicate* predicate = nullptr;
    std::set<Pattern> derived;
    std::set<Pattern> used;
  };

  Atoms& atomsOf(const Predicate& predicate);
  void addLiteral(const Literal& literal, bool isDerived);

  std::map<std::string, Atoms> byName_;
};

}  // namespace calque::backends::asp
