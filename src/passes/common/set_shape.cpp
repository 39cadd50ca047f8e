#include "passes/common/set_shape.hpp"

#include <algorithm>

#include "ir/builder.hpp"

namespace calque::passes {

using namespace ir;

std::size_t widthOf(const Model& model, ExprId set) {
  return model.types.components(model.types.element(model[set].type)).size();
}

bool isInfinite(const Model& model, ExprId set) {
  const auto* node = model[model.unfolded(set)].as<Operation>();
  if (node == nullptr) return false;
  if (node->op == Op::Range)
    return model[node->operands[0]].isOpenEnd() || model[node->operands[1]].isOpenEnd();
  return node->op == Op::Product &&
         std::any_of(node->operands.begin(), node->operands.end(),
                     [&](ExprId factor) { return isInfinite(model, factor); });
}

bool isProduct(const Model& model, ExprId set) {
  if (widthOf(model, set) == 1) return true;
  const Operation* product = model[model.unfolded(set)].as(Op::Product);
  return product != nullptr && std::all_of(product->operands.begin(), product->operands.end(),
                                           [&](ExprId factor) { return isProduct(model, factor); });
}

bool isContiguous(const Model& model, ExprId set) {
  const Expr& expr = model[model.unfolded(set)];
  const auto* ref = expr.as<Ref>();
  return expr.as(Op::Range) != nullptr ||
         (ref != nullptr && model.enumerationDeclaredBy(ref->decl) != nullptr);
}

bool isSameSet(const Model& model, ExprId a, ExprId b) {
  return model.unfolded(a) == model.unfolded(b);
}

ExprId anySize(Model& model, Span span) {
  const Builder build(model, span);
  return build.operation(Op::Range, {build.integer(0), build.operation(Op::Supremum, {})});
}

ExprId extremeMember(Model& model, Reduction which, ExprId set) {
  const Builder build(model, model[set].span);
  const DeclId member = build.local("e", model.types.element(model[set].type));
  return build.fold(which, {Clause::generator(member, set)}, build.ref(member));
}

std::vector<ExprId> componentsOf(Model& model, ExprId term) {
  const Expr& expr = model[term];
  if (!model.types.is(expr.type, TypeKind::Tuple)) return {term};
  std::vector<ExprId> components;
  if (const Operation* tuple = expr.as(Op::TupleOf)) {
    for (const ExprId operand : tuple->operands) {
      for (const ExprId component : componentsOf(model, operand)) components.push_back(component);
    }
    return components;
  }
  for (std::size_t i = 0; i < model[expr.type].parts.size(); ++i) {
    components.push_back(Builder(model, expr.span).field(term, i));
  }
  return components;
}

ExprId tupleOf(Model& model, const std::vector<ExprId>& components) {
  if (components.size() == 1) return components.front();
  return Builder(model, model[components.front()].span).operation(Op::TupleOf, components);
}

ExprId productOf(Model& model, const std::vector<ExprId>& factors) {
  if (factors.size() == 1) return factors.front();
  return Builder(model, model[factors.front()].span).operation(Op::Product, factors);
}

ExprId projection(Model& model, ExprId set, std::size_t column) {
  const Builder build(model, model[set].span);
  const Expr& expr = model[set];
  if (const Operation* listed = expr.as(Op::SetOf)) {
    std::vector<ExprId> members;
    members.reserve(listed->operands.size());
    for (const ExprId tuple : listed->operands)
      members.push_back(componentsOf(model, tuple)[column]);
    return build.operation(Op::SetOf, std::move(members));
  }
  if (const Fold* collected = expr.as(Reduction::Collect)) {
    return build.fold(Reduction::Collect, collected->clauses,
                      componentsOf(model, collected->body)[column]);
  }
  const TypeId member = model.types.element(expr.type);
  if (expr.as<Literal>() != nullptr && expr.as<Literal>()->value.items().empty()) {
    return build.emptySet(model.types.components(member)[column]);
  }
  const DeclId tuple = build.local("t", member);
  return build.fold(Reduction::Collect, {Clause::generator(tuple, set)},
                    componentsOf(model, build.ref(tuple))[column]);
}

const RelationOf& appliedFunction(const Model& model, const Operation& application) {
  return std::get<RelationOf>(model[model[application.operands[0]].as<Ref>()->decl].domain);
}

}  // namespace calque::passes
