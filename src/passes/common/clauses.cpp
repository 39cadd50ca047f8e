#include "passes/common/clauses.hpp"

#include <algorithm>

namespace calque::passes {

using namespace ir;

bool dependsOn(const Model& model, ExprId expr, const Clauses& clauses) {
  return std::ranges::any_of(clauses, [&](const Clause& clause) {
    return clause.binder && model[expr].mentions(*clause.binder);
  });
}

bool areFixed(const Model& model, const Clauses& clauses) {
  return std::ranges::all_of(clauses,
                             [&](const Clause& clause) { return model[clause.expr].isFixed(); });
}

bool areFixed(const Model& model, const std::vector<ExprId>& terms) {
  return std::ranges::all_of(terms, [&](ExprId term) { return model[term].isFixed(); });
}

Clauses fixedClauses(const Model& model, Clauses clauses) {
  std::erase_if(clauses, [&](const Clause& clause) { return !model[clause.expr].isFixed(); });
  return clauses;
}

std::vector<ExprId> variableConditions(const Model& model, const Clauses& clauses) {
  std::vector<ExprId> conditions;
  for (const Clause& clause : clauses) {
    if (!model[clause.expr].isFixed()) conditions.push_back(clause.expr);
  }
  return conditions;
}

std::optional<std::vector<ExprId>> boxOf(const Model& model, const Clauses& clauses) {
  std::vector<ExprId> sets;
  for (const Clause& clause : clauses) {
    if (!clause.binder || dependsOn(model, clause.expr, clauses)) return std::nullopt;
    sets.push_back(clause.expr);
  }
  return sets;
}

std::vector<ExprId> bindersOf(const Builder& build, const Clauses& clauses) {
  std::vector<ExprId> binders;
  for (const Clause& clause : clauses) {
    if (clause.binder) binders.push_back(build.ref(*clause.binder));
  }
  return binders;
}

Clauses generatorsOver(std::span<const Dimension> dimensions) {
  Clauses clauses;
  clauses.reserve(dimensions.size());
  for (const Dimension& dimension : dimensions)
    clauses.push_back(Clause::generator(dimension.binder, dimension.set));
  return clauses;
}

Clauses withFreshBinders(Model& model, const Clauses& clauses, Replacements& renamed) {
  Clauses copies = clauses;
  for (Clause& clause : copies) {
    clause.expr = substitute(model, clause.expr, renamed);
    if (!clause.binder) continue;
    const DeclId fresh = model.declare(model[*clause.binder]);
    renamed[*clause.binder] = Builder(model, model[clause.expr].span).ref(fresh);
    clause.binder = fresh;
  }
  return copies;
}

}  // namespace calque::passes
