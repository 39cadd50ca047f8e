#pragma once

#include <optional>
#include <vector>

#include "passes/common/extents.hpp"
#include "passes/common/linear.hpp"
#include "passes/common/polynomial.hpp"

namespace calque::passes {

enum class End : std::uint8_t { Low, High };

/// Proves facts about safe expressions for all data, from declarations and from the generators and
/// fixed filters in scope. A `false` only means that it found no proof.
class Prover {
 public:
  /// Holds the assumptions made during its life.
  class Scope {
   public:
    explicit Scope(Prover& prover)
        : prover_(prover),
          inequalities_(prover.nonNegative_.size()),
          conditions_(prover.conditions_.size()),
          clauses_(prover.context_.size()) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      prover_.nonNegative_.resize(inequalities_);
      prover_.conditions_.resize(conditions_);
      prover_.context_.resize(clauses_);
    }

   private:
    Prover& prover_;
    std::size_t inequalities_;
    std::size_t conditions_;
    std::size_t clauses_;
  };

  /// Sets all assumptions aside during its life.
  class Suspension {
   public:
    explicit Suspension(Prover& prover) : prover_(prover) { exchange(); }
    Suspension(const Suspension&) = delete;
    Suspension& operator=(const Suspension&) = delete;
    ~Suspension() { exchange(); }

   private:
    void exchange() {
      prover_.nonNegative_.swap(nonNegative_);
      prover_.conditions_.swap(conditions_);
      prover_.context_.swap(context_);
    }

    Prover& prover_;
    std::vector<Linear> nonNegative_;
    std::vector<ir::ExprId> conditions_;
    ir::Clauses context_;
  };

  explicit Prover(ir::Model& model) : model_(model), extents_(model) {}

  Extents& extents() { return extents_; }
  /// Ignores a variable filter, since that guards nothing.
  void assume(const ir::Clause& clause);
  void assume(const ir::Clauses& clauses);
  /// What has been assumed, in order.
  const ir::Clauses& context() const { return context_; }

  /// Of a comparison or a membership of integers or names, or of any formula that is assumed.
  bool proves(ir::ExprId condition);
  /// Whether `a >= b + margin`.
  bool atLeast(ir::ExprId a, ir::ExprId b, Int margin = 0);
  bool atLeast(ir::ExprId a, Int least);
  bool isNonZero(ir::ExprId term);
  bool isWithin(ir::ExprId term, ir::ExprId set);
  bool isSubset(ir::ExprId smaller, ir::ExprId larger);
  bool isNotEmpty(ir::ExprId set);

  /// A fixed bound of `term` that mentions no binder of `hidden`.
  std::optional<ir::ExprId> fixedBound(ir::ExprId term, End end, const ir::Clauses& hidden = {});
  /// A bound of the members of `set`.
  std::optional<ir::ExprId> boundOfSet(ir::ExprId set, End end);

 private:
  void assumeCondition(ir::ExprId condition);
  bool isAssumed(ir::ExprId condition) const;
  bool isWithinRange(ir::ExprId term, const ir::Operation& range);

  // inequalities.cpp
  void assumeAtLeast(ir::ExprId a, ir::ExprId b, Int margin);
  std::optional<Linear> difference(ir::ExprId a, ir::ExprId b, Int margin) const;
  bool provesNonNegative(const Linear& form, int assumptionsLeft);
  bool provesByCases(const Linear& form);
  bool provesMultipliedOut(const Polynomial& form);
  std::vector<Linear> boundsOfAtom(ir::ExprId atom, End end);
  std::vector<Linear> boundsOfOperation(const ir::Operation& node, End end);
  std::optional<Linear> linearBoundOfSet(ir::ExprId set, End end);

  ir::Model& model_;
  Extents extents_;
  std::vector<Linear> nonNegative_;
  std::vector<ir::ExprId> conditions_;
  ir::Clauses context_;
  /// The steps that the running proof may still take, and how many proofs are running.
  int fuel_ = 0;
  int depth_ = 0;
};

}  // namespace calque::passes
