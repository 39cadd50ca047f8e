#include "ir/reads.hpp"

#include <utility>

#include "ir/traverse.hpp"

namespace calque::ir {

std::set<DeclId> variablesReadBy(const Model& model, std::vector<ExprId> roots) {
  std::set<DeclId> variables;
  while (!roots.empty()) {
    forEachNode(model, std::exchange(roots, {}), [&](ExprId id) {
      const auto* ref = model[id].as<Ref>();
      if (ref == nullptr || model[ref->decl].role != Role::Variable) return;
      const std::optional<ExprId> definition = model[ref->decl].definition;
      if (variables.insert(ref->decl).second && definition) roots.push_back(*definition);
    });
  }
  return variables;
}

std::set<DeclId> neededVariables(const Model& model) {
  std::vector<ExprId> roots;
  for (const Item& item : model.items) {
    if (const auto* constraint = std::get_if<Constraint>(&item.content))
      roots.push_back(constraint->condition);
  }
  for (const Objective& objective : model.objectives) roots.push_back(objective.cost);
  return variablesReadBy(model, std::move(roots));
}

}  // namespace calque::ir
