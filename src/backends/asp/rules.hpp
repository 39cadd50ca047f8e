#pragma once

#include <deque>

#include "backends/asp/syntax.hpp"
#include "ir/model.hpp"

namespace calque::backends::asp {

/// Spells the rules of a model in clingo's syntax, one for one.
class RuleSpeller {
 public:
  explicit RuleSpeller(const ir::Model& model);

  const Predicate& predicateOf(ir::RecordId record) const { return predicates_[indexOf(record)]; }

  /// `number` tells the payments of a penalty from those of all others.
  Rule spell(const ir::Rule& rule, Int number);

 private:
  void inlineRanges(const ir::Derivation& head, ir::Body& body);
  Term term(ir::ExprId id) const;
  std::vector<Term> terms(const std::vector<ir::ExprId>& ids) const;
  Atom atom(ir::ExprId id, bool negated) const;
  std::vector<Literal> body(const ir::Body& premises, std::set<ir::DeclId>& bound) const;
  void addAggregate(const ir::Aggregate& source, const std::set<ir::DeclId>& bound,
                    std::vector<Literal>& literals) const;
  Aggregate choice(const ir::Choice& source, const std::set<ir::DeclId>& bound) const;

  const ir::Model& model_;
  std::deque<Predicate> predicates_;
  /// How often the current rule has each variable.
  std::map<ir::DeclId, int> uses_;
  /// The variables whose ranges stand in their place.
  std::map<ir::DeclId, ir::ExprId> ranges_;
};

}  // namespace calque::backends::asp
