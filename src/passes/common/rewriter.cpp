#include "passes/common/rewriter.hpp"

#include "ir/builder.hpp"
#include "ir/traverse.hpp"
#include "passes/common/items.hpp"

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
  replaceInProblem(model_, [&](ExprId root, const Context&) { return (*this)(root); });
}

void Rewriter::run() {
  replaceRoots(model_, [&](ExprId root) { return (*this)(root); });
}

}  // namespace calque::passes
