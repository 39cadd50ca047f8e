#include "passes/common/rewriter.hpp"

#include <algorithm>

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

void Rewriter::run() {
  replaceRoots(model_, [&](ExprId root) { return (*this)(root); });
}

ExprId substitute(Model& model, ExprId expr, const std::map<DeclId, ExprId>& replacements) {
  Rewriter rewriter(model, [&](ExprId id, Rewriter&) -> std::optional<ExprId> {
    const Expr& old = model[id];
    const auto isReplaced = [&](DeclId local) { return replacements.contains(local); };
    if (std::none_of(old.freeLocals.begin(), old.freeLocals.end(), isReplaced)) return id;
    if (const auto* ref = old.as<Ref>()) return replacements.at(ref->decl);
    if (old.as<Fold>() == nullptr) return std::nullopt;

    const Builder build(model, old.span);
    std::map<DeclId, ExprId> inner = replacements;
    Node node = old.node;
    forEachChild(
        node, [&](ExprId& child) { child = substitute(model, child, inner); },
        [&](DeclId& binder) {
          const DeclId fresh = model.declare(model[binder]);
          inner[binder] = build.ref(fresh);
          binder = fresh;
        });
    return build.typed(std::move(node), old.type);
  });
  return rewriter(expr);
}

}  // namespace calque::passes
