#include "passes/common/rewriter.hpp"

#include "ir/builder.hpp"
#include "ir/traverse.hpp"

namespace calque::passes {

using namespace ir;

ExprId Rewriter::operator()(ExprId expr) {
  if (const auto known = done_.find(expr); known != done_.end()) return known->second;
  const std::optional<ExprId> replaced = rule_(expr, *this);
  const ExprId result = replaced ? *replaced : rebuilt(expr);
  done_.emplace(expr, result);
  return result;
}

ExprId Rewriter::rebuilt(ExprId expr) {
  const Expr& old = model_[expr];
  Node node = old.node;
  forEachChild(node, [&](ExprId& child) { child = (*this)(child); });
  return node == old.node ? expr : Builder(model_, old.span).typed(std::move(node), old.type);
}

void Rewriter::runOnProblem() {
  for (Item& item : model_.items) {
    if (auto* constraint = std::get_if<Constraint>(&item.content)) {
      constraint->condition = (*this)(constraint->condition);
    } else if (Decl& decl = model_[std::get<Declaration>(item.content).decl]; decl.definition) {
      decl.definition = (*this)(*decl.definition);
    }
  }
  for (Objective& objective : model_.objectives) objective.cost = (*this)(objective.cost);
}

void Rewriter::run() {
  replaceRoots(model_, [&](ExprId root) { return (*this)(root); });
}

}  // namespace calque::passes
