#include "passes/expand/partial_builder.hpp"

#include <algorithm>

#include "ir/traverse.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/linear.hpp"
#include "passes/common/set_shape.hpp"

namespace calque::passes {

using namespace ir;

bool mayBeUndefined(const Model& model, ExprId expr) {
  if (model[expr].type == boolType && model.semantics == Semantics::Relational) return false;
  return anyNode(model, expr, [&](const Expr& each) {
    if (each.as<Fold>() != nullptr && isExtremum(each.as<Fold>()->reduction)) return true;
    const auto* node = each.as<Operation>();
    if (node != nullptr && isDivision(node->op))
      return model.integerOf(node->operands[1]).value_or(0) == 0;
    return node != nullptr && (node->op == Op::Index || node->op == Op::Require);
  });
}

ExprId PartialBuilder::all(const std::vector<ExprId>& conditions) const {
  std::vector<ExprId> kept;
  for (const ExprId condition : conditions) {
    if (!model_->is(condition, true) &&
        std::find(kept.begin(), kept.end(), condition) == kept.end())
      kept.push_back(condition);
  }
  if (kept.empty()) return boolean(true);
  return kept.size() == 1 ? kept.front() : operation(Op::And, std::move(kept));
}

ExprId PartialBuilder::apply(Op op, std::vector<ExprId> operands) const {
  if (op == Op::And) return all(operands);
  const auto isLiteral = [&](ExprId operand) {
    return (*model_)[operand].as<Literal>() != nullptr;
  };
  const bool keepsOperands = op >= Op::Negate && op <= Op::BoolToInt;
  if (keepsOperands || std::all_of(operands.begin(), operands.end(), isLiteral))
    return classical_.apply(op, std::move(operands));
  return operation(op, std::move(operands));
}

ExprId PartialBuilder::plus(ExprId term, Int offset) const {
  const Shifted whole = shifted(*model_, term, offset);
  return classical_.plus(whole.term, whole.offset);
}

ExprId PartialBuilder::span(ExprId low, ExprId high) const {
  if (const std::optional<Int> first = model_->integerOf(low)) return plus(high, 1 - *first);
  return plus(apply(Op::Subtract, {high, low}), 1);
}

/// From 1 up, a negative end gives the same empty set as 0.
ExprId PartialBuilder::range(ExprId low, ExprId high) const {
  const Operation* size = (*model_)[high].as(Op::Cardinality);
  const Operation* ends =
      size != nullptr ? (*model_)[model_->unfolded(size->operands[0])].as(Op::Range) : nullptr;
  if (ends != nullptr && model_->integerOf(low).value_or(0) >= 1)
    high = span(ends->operands[0], ends->operands[1]);
  return classical_.range(low, high);
}

ExprId PartialBuilder::filler(TypeId type) const {
  if (!model_->types.is(type, TypeKind::Tuple)) return classical_.filler(type);
  return option(boolean(false), filler((*model_)[type].parts[1]));
}

ExprId PartialBuilder::require(ExprId condition, ExprId value) const {
  return model_->is(condition, true) ? value : operation(Op::Require, {condition, value});
}

ExprId PartialBuilder::membersWhere(ExprId condition, ExprId set) const {
  const DeclId member = local("e", intType);
  return reduce(Reduction::Collect, {Clause::filter(condition), Clause::generator(member, set)},
                ref(member));
}

ExprId PartialBuilder::choice(ExprId condition, ExprId then, ExprId otherwise) const {
  if ((*model_)[condition].as<Literal>() != nullptr)
    return model_->is(condition, true) ? then : otherwise;
  const TypeId type = (*model_)[then].type;
  if (model_->types.is(type, TypeKind::Tuple)) {
    return option(choice(condition, occurs(then), occurs(otherwise)),
                  choice(condition, content(then), content(otherwise)));
  }
  if (!model_->types.is(type, TypeKind::Set))
    return operation(Op::If, {condition, then, otherwise});
  const Operation* first = (*model_)[then].as(Op::Range);
  const Operation* second = (*model_)[otherwise].as(Op::Range);
  if (first != nullptr && second != nullptr) {
    const auto end = [&](std::size_t i) {
      return first->operands[i] == second->operands[i]
                 ? first->operands[i]
                 : choice(condition, first->operands[i], second->operands[i]);
    };
    return range(end(0), end(1));
  }
  return operation(Op::Union, {membersWhere(condition, then),
                               membersWhere(operation(Op::Not, {condition}), otherwise)});
}

ExprId PartialBuilder::reduce(Reduction reduction, Clauses clauses, ExprId body) const {
  std::erase_if(clauses, [&](const Clause& clause) { return model_->is(clause.expr, true); });
  if (reduction == Reduction::Forall && model_->is(body, true) &&
      std::none_of(clauses.begin(), clauses.end(),
                   [&](const Clause& clause) { return mayBeUndefined(*model_, clause.expr); })) {
    return body;
  }
  if (clauses.empty() && reduction != Reduction::AllDifferent) {
    if (reduction == Reduction::Collect) return operation(Op::SetOf, {body});
    return reduction == Reduction::List ? operation(Op::ArrayOf, {body}) : body;
  }
  if (clauses.empty() || !clauses.front().binder) {
    const bool hasUnit = reduction == Reduction::Forall || reduction == Reduction::Exists ||
                         reduction == Reduction::Sum;
    if (hasUnit && (*model_)[clauses.front().expr].isFixed()) {
      const ExprId unit =
          reduction == Reduction::Forall ? boolean(true) : filler((*model_)[body].type);
      return choice(clauses.front().expr,
                    reduce(reduction, {clauses.begin() + 1, clauses.end()}, body), unit);
    }
    clauses.insert(clauses.begin(),
                   Clause::generator(local("once", intType), range(integer(1), integer(1))));
  }
  return fold(reduction, std::move(clauses), body);
}

ExprId PartialBuilder::isDefined(ExprId scalar) const {
  if (!mayBeUndefined(*model_, scalar)) return boolean(true);
  const Expr& expr = (*model_)[scalar];
  if (model_->types.is(expr.type, TypeKind::Tuple))
    return all({isDefined(occurs(scalar)), isDefined(content(scalar))});
  // Whether a variable term is defined often depends on no variable, which its parts tell.
  const auto* node = expr.as<Operation>();
  if (node == nullptr || expr.isFixed() || model_->semantics != Semantics::Relational)
    return operation(Op::IsDefined, {scalar});
  const std::vector<ExprId>& operands = node->operands;
  if (node->op == Op::Require) return all({operands[0], isDefined(operands[1])});
  std::vector<ExprId> conditions;
  if (node->op >= Op::Negate && node->op <= Op::Max) {
    for (const ExprId operand : operands) conditions.push_back(isDefined(operand));
    return all(conditions);
  }
  const auto* array = node->op == Op::Index ? (*model_)[operands[0]].as<Ref>() : nullptr;
  if (array == nullptr) return operation(Op::IsDefined, {scalar});
  for (const Dimension& dimension : (*model_)[array->decl].dimensions)
    conditions.push_back(operation(Op::Member, {operands[conditions.size() + 1], dimension.set}));
  return all(conditions);
}

ExprId PartialBuilder::part(ExprId option, std::size_t index) const {
  const Operation& node = *(*model_)[option].as<Operation>();
  if (node.op == Op::TupleOf) return node.operands[index];
  return require(node.operands[0], part(node.operands[1], index));
}

ExprId PartialBuilder::lowOf(ExprId set) const {
  if (const Operation* ends = (*model_)[model_->unfolded(set)].as(Op::Range))
    return ends->operands[0];
  const ExprId isEmpty = operation(Op::Equal, {sizeOf(set), integer(0)});
  return choice(isEmpty, integer(1), extremeMember(*model_, Reduction::Minimum, set));
}

ExprId PartialBuilder::sizeOf(ExprId set) const {
  if (const Operation* ends = (*model_)[model_->unfolded(set)].as(Op::Range)) {
    const std::optional<Int> low = model_->integerOf(ends->operands[0]);
    const std::optional<Int> high = model_->integerOf(ends->operands[1]);
    if (low && high) return integer(std::max<Int>(0, *high - *low + 1));
  }
  return apply(Op::Cardinality, {set});
}

}  // namespace calque::passes
