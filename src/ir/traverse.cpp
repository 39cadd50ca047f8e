#include "ir/traverse.hpp"

#include <unordered_set>

namespace calque::ir {
namespace {

// Each of these visits the expressions that one part of a model holds, const or not.

template <class AnyDecl, class Visit>
void forEachRootOfDecl(AnyDecl& decl, const Visit& visit) {
  for (auto& dimension : decl.dimensions) visit(dimension.set);
  if (decl.where) visit(*decl.where);
  if (auto* element = std::get_if<ElementOf>(&decl.domain)) visit(element->set);
  if (auto* subset = std::get_if<SubsetOf>(&decl.domain)) {
    visit(subset->universe);
    visit(subset->sizes);
  }
  if (auto* relation = std::get_if<RelationOf>(&decl.domain)) {
    visit(relation->left);
    visit(relation->right);
    visit(relation->partnersOfLeft);
    visit(relation->partnersOfRight);
  }
  if (decl.definition) visit(*decl.definition);
}

template <class AnyModel, class AnyItem, class Visit>
void forEachRootOfItem(AnyModel& model, AnyItem& item, const Visit& visit) {
  if (auto* declaration = std::get_if<Declaration>(&item.content)) {
    forEachRootOfDecl(model[declaration->decl], visit);
  }
  if (auto* constraint = std::get_if<Constraint>(&item.content)) visit(constraint->condition);
  if (auto* rule = std::get_if<Rule>(&item.content)) {
    if constexpr (std::is_const_v<AnyItem>) {
      forEachTerm(*rule, visit);
    } else {
      replaceTerms(*rule, [&](ExprId term) {
        visit(term);
        return term;
      });
    }
  }
}

template <class AnyModel, class Visit>
void forEachRoot(AnyModel& model, const Visit& visit) {
  for (auto& item : model.items) forEachRootOfItem(model, item, visit);
  // Once they are inlined, the functions serve only `Model::output`.
  for (std::size_t index = 0; model.needsExpansion && index < model.functions.size(); ++index) {
    if (auto& body = model.functions[static_cast<FunctionId>(index)].body) visit(*body);
  }
  for (auto& objective : model.objectives) visit(objective.cost);
  if (model.costsByLevel) visit(*model.costsByLevel);
  if (model.search) visit(*model.search);
  if (model.labelling) visit(*model.labelling);
  for (auto& shown : model.view) {
    visit(shown.value);
    if (shown.printed) visit(*shown.printed);
  }
}

}  // namespace

void forEachNode(const Model& model, const std::vector<ExprId>& roots,
                 const std::function<void(ExprId)>& visit) {
  std::unordered_set<ExprId> seen;
  const std::function<void(ExprId)> descend = [&](ExprId id) {
    if (!seen.insert(id).second) return;
    forEachChild(model[id].node, descend);
    visit(id);
  };
  for (const ExprId root : roots) descend(root);
}

bool anyNode(const Model& model, ExprId root, const std::function<bool(const Expr&)>& test) {
  bool found = false;
  forEachNode(model, {root}, [&](ExprId id) { found = found || test(model[id]); });
  return found;
}

std::vector<ExprId> rootsOf(const Decl& decl) {
  std::vector<ExprId> roots;
  forEachRootOfDecl(decl, [&](ExprId root) { roots.push_back(root); });
  return roots;
}

std::vector<ExprId> rootsOf(const Model& model, const Item& item) {
  std::vector<ExprId> roots;
  forEachRootOfItem(model, item, [&](ExprId root) { roots.push_back(root); });
  return roots;
}

std::vector<ExprId> rootsOf(const Model& model) {
  std::vector<ExprId> roots;
  forEachRoot(model, [&](ExprId root) { roots.push_back(root); });
  return roots;
}

void replaceRoots(Decl& decl, const std::function<ExprId(ExprId)>& replace) {
  forEachRootOfDecl(decl, [&](ExprId& root) { root = replace(root); });
}

void replaceRoots(Model& model, const std::function<ExprId(ExprId)>& replace) {
  forEachRoot(model, [&](ExprId& root) { root = replace(root); });
}

Clauses cellClauses(const Decl& decl) {
  Clauses clauses;
  for (const Dimension& dimension : decl.dimensions) {
    clauses.push_back(Clause::generator(dimension.binder, dimension.set));
  }
  if (decl.where) clauses.push_back(Clause::filter(*decl.where));
  return clauses;
}

}  // namespace calque::ir
