#include "passes/modeller/sorts.hpp"

#include "ir/traverse.hpp"
#include "passes/common/cells.hpp"

namespace calque::passes {

using namespace ir;

std::optional<ExprId> passedOn(const Expr& expr) {
  const auto* node = expr.as<Operation>();
  const bool passes = node != nullptr && (node->op == Op::ValueOrAny || node->op == Op::Clamp ||
                                          node->op == Op::Annotated);
  return passes ? std::optional(node->operands[0]) : std::nullopt;
}

Sorts::Sorts(const Model& model) : model_(model) {
  std::vector<ExprId> roots;
  for (const Item& item : model.items) {
    for (const ExprId root : rootsOf(model, item)) roots.push_back(root);
  }
  for (const Objective& objective : model.objectives) roots.push_back(objective.cost);
  forEachNode(model, roots, [&](ExprId id) { meet(id); });
  for (const DeclId id : model.declarations()) {
    const Decl& decl = model[id];
    if (decl.role != Role::Variable) continue;
    for (std::size_t i = 0; i < decl.dimensions.size(); ++i)
      unite(ofDimension(id, i), ofValues(decl.dimensions[i].binder));
    if (decl.definition) unite(ofValues(id), of(*decl.definition));
  }
}

std::size_t Sorts::slot(DeclId decl, std::size_t position) {
  const auto [entry, isNew] = slots_.try_emplace({decl, position}, parents_.size());
  if (isNew) parents_.push_back(entry->second);
  return entry->second;
}

Sorts::Sort Sorts::find(std::size_t member) {
  while (parents_[member] != member) {
    parents_[member] = parents_[parents_[member]];
    member = parents_[member];
  }
  return member;
}

void Sorts::unite(std::optional<Sort> a, std::optional<Sort> b) {
  if (a && b) parents_[find(*a)] = find(*b);
}

std::optional<Sorts::Sort> Sorts::of(ExprId term) {
  const Expr& expr = model_[term];
  if (const std::optional<ExprId> inner = passedOn(expr)) return of(*inner);
  const bool isOption = model_.types.is(expr.type, TypeKind::Option);
  if (!model_.types.isOrdinal(isOption ? model_.types.element(expr.type) : expr.type))
    return std::nullopt;
  if (const auto* ref = expr.as<Ref>(); ref != nullptr && model_[ref->decl].role == Role::Local)
    return ofValues(ref->decl);
  const std::optional<DeclId> decl = declarationAt(model_, term);
  if (decl && model_[*decl].role == Role::Variable) return ofValues(*decl);
  return std::nullopt;
}

void Sorts::meet(ExprId id) {
  const auto* node = model_[id].as<Operation>();
  if (node == nullptr) return;
  if (isComparison(node->op)) return unite(of(node->operands[0]), of(node->operands[1]));
  const std::optional<DeclId> array = declarationAt(model_, id);
  if (!array || model_[*array].role != Role::Variable) return;
  for (std::size_t i = 1; i < node->operands.size(); ++i)
    unite(ofDimension(*array, i - 1), of(node->operands[i]));
}

}  // namespace calque::passes
