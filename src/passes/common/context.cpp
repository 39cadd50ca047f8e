#include "passes/common/context.hpp"

#include <functional>
#include <map>
#include <utility>

namespace calque::passes {

using namespace ir;

std::vector<ExprId> conjunctsOf(const Model& model, ExprId formula) {
  std::vector<ExprId> conjuncts;
  for (std::vector pending{formula}; !pending.empty();) {
    const ExprId next = pending.back();
    pending.pop_back();
    if (const Operation* both = model[next].as(Op::And)) {
      pending.insert(pending.end(), both->operands.rbegin(), both->operands.rend());
    } else {
      conjuncts.push_back(next);
    }
  }
  return conjuncts;
}

std::optional<DeclId> declarationAt(const Model& model, ExprId expr) {
  const Operation* cell = model[expr].as(Op::Index);
  const auto* ref = model[cell != nullptr ? cell->operands[0] : expr].as<Ref>();
  if (ref == nullptr || model[ref->decl].role == Role::Local) return std::nullopt;
  return ref->decl;
}

std::vector<ExprId> indicesOf(const Model& model, ExprId cell) {
  const Operation* indexed = model[cell].as(Op::Index);
  if (indexed == nullptr) return {};
  return {indexed->operands.begin() + 1, indexed->operands.end()};
}

void declareBeforeUse(Model& model) {
  const std::vector<Item> items = std::exchange(model.items, {});
  std::map<DeclId, const Item*> waiting;
  for (const Item& item : items) {
    if (const auto* declaration = std::get_if<Declaration>(&item.content))
      waiting[declaration->decl] = &item;
  }
  const std::function<void(const Item&)> place = [&](const Item& item) {
    const auto* declaration = std::get_if<Declaration>(&item.content);
    if (declaration != nullptr && waiting.erase(declaration->decl) == 0) return;
    forEachNode(model, rootsOf(model, item), [&](ExprId id) {
      const auto* ref = model[id].as<Ref>();
      if (ref != nullptr && waiting.contains(ref->decl)) place(*waiting.at(ref->decl));
    });
    model.items.push_back(item);
  };
  for (const Item& item : items) place(item);
}

}  // namespace calque::passes
