#include "passes/common/extents.hpp"

#include <algorithm>

#include "passes/common/clauses.hpp"
#include "passes/common/set_shape.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

void Extents::bind(const Clauses& clauses) {
  for (const Clause& clause : clauses) {
    if (clause.binder) setOfBinder_[*clause.binder] = clause.expr;
  }
}

std::optional<ExprId> Extents::ofDeclaration(DeclId decl) const {
  if (const auto set = setOfBinder_.find(decl); set != setOfBinder_.end()) return set->second;
  const auto* element = std::get_if<ElementOf>(&model_[decl].domain);
  return element != nullptr ? std::optional(element->set) : std::nullopt;
}

std::optional<ExprId> Extents::ofTerm(ExprId term) {
  const Expr& expr = model_[term];
  if (const auto* ref = expr.as<Ref>()) return ofDeclaration(ref->decl);
  if (const auto* field = expr.as<Field>()) {
    const std::optional<ExprId> tuples = ofTerm(field->tuple);
    return tuples ? std::optional(columns(*tuples)[field->index]) : std::nullopt;
  }
  const auto* node = expr.as<Operation>();
  if (node == nullptr) return std::nullopt;
  if (node->op == Op::Clamp) {
    // A clamped tuple is lowered column by column.
    return isProduct(model_, node->operands[1]) ? std::optional(node->operands[1]) : std::nullopt;
  }
  if (node->op == Op::Index && model_[node->operands[0]].as<Ref>() != nullptr)
    return ofTerm(node->operands[0]);
  if (node->op == Op::Apply && !model_.types.is(expr.type, TypeKind::Option)) {
    // For the same reason, an argument may fall into a gap of a left side that is no product.
    const RelationOf& function = appliedFunction(model_, *node);
    const bool mayMiss =
        !model_[node->operands[1]].isFixed() || model_[node->operands[1]].as(Op::Clamp) != nullptr;
    if (isProduct(model_, function.left) || !mayMiss) return function.right;
  }
  if (node->op == Op::TupleOf) {
    const auto* first = model_[node->operands[0]].as<Field>();
    if (first != nullptr && componentsOf(model_, first->tuple) == node->operands)
      return ofTerm(first->tuple);
  }
  return std::nullopt;
}

std::optional<ExprId> Extents::ofBody(const Fold& fold, ExprId term) {
  bind(fold.clauses);
  std::optional<ExprId> set = ofTerm(term);
  while (set && dependsOn(model_, *set, fold.clauses)) set = superset(*set);
  return set;
}

std::optional<ExprId> Extents::superset(ExprId set) {
  const Expr& expr = model_[set];
  const Operation* cell = expr.as(Op::Index);
  if (const auto* ref = cell != nullptr ? model_[cell->operands[0]].as<Ref>() : expr.as<Ref>()) {
    const Decl& decl = model_[ref->decl];
    if (const auto* subset = std::get_if<SubsetOf>(&decl.domain)) return subset->universe;
    if (const auto* relation = std::get_if<RelationOf>(&decl.domain)) {
      return productOf(model_, {relation->left, relation->right});
    }
    return cell == nullptr && decl.role == Role::Constant ? decl.definition : std::nullopt;
  }
  if (const Fold* collected = expr.as(Reduction::Collect))
    return ofBody(*collected, collected->body);
  if (const Operation* image = expr.as(Op::Image)) {
    const std::vector<ExprId>& all = columns(image->operands[0]);
    return productOf(model_,
                     {all.end() - static_cast<std::ptrdiff_t>(widthOf(model_, set)), all.end()});
  }
  return std::nullopt;
}

const std::vector<ExprId>& Extents::columns(ExprId set) {
  if (const auto known = columns_.find(set); known != columns_.end()) return known->second;
  return columns_.emplace(set, computeColumns(set)).first->second;
}

std::vector<ExprId> Extents::finiteColumns(ExprId set) {
  std::vector<ExprId> found;
  if (const Operation* product = model_[model_.unfolded(set)].as(Op::Product)) {
    for (const ExprId factor : product->operands)
      found = joined(std::move(found), finiteColumns(factor));
    return found;
  }
  found = columns(set);
  for (std::size_t column = 0; found.size() > 1 && column < found.size(); ++column) {
    if (isInfinite(model_, found[column])) found[column] = projection(model_, set, column);
  }
  return found;
}

std::vector<ExprId> Extents::computeColumns(ExprId set) {
  if (widthOf(model_, set) == 1) return {set};
  std::vector<ExprId> found;
  if (const Operation* product = model_[set].as(Op::Product)) {
    for (const ExprId factor : product->operands) {
      for (const ExprId column : columns(factor)) found.push_back(column);
    }
    return found;
  }
  if (const std::optional<ExprId> larger = superset(set)) return columns(*larger);
  const Fold* collected = model_[set].as(Reduction::Collect);
  for (std::size_t column = 0; column < widthOf(model_, set); ++column) {
    std::optional<ExprId> known;
    if (collected != nullptr)
      known = ofBody(*collected, componentsOf(model_, collected->body)[column]);
    found.push_back(known ? *known : projection(model_, set, column));
  }
  return found;
}

}  // namespace calque::passes
