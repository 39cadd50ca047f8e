#include <algorithm>
#include <utility>

#include "ir/bounds/interval.hpp"
#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "passes/common/possible_members.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/relations/lowering.hpp"

namespace calque::passes {

using namespace ir;

ExprId Lowering::single(ExprId expr) { return terms(expr).front(); }

const Terms& Lowering::terms(ExprId expr) {
  for (const Scope* scope = scope_; scope != nullptr; scope = scope->outer) {
    if (const auto known = scope->lowered.find(expr); known != scope->lowered.end())
      return known->second;
    // Further out, the same binder may stand for something else.
    if (scope->binder && model_[expr].mentions(*scope->binder)) break;
  }
  Terms result = lower(expr);
  return scope_->lowered[expr] = std::move(result);
}

Terms Lowering::lower(ExprId expr) {
  const Expr& source = model_[expr];
  if (const std::optional<ExprId> value = foldedIfWide(expr)) return {*value};
  if (const auto* node = source.as<Operation>()) return operation(expr, *node);
  if (const auto* node = source.as<Fold>()) return {fold(expr, *node)};
  if (const auto* node = source.as<Call>()) {
    Call native = *node;
    for (ExprId& argument : native.arguments) argument = single(argument);
    return {at(expr).typed(std::move(native), source.type)};
  }
  if (const auto* node = source.as<Field>()) return {terms(node->tuple)[node->index]};
  if (model_.types.is(source.type, TypeKind::Tuple))
    return listMembers(model_, *representationOf(expr), {}).member;
  const ExprId meant = model_.types.is(source.type, TypeKind::Set) ? expanded(expr) : expr;
  return {meant == expr ? expr : single(meant)};
}

ExprId Lowering::inScope(Scope& scope, const std::function<ExprId()>& body) {
  const Prover::Scope assumptions(prover_);
  prover_.assume(scope.clauses);
  Scope* const outer = std::exchange(scope_, &scope);
  const ExprId result = body();
  scope_ = outer;
  return result;
}

/// Calls `body` inside `clauses`, giving it `lowered` followed by their lowered form.
ExprId Lowering::within(std::span<const Clause> clauses, Clauses lowered, const Body& body) {
  if (clauses.empty()) return body(lowered);
  const Clause& clause = clauses.front();
  prover_.extents().bind({clause});
  std::unique_ptr<Scope>& inner = scope_->inner[clause];
  if (!inner) {
    auto entered = std::make_unique<Scope>(Scope{.outer = scope_, .binder = clause.binder});
    if (clause.binder) {
      Listing listing = list(clause.expr, model_[*clause.binder].name);
      entered->clauses = std::move(listing.clauses);
      entered->lowered[at(clause.expr).ref(*clause.binder)] = std::move(listing.member);
    } else {
      entered->clauses = {Clause::filter(single(clause.expr))};
    }
    inner = std::move(entered);
  }
  lowered.insert(lowered.end(), inner->clauses.begin(), inner->clauses.end());
  return inScope(*inner, [&] { return within(clauses.subspan(1), std::move(lowered), body); });
}

ExprId Lowering::fold(ExprId expr, const Fold& node) {
  return within(node.clauses, {}, [&](Clauses clauses) {
    ExprId body = single(node.body);
    const Operation* counted =
        node.reduction == Reduction::Sum ? model_[body].as(Op::BoolToInt) : nullptr;
    if (counted != nullptr) {
      clauses.push_back(Clause::filter(counted->operands[0]));
      body = at(expr).integer(1);
    }
    return at(expr).reduce(node.reduction, std::move(clauses), body);
  });
}

ExprId Lowering::equality(ExprId expr, const Operation& node) {
  const Simplifier build = at(expr);
  const TypeId type = model_[node.operands[0]].type;
  if (model_.types.is(type, TypeKind::Set)) {
    const ExprId same = sameMembers(node.operands[0], node.operands[1]);
    return node.op == Op::Equal ? same : build.negation(same);
  }
  const Terms& left = terms(node.operands[0]);
  const Terms& right = terms(node.operands[1]);
  std::vector<ExprId> parts;
  parts.reserve(left.size());
  for (std::size_t i = 0; i < left.size(); ++i)
    parts.push_back(build.apply(node.op, {left[i], right[i]}));
  return node.op == Op::Equal ? build.all(parts) : build.any(parts);
}

/// Without negative operands both roundings agree, and every target has the truncating one.
ExprId Lowering::division(ExprId expr, const Operation& node) {
  const ExprId dividend = single(node.operands[0]);
  const ExprId divisor = single(node.operands[1]);
  const bool agree = prover_.atLeast(dividend, 0) && prover_.atLeast(divisor, 0);
  const Op truncating = node.op == Op::FloorDivide ? Op::TruncDivide : Op::TruncRemainder;
  return at(expr).apply(agree ? truncating : node.op, {dividend, divisor});
}

/// The cell of `array`. A literal of arrays becomes a literal of their cells.
ExprId Lowering::select(ExprId array, Terms indices) {
  const Simplifier build = at(array);
  if (indices.empty()) return single(array);
  if (const auto* ref = model_[array].as<Ref>()) return build.cell(ref->decl, indices);
  const Operation& node = *model_[array].as<Operation>();
  if (node.op == Op::Index) {
    for (std::size_t i = node.operands.size(); i-- > 1;)
      indices.insert(indices.begin(), single(node.operands[i]));
    return select(node.operands[0], std::move(indices));
  }
  Terms elements;
  for (const ExprId element : node.operands)
    elements.push_back(select(element, {indices.begin() + 1, indices.end()}));
  const std::optional<Int> place = model_.integerOf(indices.front());
  if (place && *place >= 1 && *place <= std::ssize(elements))
    return elements[static_cast<std::size_t>(*place - 1)];
  return build.operation(Op::Index,
                         {build.operation(Op::ArrayOf, std::move(elements)), indices.front()});
}

ExprId Lowering::variableChoice(ExprId condition, ExprId then, ExprId otherwise) const {
  const Simplifier build = at(condition);
  if (model_[condition].isFixed() || then == otherwise)
    return build.choice(condition, then, otherwise);
  if (model_[then].type == boolType) {
    return build.all({build.implies(condition, then), build.any({condition, otherwise})});
  }
  const ExprId taken = build.apply(Op::BoolToInt, {condition});
  if (model_.integerOf(otherwise) == 0 || (model_[then].isFixed() && model_[otherwise].isFixed())) {
    return build.apply(
        Op::Add, {otherwise, build.apply(Op::Multiply,
                                         {build.apply(Op::Subtract, {then, otherwise}), taken})});
  }
  return build.operation(Op::Index,
                         {build.operation(Op::ArrayOf, {otherwise, then}), build.plus(taken, 1)});
}

/// The value of a constant expression with a part that some target could not hold.
std::optional<ExprId> Lowering::foldedIfWide(ExprId expr) const {
  constexpr Int widestEverywhere = (Int{1} << 28) - 1;
  const Expr& source = model_[expr];
  const bool isScalar = source.type == intType || source.type == boolType;
  if (!isScalar || source.stage != Stage::Constant || !source.freeLocals.empty() ||
      source.as<Operation>() == nullptr)
    return std::nullopt;
  std::vector<ExprId> products;
  forEachNode(model_, {expr}, [&](ExprId id) {
    if (model_[id].as(Op::Multiply) != nullptr && model_[id].freeLocals.empty())
      products.push_back(id);
  });
  if (products.empty()) return std::nullopt;
  Evaluator evaluator(model_);
  const auto isWide = [&](ExprId id) {
    return Interval::point(evaluator.evaluate(id).value_or(Value()).asInt()).magnitude() >
           widestEverywhere;
  };
  const Evaluator::Result value = std::any_of(products.begin(), products.end(), isWide)
                                      ? evaluator.evaluate(expr)
                                      : std::nullopt;
  return value ? std::optional(at(expr).literal(*value, source.type)) : std::nullopt;
}

ExprId Lowering::clamped(ExprId term, ExprId set) {
  if (isInfinite(model_, set) || prover_.isWithin(term, set)) return term;
  return at(term).operation(Op::Clamp, {term, set});
}

Terms Lowering::application(const Operation& node) {
  const Representation& function = *representationOf(node.operands[0]);
  const std::vector<Dimension>& dimensions = model_[function.parts.front()].dimensions;
  const std::vector<ExprId>& declared =
      prover_.extents().columns(appliedFunction(model_, node).left);
  Terms indices = terms(node.operands[1]);
  for (std::size_t i = 0; i < indices.size(); ++i) {
    // Of an infinite left side, the array covers only what the data uses.
    if (isInfinite(model_, declared[i])) indices[i] = clamped(indices[i], dimensions[i].set);
  }
  Terms results;
  for (const DeclId part : function.parts) {
    results.push_back(contentOf(model_, at(node.operands[1]).cell(part, indices)));
  }
  return results;
}

ExprId Lowering::occurrence(ExprId option) {
  const Operation& node = *model_[option].as(Op::Apply);
  const DeclId array = representationOf(node.operands[0])->parts.front();
  const auto isPresent = [&](const Terms& indices) {
    return presenceOf(model_, at(option).cell(array, indices));
  };
  const Terms& argument = terms(node.operands[1]);
  const ExprId declared =
      productOf(model_, prover_.extents().columns(appliedFunction(model_, node).left));
  return isInfinite(model_, declared) ? lookUp(array, argument, isPresent) : isPresent(argument);
}

Terms Lowering::operation(ExprId expr, const Operation& node) {
  const Simplifier build = at(expr);
  const std::vector<ExprId>& operands = node.operands;
  switch (node.op) {
    case Op::Equal:
    case Op::NotEqual: return {equality(expr, node)};
    case Op::FloorDivide:
    case Op::FloorModulo: return {division(expr, node)};
    case Op::Member: return {member(terms(operands[0]), operands[1])};
    case Op::Cardinality: return {size(operands[0])};
    case Op::Image:
      return {overMembers(Reduction::Collect, expr,
                          [](const Terms& partner) { return partner.front(); })};
    case Op::Path: return {path(node)};
    case Op::If:
      if (model_[operands[0]].isFixed()) break;
      return {variableChoice(single(operands[0]), single(operands[1]), single(operands[2]))};
    case Op::Hull: {
      const Expr& set = model_[operands[0]];
      const bool isMeasurable = set.isFixed() || set.as<Fold>() != nullptr ||
                                set.as(Op::SetOf) != nullptr || set.as(Op::Range) != nullptr;
      if (isMeasurable) break;
      return {single(possibleMembers(model_, prover_, operands[0]))};
    }
    case Op::Apply: return application(node);
    case Op::ValueOrAny: return terms(operands[0]);
    case Op::Occurs: return {occurrence(operands[0])};
    case Op::Index: {
      Terms indices;
      for (std::size_t i = 1; i < operands.size(); ++i) indices.push_back(single(operands[i]));
      return {select(operands[0], std::move(indices))};
    }
    case Op::Clamp: {
      Terms components = terms(operands[0]);
      const std::vector<ExprId>& columns = prover_.extents().columns(operands[1]);
      for (std::size_t i = 0; i < components.size(); ++i)
        components[i] = clamped(components[i], column(columns[i], "column"));
      return components;
    }
    default: break;
  }
  Terms lowered;
  for (const ExprId operand : operands) {
    for (const ExprId component : terms(operand)) lowered.push_back(component);
  }
  if (node.op == Op::TupleOf) return lowered;
  if (node.op == Op::Cast) return {build.cast(lowered.front(), model_[expr].type)};
  return {build.apply(node.op, std::move(lowered))};
}

}  // namespace calque::passes
