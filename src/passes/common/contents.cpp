#include "passes/common/contents.hpp"

#include "ir/traverse.hpp"

namespace calque::passes {

using namespace ir;

std::vector<ExprId> flattened(const Model& model, ExprId formula, Op junction) {
  std::vector<ExprId> parts;
  for (std::vector pending{formula}; !pending.empty();) {
    const ExprId next = pending.back();
    pending.pop_back();
    if (const Operation* nested = model[next].as(junction)) {
      pending.insert(pending.end(), nested->operands.rbegin(), nested->operands.rend());
    } else {
      parts.push_back(next);
    }
  }
  return parts;
}

std::set<DeclId> declarationsIn(const Model& model, const std::vector<ExprId>& roots) {
  std::set<DeclId> named;
  forEachNode(model, roots, [&](ExprId id) {
    if (const auto* ref = model[id].as<Ref>()) named.insert(ref->decl);
  });
  return named;
}

bool readsHidden(const Model& model, ExprId expr) {
  return anyNode(model, expr, [&](const Expr& part) {
    return part.as<Ref>() != nullptr && model[part.as<Ref>()->decl].existential;
  });
}

std::set<FunctionId> calleesOf(const Model& model, FunctionId id) {
  std::set<FunctionId> reached;
  for (std::vector waiting{id}; !waiting.empty();) {
    const std::optional<ExprId> body = model.functions[waiting.back()].body;
    waiting.pop_back();
    if (!body) continue;
    forEachNode(model, {*body}, [&](ExprId part) {
      const auto* called = model[part].as<Call>();
      if (called != nullptr && reached.insert(called->function).second)
        waiting.push_back(called->function);
    });
  }
  return reached;
}

}  // namespace calque::passes
