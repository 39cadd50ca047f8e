#include "passes/common/items.hpp"

#include <map>
#include <utility>

namespace calque::passes {

using namespace ir;

DeclId appendDeclaration(Model& model, Decl decl, std::string description) {
  const DeclId id = model.declare(std::move(decl));
  model.items.push_back({.content = Declaration{id}, .description = std::move(description)});
  return id;
}

DeclId appendArray(Model& model, Decl decl, TypeId cell) {
  decl.type = model.types.arrayOrCell(decl.dimensions.size(), cell);
  return appendDeclaration(model, std::move(decl));
}

void appendConstraint(Model& model, ExprId condition) {
  if (!model.is(condition, true)) model.items.push_back({Constraint{condition}});
}

Item& groupFrom(Model& model, std::size_t first) {
  for (std::size_t i = first + 1; i < model.items.size(); ++i) model.items[i].continues = true;
  return model.items[first];
}

void appendUnderComments(Model& model, std::size_t first, Item item) {
  model.items.push_back({item.content});
  Item& head = groupFrom(model, first);
  item.content = head.content;
  if (!head.description.empty()) addToDescription(item, head.description);
  head = std::move(item);
}

void addToDescription(Item& item, const std::string& remark) {
  item.description += (item.description.empty() ? "" : "; ") + remark;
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

void replaceInProblem(Model& model, const RootRule& replace) {
  for (Item& item : model.items) {
    if (auto* constraint = std::get_if<Constraint>(&item.content)) {
      constraint->condition = replace(constraint->condition, {});
    } else if (Decl& decl = model[std::get<Declaration>(item.content).decl]; decl.definition) {
      decl.definition = replace(*decl.definition, cellClauses(decl));
    }
  }
  for (Objective& objective : model.objectives) objective.cost = replace(objective.cost, {});
}

}  // namespace calque::passes
