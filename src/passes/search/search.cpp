// Replaces a search tree by its logical content, and by hints on the order of search.
#include <set>
#include <utility>

#include "ir/traverse.hpp"
#include "passes/pass.hpp"
#include "passes/search/content.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// Gathers the variables that a search labels, in its order.
class Phases {
 public:
  explicit Phases(Model& model) : model_(model) {}

  void add(ExprId goal) {
    const Expr& expr = model_[goal];
    if (expr.type != goalType || !visited_.insert(goal).second) return;
    const Operation* complete = expr.as(Op::Complete);
    if (const Operation* label = expr.as(Op::Label)) {
      add(label->operands[0], descends(label->operands.back()) ? SearchPhase::Choice::Descending
                                                               : SearchPhase::Choice::Ascending);
    } else if (complete != nullptr && complete->operands.size() > 1) {
      add(complete->operands[1], SearchPhase::Choice::Bisect);
    } else {
      forEachChild(expr.node, [&](ExprId child) { add(child); });
    }
  }

 private:
  bool descends(ExprId values) const {
    const Operation* listed = model_[values].as(Op::ArrayOf);
    return listed != nullptr &&
           model_.integerOf(listed->operands.front()) > model_.integerOf(listed->operands.back());
  }

  void add(ExprId term, SearchPhase::Choice choice) {
    if (const Operation* truth = model_[term].as(Op::BoolToInt)) term = truth->operands[0];
    if (const Operation* cell = model_[term].as(Op::Index)) term = cell->operands[0];
    if (!visited_.insert(term).second) return;
    if (const Operation* listed = model_[term].as(Op::ArrayOf)) {
      for (const ExprId each : listed->operands) add(each, choice);
    }
    const auto* ref = model_[term].as<Ref>();
    // Branching on a hidden variable would repeat solutions.
    if (ref == nullptr || !model_[ref->decl].isFree() || model_[ref->decl].existential) return;
    if (model_.phases.empty() || model_.phases.back().choice != choice) {
      model_.phases.push_back({.choice = choice});
    }
    model_.phases.back().variables.push_back(ref->decl);
  }

  Model& model_;
  std::set<ExprId> visited_;
};

void removeSearch(Model& model, const PassOptions& /*options*/) {
  if (!model.search) return;
  const ExprId content = logicalContentOf(model, *model.search);
  if (!model.is(content, true)) {
    model.items.push_back({Constraint{content}, std::exchange(model.trailingComments, {}),
                           "The search tree, as a constraint."});
  }
  Phases(model).add(*model.search);
  model.search.reset();
  model.labelling.reset();
}

}  // namespace

const Pass& searchPass() {
  static const Pass pass{"search", {Feature::Undefinedness}, {Feature::Search}, removeSearch};
  return pass;
}

}  // namespace calque::passes
