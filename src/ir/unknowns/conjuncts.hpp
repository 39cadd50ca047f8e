// What a let says about its variable without a value, in pieces that each read few of its cells.
#pragma once

#include <set>
#include <vector>

#include "ir/unknowns/search.hpp"

namespace calque::ir {

/// Binds locals of an evaluator, and gives them their earlier values back in the end.
class Rebinding {
 public:
  Rebinding(Evaluator& evaluator, const Binder& bind) : evaluator_(evaluator), bind_(bind) {}
  Rebinding(const Rebinding&) = delete;
  Rebinding& operator=(const Rebinding&) = delete;
  ~Rebinding() {
    for (const auto& [local, value] : earlier_) bind_(local, value);
  }

  void set(DeclId local, Evaluator::Result value) {
    earlier_.try_emplace(local, evaluator_.valueOf(local));
    bind_(local, std::move(value));
  }

 private:
  Evaluator& evaluator_;
  const Binder& bind_;
  std::map<DeclId, Evaluator::Result> earlier_;
};

/// An instance of a formula that must hold.
struct Conjunct {
  struct Binding {
    DeclId local;
    Value value;
    /// In place of `value`, if that depends on the variable.
    std::optional<ExprId> definition;
  };

  ExprId formula;
  std::vector<Binding> bindings;
  /// The places of the cells that it may read.
  std::set<std::size_t> cells;
  /// If it is an equation with a cell as one side, and not in the other: that other side.
  std::map<std::size_t, ExprId> valuesOfCells;
};

/// Some of the conjuncts of `let`, whose variable has the shape of `blank`.
std::vector<Conjunct> conjunctsOf(const Model& model, Evaluator& evaluator, Rebinding& locals,
                                  const Let& let, const ArrayValue& blank);

}  // namespace calque::ir
