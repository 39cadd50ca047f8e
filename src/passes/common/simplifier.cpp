#include "passes/common/simplifier.hpp"

#include <algorithm>
#include <unordered_set>

#include "ir/calls.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/contents.hpp"

namespace calque::passes {

using namespace ir;

namespace {

bool compares(Op op, Int a, Int b) {
  if (op == Op::Equal) return a == b;
  if (op == Op::Less) return a < b;
  return op == Op::Greater ? a > b : !compares(negated(op), a, b);
}

std::optional<Int> folded(Op op, Int a, Int b) {
  switch (op) {
    case Op::Add: return checkedAdd(a, b);
    case Op::Subtract: return checkedSubtract(a, b);
    case Op::Multiply: return checkedMultiply(a, b);
    case Op::Min: return std::min(a, b);
    case Op::Max: return std::max(a, b);
    case Op::FloorDivide: return checkedFloorDivide(a, b);
    case Op::TruncDivide: return checkedTruncDivide(a, b);
    default: return std::nullopt;
  }
}

}  // namespace

ExprId Simplifier::junction(Op op, const std::vector<ExprId>& conditions) const {
  // Copying the operands of a long junction that is also used elsewhere would be quadratic.
  constexpr std::size_t longestMerged = 6;
  const bool decisive = op == Op::Or;
  std::vector<ExprId> kept;
  std::unordered_set<ExprId> seen;
  for (const ExprId condition : conditions) {
    if (model_->is(condition, decisive)) return condition;
    if (model_->is(condition, !decisive)) continue;
    const Operation* nested = (*model_)[condition].as(op);
    const bool merge = nested != nullptr && nested->operands.size() <= longestMerged;
    for (const ExprId operand : merge ? nested->operands : std::vector{condition}) {
      if (seen.insert(operand).second) kept.push_back(operand);
    }
  }
  if (kept.empty()) return boolean(!decisive);
  return kept.size() == 1 ? kept.front() : operation(op, std::move(kept));
}

ExprId Simplifier::all(const std::vector<ExprId>& conditions) const {
  return junction(Op::And, conditions);
}
ExprId Simplifier::any(const std::vector<ExprId>& conditions) const {
  return junction(Op::Or, conditions);
}

ExprId Simplifier::negation(ExprId condition) const {
  const Expr& expr = (*model_)[condition];
  if (const auto* truth = expr.as<Literal>()) return boolean(!truth->value.asBool());
  const auto* node = expr.as<Operation>();
  if (node != nullptr && node->op == Op::Not) return node->operands[0];
  if (node != nullptr && isComparison(node->op))
    return operation(negated(node->op), node->operands);
  return operation(Op::Not, {condition});
}

ExprId Simplifier::implies(ExprId premise, ExprId conclusion) const {
  if (model_->is(premise, true) || model_->is(conclusion, true)) return conclusion;
  if (model_->is(premise, false) || model_->is(conclusion, false)) return negation(premise);
  return premise == conclusion ? boolean(true) : operation(Op::Implies, {premise, conclusion});
}

ExprId Simplifier::equivalence(ExprId a, ExprId b) const {
  if ((*model_)[a].as<Literal>() != nullptr) std::swap(a, b);
  if (model_->is(b, true)) return a;
  if (model_->is(b, false)) return negation(a);
  return a == b ? boolean(true) : operation(Op::Iff, {a, b});
}

ExprId Simplifier::choice(ExprId condition, ExprId then, ExprId otherwise) const {
  if (model_->is(condition, false)) return otherwise;
  if (model_->is(condition, true) || then == otherwise) return then;
  if (model_->is(then, true) && model_->is(otherwise, false)) return condition;
  if (model_->is(then, false) && model_->is(otherwise, true)) return negation(condition);
  return operation(Op::If, {condition, then, otherwise});
}

ExprId Simplifier::guarded(ExprId guard, ExprId condition) const {
  return choice(guard, condition, boolean(false));
}

ExprId Simplifier::comparison(Op op, ExprId a, ExprId b) const {
  if (a == b) return boolean(compares(op, 0, 0));
  const auto* left = (*model_)[a].as<Literal>();
  const auto* right = (*model_)[b].as<Literal>();
  if (left != nullptr && right != nullptr && model_->types.isOrdinal((*model_)[a].type)) {
    return boolean(compares(op, left->value.asInt(), right->value.asInt()));
  }
  return operation(op, {a, b});
}

ExprId Simplifier::member(ExprId value, ExprId set) const {
  const Expr& members = (*model_)[set];
  const auto* known = (*model_)[value].as<Literal>();
  if (const auto* listed = members.as<Literal>()) {
    const std::vector<Value>& items = listed->value.items();
    if (items.empty()) return boolean(false);
    if (known != nullptr) return boolean(listed->value.find(known->value).has_value());
    if (items.size() == 1)
      return apply(Op::Equal, {value, literal(items[0], (*model_)[value].type)});
  }
  if (const Operation* listed = members.as(Op::SetOf);
      listed != nullptr && listed->operands.size() == 1) {
    return apply(Op::Equal, {value, listed->operands[0]});
  }
  if (const Operation* ends = members.as(Op::Range); ends != nullptr && known != nullptr) {
    const std::optional<Int> low = model_->integerOf(ends->operands[0]);
    const std::optional<Int> high = model_->integerOf(ends->operands[1]);
    if (low && high) return boolean(*low <= known->value.asInt() && known->value.asInt() <= *high);
  }
  return operation(Op::Member, {value, set});
}

ExprId Simplifier::cardinality(ExprId set) const {
  if (const auto* listed = (*model_)[set].as<Literal>())
    return integer(std::ssize(listed->value.items()));
  return operation(Op::Cardinality, {set});
}

ExprId Simplifier::isNotEmpty(ExprId set) const {
  if ((*model_)[set].as(Op::Hull) != nullptr) return boolean(true);
  if (const Operation* ends = (*model_)[set].as(Op::Range)) {
    return comparison(Op::GreaterEqual, ends->operands[1], ends->operands[0]);
  }
  return comparison(Op::Greater, cardinality(set), integer(0));
}

ExprId Simplifier::range(ExprId low, ExprId high) const {
  return operation(Op::Range, {low, high});
}

ExprId Simplifier::plus(ExprId term, Int offset) const {
  const Operation* lowered = (*model_)[term].as(Op::Subtract);
  if (lowered != nullptr && model_->integerOf(lowered->operands[1]) == offset)
    return lowered->operands[0];
  return offset < 0 ? arithmetic(Op::Subtract, term, integer(-offset))
                    : arithmetic(Op::Add, term, integer(offset));
}

ExprId Simplifier::ordinal(ExprId term) const {
  const Expr& expr = (*model_)[term];
  if (expr.type == intType) return term;
  if (const auto* name = expr.as<Literal>()) return integer(name->value.asInt());
  const Operation* named = expr.as(Op::Cast);
  return named != nullptr ? named->operands[0] : cast(term, intType);
}

ExprId Simplifier::filler(TypeId type) const {
  if (type == boolType) return boolean(false);
  if (model_->types.is(type, TypeKind::Set)) return emptySet(model_->types.element(type));
  return type == intType ? integer(0) : cast(integer(1), type);
}

ExprId Simplifier::cell(DeclId decl, const std::vector<ExprId>& indices) const {
  if (indices.empty()) return ref(decl);
  std::vector<ExprId> operands{ref(decl)};
  operands.insert(operands.end(), indices.begin(), indices.end());
  return operation(Op::Index, std::move(operands));
}

ExprId Simplifier::ownCell(DeclId decl) const {
  std::vector<ExprId> indices;
  for (const Dimension& dimension : (*model_)[decl].dimensions)
    indices.push_back(ref(dimension.binder));
  return cell(decl, indices);
}

ExprId Simplifier::arithmetic(Op op, ExprId a, ExprId b) const {
  const std::optional<Int> left = model_->integerOf(a);
  const std::optional<Int> right = model_->integerOf(b);
  if (left && right) {
    if (const std::optional<Int> result = folded(op, *left, *right)) return integer(*result);
  }
  const bool additive = op == Op::Add || op == Op::Subtract;
  const bool scales = op == Op::Multiply || op == Op::FloorDivide || op == Op::TruncDivide;
  if ((additive && right == 0) || (scales && right == 1)) return a;
  if ((op == Op::Add && left == 0) || (op == Op::Multiply && left == 1)) return b;
  return operation(op, {a, b});
}

ExprId Simplifier::apply(Op op, std::vector<ExprId> operands) const {
  if (op == Op::And || op == Op::Or) return junction(op, operands);
  if (operands.empty()) return operation(op, {});
  const ExprId a = operands.front();
  const ExprId b = operands.back();
  if (isComparison(op)) return comparison(op, a, b);
  const std::optional<Int> number = model_->integerOf(a);
  switch (op) {
    case Op::Not: return negation(a);
    case Op::Implies: return implies(a, b);
    case Op::Iff: return equivalence(a, b);
    case Op::If: return choice(a, operands[1], b);
    case Op::Member: return member(a, b);
    case Op::Cardinality: return cardinality(a);
    case Op::Annotated: {
      const ExprId whole = operation(op, std::move(operands));
      return (*model_)[a].isFixed() && namedCallOf(*model_, whole) ? a : whole;
    }
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Min:
    case Op::Max:
    case Op::FloorDivide:
    case Op::TruncDivide: return arithmetic(op, a, b);
    case Op::Negate: return number && *number != INT64_MIN ? integer(-*number) : operation(op, {a});
    case Op::FloorRoot: return number ? integer(floorRoot(*number)) : operation(op, {a});
    case Op::NonZero: return number ? integer(*number == 0 ? 1 : *number) : operation(op, {a});
    case Op::BoolToInt:
      return (*model_)[a].as<Literal>() != nullptr ? integer(model_->is(a, true) ? 1 : 0)
                                                   : operation(op, {a});
    default: return operation(op, std::move(operands));
  }
}

ExprId Simplifier::emptyReduction(Reduction reduction, ExprId body) const {
  const TypeId type = (*model_)[body].type;
  if (reduction == Reduction::Forall || reduction == Reduction::AllDifferent) return boolean(true);
  return reduction == Reduction::Collect ? emptySet(type) : filler(type);
}

ExprId Simplifier::underLeadingFilter(Reduction reduction, Clauses clauses, ExprId body) const {
  if (reduction == Reduction::Collect || reduction == Reduction::AllDifferent ||
      reduction == Reduction::List) {
    const ExprId once = range(integer(1), integer(1));
    clauses.insert(clauses.begin(), Clause::generator(local("once", intType), once));
    return reduce(reduction, std::move(clauses), body);
  }
  const ExprId filter = clauses.front().expr;
  clauses.erase(clauses.begin());
  const ExprId rest = reduce(reduction, std::move(clauses), body);
  if ((*model_)[filter].isFixed()) return choice(filter, rest, emptyReduction(reduction, body));
  if (reduction == Reduction::Forall) return implies(filter, rest);
  if (reduction == Reduction::Exists) return all({filter, rest});
  return arithmetic(Op::Multiply, rest, apply(Op::BoolToInt, {filter}));
}

/// What a fold with one generator and a trivial body says of that generator's set.
std::optional<ExprId> Simplifier::ofSet(Reduction reduction, const Clause& generator,
                                        ExprId body) const {
  const ExprId set = generator.expr;
  if (reduction == Reduction::Exists && model_->is(body, true)) return isNotEmpty(set);
  if (body != ref(*generator.binder)) return std::nullopt;
  if (reduction == Reduction::Collect) return set;
  const Operation* ends = (*model_)[model_->unfolded(set)].as(Op::Range);
  if (!isExtremum(reduction) || ends == nullptr) return std::nullopt;
  return ends->operands[reduction == Reduction::Minimum ? 0 : 1];
}

ExprId Simplifier::reduce(Reduction reduction, Clauses clauses, ExprId body) const {
  std::erase_if(clauses, [&](const Clause& clause) { return model_->is(clause.expr, true); });
  if (reduction == Reduction::List) {
    if (clauses.empty()) return operation(Op::ArrayOf, {body});
    return clauses.front().binder ? fold(reduction, std::move(clauses), body)
                                  : underLeadingFilter(reduction, std::move(clauses), body);
  }
  const ExprId unit = emptyReduction(reduction, body);
  const auto excludesAll = [&](const Clause& clause) {
    const auto* known = (*model_)[clause.expr].as<Literal>();
    return known != nullptr && (!clause.binder || known->value.items().empty());
  };
  if (body == unit || std::any_of(clauses.begin(), clauses.end(), excludesAll)) return unit;
  if (clauses.empty()) {
    if (reduction == Reduction::AllDifferent) return unit;
    return reduction == Reduction::Collect ? operation(Op::SetOf, {body}) : body;
  }
  if (!clauses.front().binder) return underLeadingFilter(reduction, std::move(clauses), body);

  // A safe extremum has a binding.
  if (isExtremum(reduction) && areFixed(*model_, clauses) && !dependsOn(*model_, body, clauses))
    return body;
  const Expr& inner = (*model_)[body];
  if (const Fold* nested = inner.as(reduction);
      nested != nullptr && (isQuantifier(reduction) || reduction == Reduction::Sum)) {
    clauses.insert(clauses.end(), nested->clauses.begin(), nested->clauses.end());
    return fold(reduction, std::move(clauses), nested->body);
  }
  const Operation* conditional = reduction == Reduction::Forall ? inner.as(Op::Implies) : nullptr;
  if (conditional != nullptr && (*model_)[conditional->operands[0]].isFixed()) {
    clauses.push_back(Clause::filter(conditional->operands[0]));
    return reduce(reduction, std::move(clauses), conditional->operands[1]);
  }
  const Operation* branches = reduction == Reduction::Forall ? inner.as(Op::If) : nullptr;
  if (branches != nullptr && model_->is(branches->operands[2], true)) {
    clauses.push_back(Clause::filter(branches->operands[0]));
    return reduce(reduction, std::move(clauses), branches->operands[1]);
  }
  if (clauses.size() == 1) {
    if (const std::optional<ExprId> direct = ofSet(reduction, clauses[0], body)) return *direct;
  }
  return fold(reduction, std::move(clauses), body);
}

ExprId Simplifier::count(Clauses clauses) const {
  return reduce(Reduction::Sum, std::move(clauses), integer(1));
}

}  // namespace calque::passes
