// Replaces a search tree by its logical content, and by hints on the order of search.
#include <algorithm>

#include "ir/substitute.hpp"
#include "ir/traverse.hpp"
#include "passes/pass.hpp"
#include "passes/search/content.hpp"

namespace calque::passes {

using namespace ir;

namespace {

void addPhase(Model& model, ExprId term, SearchPhase::Choice choice) {
  if (const Operation* truth = model[term].as(Op::BoolToInt)) term = truth->operands[0];
  if (const Operation* cell = model[term].as(Op::Index)) term = cell->operands[0];
  if (const Operation* listed = model[term].as(Op::ArrayOf)) {
    for (const ExprId each : listed->operands) addPhase(model, each, choice);
  }
  const auto* ref = model[term].as<Ref>();
  // Branching on a hidden variable would repeat solutions.
  if (ref == nullptr || !model[ref->decl].isFree() || model[ref->decl].existential) return;
  const auto hasIt = [&](const SearchPhase& phase) {
    return std::count(phase.variables.begin(), phase.variables.end(), ref->decl) > 0;
  };
  if (std::any_of(model.phases.begin(), model.phases.end(), hasIt)) return;
  if (model.phases.empty() || model.phases.back().choice != choice) {
    model.phases.push_back({.choice = choice});
  }
  model.phases.back().variables.push_back(ref->decl);
}

void addPhases(Model& model, ExprId goal) {
  const Expr& expr = model[goal];
  const Operation* complete = expr.as(Op::Complete);
  if (const Operation* label = expr.as(Op::Label)) {
    addPhase(model, label->operands[0], SearchPhase::Choice::Ascending);
  } else if (complete != nullptr && complete->operands.size() > 1) {
    addPhase(model, complete->operands[1], SearchPhase::Choice::Bisect);
  } else if (expr.type == goalType) {
    forEachChild(expr.node, [&](ExprId child) { addPhases(model, child); });
  }
}

void removeSearch(Model& model, const PassOptions& /*options*/) {
  if (!model.search) return;
  const ExprId content = logicalContentOf(model, *model.search);
  if (!model.is(content, true)) {
    model.items.push_back({Constraint{content}, {}, "What the search leaves."});
  }
  addPhases(model, *model.search);
  model.search.reset();
  model.labelling.reset();
}

}  // namespace

const Pass& searchPass() {
  static const Pass pass{"search", {Feature::Undefinedness}, {Feature::Search}, removeSearch};
  return pass;
}

}  // namespace calque::passes
