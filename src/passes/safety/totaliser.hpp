#pragma once

#include <map>
#include <vector>

#include "ir/calls.hpp"
#include "passes/common/prover.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/safety/evidence.hpp"

namespace calque::passes {

/// An expression taken apart. It is defined exactly where `guard` and `defined` hold, and there
/// `value` is its value.
struct Total {
  /// Fixed. The other two must not be evaluated where it fails.
  ir::ExprId guard;
  ir::ExprId defined;
  ir::ExprId value;
};

/// Takes expressions apart into total values and definedness conditions. The parts share their
/// nodes, so each source node adds a bounded number. Where nothing can be undefined, the value is
/// the expression itself.
class Totaliser {
 public:
  Totaliser(ir::Model& model, std::optional<ir::Stage> known, bool runsSearch);

  /// A classical formula that holds exactly where `condition` is true. It must be imposed.
  ir::ExprId constraint(ir::ExprId condition);
  /// With `mustBeDefined`, the caller imposes the conditions, so variable operands need no
  /// stand-ins.
  Total term(ir::ExprId expr, bool mustBeDefined);
  /// The definition of `decl`, for any of its cells.
  Total cell(const ir::Decl& decl, bool mustBeDefined);
  ir::ExprId definedness(const Total& total) const;
  /// A search tree that fails wherever a step of `tree` is undefined.
  ir::ExprId goal(ir::ExprId tree);

 private:
  /// Holds assumptions, and the results that rest on them, during its life.
  class Scope {
   public:
    explicit Scope(Totaliser& owner) : owner_(owner), assumptions_(owner.prover_) {
      owner.done_.emplace_back();
    }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { owner_.done_.pop_back(); }

   private:
    Totaliser& owner_;
    Prover::Scope assumptions_;
  };

  /// The clauses of a fold, made safe. An undefined filter lets its binding pass.
  struct Bindings {
    ir::Clauses clauses;
    /// For the fold as a whole.
    ir::ExprId guard;
    ir::ExprId setsDefined;
    /// For one binding.
    ir::ExprId filtersDefined;
    bool fixed = true;
  };

  Simplifier at(ir::ExprId expr) const { return {model_, model_[expr].span}; }
  Bindings bindings(ir::ExprId expr, const ir::Fold& node);
  void addGenerator(Bindings& result, const ir::Clause& clause);

  Total operation(ir::ExprId expr, const ir::Operation& node, bool mustBeDefined);
  Total totalised(ir::ExprId expr, bool mustBeDefined);
  Total requirement(ir::ExprId expr, const ir::Operation& node, bool mustBeDefined);
  Total conditional(ir::ExprId expr, const ir::Operation& node);
  Total aggregate(ir::ExprId expr, const ir::Fold& node, bool mustBeDefined);
  bool require(Total& result, ir::ExprId condition, bool canGuard, bool mustBeDefined);
  ir::ExprId inside(Total& result, const Total& operand, ir::ExprId set, bool mustBeDefined);
  ir::ExprId argument(Total& result, const Total& operand, ir::ExprId left, bool mustBeDefined);
  ir::ExprId divisor(Total& result, const Total& operand, bool mustBeDefined);

  void addArgument(Total& result, ir::ExprId& argument, bool mustBeDefined);
  Total native(ir::ExprId expr, ir::Call node, bool mustBeDefined);
  Total namedConstraint(ir::ExprId expr, ir::NamedCall call);
  Total formula(ir::ExprId expr);
  Total ofFormula(ir::ExprId expr);
  Total closed(const Total& total) const;
  Total connective(ir::ExprId expr, const ir::Operation& node);
  Total quantifier(ir::ExprId expr, const ir::Fold& node);
  ir::ExprId assuming(ir::ExprId fact, ir::ExprId condition);
  ir::ExprId truth(ir::ExprId expr);
  ir::ExprId kleeneTruth(ir::ExprId expr, bool undefinedCounts);
  ir::ExprId overBindings(ir::ExprId expr, const Bindings& over, ir::ExprId body,
                          bool undefinedCounts) const;

  ir::ExprId step(ir::ExprId condition);
  ir::ExprId totalGoal(ir::ExprId tree);
  ir::ExprId goalWithGuard(ir::ExprId tree, const ir::Operation& node);
  ir::ExprId goalAssuming(ir::ExprId fact, ir::ExprId tree);
  ir::ExprId whereDefined(const Total& total, ir::ExprId goal) const;

  ir::Model& model_;
  Prover prover_;
  Evidence evidence_;
  ir::ExprId true_;
  bool runsSearch_;
  /// For each open scope, the results by expression and by whether it must be defined.
  std::vector<std::map<std::pair<ir::ExprId, bool>, Total>> done_{1};
};

}  // namespace calque::passes
