// The interpreter's connectives, which serve formulas, searches and goals alike.
#include <algorithm>

#include "frontends/casper/lower/interpreter.hpp"
#include "ir/traverse.hpp"

namespace calque::frontends::casper {

using ir::Clause;
using ir::ExprId;
using ir::Op;

Value Interpreter::formula(const Tree& tree, const Place& place) {
  const std::size_t first = context.steps.size();
  Value value = evaluate(tree, place);
  if (values.isSearch(value)) return value;
  return context.closed(first, {decided(terms.truth(values.scalar(value)))}, place.inSearch);
}

ExprId Interpreter::truthOf(const Tree& tree, const Place& place) {
  return terms.truth(values.scalar(formula(tree, place.operand())));
}

/// A literal, if the condition needs no data.
ExprId Interpreter::decided(ExprId condition) {
  const std::optional<Int> value = terms.constant(condition);
  return value ? terms.boolean(*value != 0) : condition;
}

Value Interpreter::comparison(const Tree& tree, const Place& place) {
  std::vector<ExprId> sides{scalar(tree[0], place)};
  std::vector<ExprId> links;
  for (std::size_t i = 1; i < tree.children.size(); i += 2) {
    const Value side{scalar(tree[i + 1], place)};
    const bool isShared = i + 2 < tree.children.size();
    sides.push_back(values.scalar(isShared ? context.settled(side, "middle") : side));
    const ExprId left = sides[sides.size() - 2];
    if (terms.typeOf(left) != terms.typeOf(sides.back())) {
      throw NotParametric(terms.span, "a string and a number have no type in common");
    }
    links.push_back(terms.comparison(tree[i].op, left, sides.back()));
  }
  return {guard(tree, sides, terms.junction(Op::And, links))};
}

/// Joins the operands from `first` on. A fixed one guards those after it.
Value Interpreter::junction(Op op, std::size_t count,
                            const std::function<Value(std::size_t)>& operand, const Place& place,
                            std::size_t first) {
  std::vector<Value> operands;
  for (std::size_t i = first; i < count; ++i) {
    const Value& value = operands.emplace_back(operand(i));
    if (values.isSearch(value) || !terms.isFixed(*value.as<ExprId>())) continue;
    const ExprId left = *value.as<ExprId>();
    if (terms.model.is(left, op == Op::And)) continue;
    if (terms.model.is(left, op == Op::Or) || i + 1 == count) break;
    const Value rest = context.under(Clause::filter(op == Op::And ? left : terms.negation(left)),
                                     [&] { return junction(op, count, operand, place, i + 1); });
    operands.back() = skipping(op, left, rest, place);
    break;
  }
  return joined(op, operands, place);
}

/// `left op right`, where `right` counts only if the fixed `left` does not decide.
Value Interpreter::skipping(Op op, ExprId left, const Value& right, const Place& place) {
  if (const auto* goal = right.as<Goal>(); goal != nullptr && op == Op::And) {
    Goal guarded = *goal;
    guarded.tree = terms.require(left, goal->tree);
    return {guarded};
  }
  const Value decisive{terms.boolean(op == Op::Or)};
  const auto isPartial = [&](ExprId expr) {
    return anyNode(terms.model, expr, [](const ir::Expr& part) {
      return part.as(Op::Require) != nullptr || part.as<ir::Call>() != nullptr;
    });
  };
  const bool isTest = !values.isSearch(right) && terms.isFixed(*right.as<ExprId>());
  if (isTest && !isPartial(*right.as<ExprId>())) return joined(op, {{left}, right}, place);
  Value skipped =
      op == Op::And ? values.choose(left, right, decisive) : values.choose(left, decisive, right);
  if (terms.model.semantics != ir::Semantics::Kleene || !isPartial(left)) return skipped;
  return values.choose(terms.operation(Op::IsDefined, {left}), skipped,
                       joined(op, {{left}, right}, place));
}

Value Interpreter::joined(Op op, const std::vector<Value>& operands, const Place& place) {
  if (operands.size() == 1) return operands.front();
  const auto isSearch = [&](const Value& each) { return values.isSearch(each); };
  const auto isGoal = [](const Value& each) { return each.as<Goal>() != nullptr; };
  const auto searches = std::count_if(operands.begin(), operands.end(), isSearch);
  const bool hasGoal = std::any_of(operands.begin(), operands.end(), isGoal);
  Goal result;
  std::vector<ExprId> parts;
  for (const Value& operand : operands) {
    const auto* goal = operand.as<Goal>();
    if (goal != nullptr && op == Op::And && searches == 1 && &operand == &operands.back()) {
      result = *goal;
      parts.push_back(goal->tree);
    } else if (searches == 0) {
      parts.push_back(*operand.as<ExprId>());
    } else if (hasGoal && !place.inSearch && !isSearch(operand)) {
      parts.push_back(terms.operation(Op::Post, {*operand.as<ExprId>()}));
    } else {
      parts.push_back(values.search(operand));
    }
    result.asksForAll = result.asksForAll || (goal != nullptr && goal->asksForAll);
  }
  result.tree = parts.empty() ? terms.boolean(op == Op::And) : terms.junction(op, parts);
  return hasGoal ? Value{result} : Value{result.tree};
}

Value Interpreter::implication(const Tree& tree, const Place& place) {
  const auto operand = [&](std::size_t i) { return truthOf(tree[i], place); };
  const ExprId premise = operand(0);
  if (!terms.isFixed(premise)) return {terms.operation(Op::Implies, {premise, operand(1)})};
  if (terms.model.is(premise, false)) return {terms.boolean(true)};
  if (terms.model.is(premise, true)) return {operand(1)};
  const Value conclusion =
      context.under(Clause::filter(premise), [&] { return Value{operand(1)}; });
  if (terms.model.semantics == ir::Semantics::Kleene) {
    return skipping(Op::Or, terms.negation(premise), conclusion, place);
  }
  return values.choose(premise, conclusion, {terms.boolean(true)});
}

Value Interpreter::conditional(ExprId condition, const std::function<Value(bool)>& branch) {
  if (const std::optional<Int> taken = terms.constant(condition)) return branch(*taken != 0);
  const Value then = context.under(Clause::filter(condition), [&] { return branch(true); });
  const Value otherwise =
      context.under(Clause::filter(terms.negation(condition)), [&] { return branch(false); });
  return values.choose(condition, then, otherwise);
}

Value Interpreter::among(const Tree& tree, const Place& place) {
  const ExprId term = scalar(tree[0], place);
  const Value whole = evaluate(tree[1], place);
  const List& list = values.list(whole);
  if (list.items) {
    std::vector<ExprId> members;
    for (const Value& item : *list.items) members.push_back(values.scalar(item));
    if (members.empty()) return {terms.boolean(false)};
    return {terms.operation(Op::Member, {term, terms.operation(Op::SetOf, std::move(members))})};
  }
  const Sweep& sweep = *list.sweep;
  const ir::Clause each = terms.generator("i", sweep.low, sweep.high);
  const ExprId member = values.scalar(values.at(sweep, terms.ref(*each.binder)));
  const bool isRange = member == terms.ref(*each.binder);
  return {terms.operation(
      Op::Member, {term, isRange ? each.expr : terms.fold(ir::Reduction::Collect, each, member)})};
}

Value Interpreter::assignment(const Tree& tree, const Place& place) {
  const Value target = evaluate(tree[0], place);
  if (target.as<Reference>() == nullptr) throw NotParametric(tree[0].span, "expected a reference");
  return {terms.operation(Op::Store, {target.as<Reference>()->place, scalar(tree[1], place)})};
}

Value Interpreter::once(const Tree& tree, const Place& place) {
  const Value operand = formula(tree[0], place);
  const ExprId first = terms.operation(Op::Once, {values.search(operand)});
  const auto* goal = operand.as<Goal>();
  return goal != nullptr ? Value{Goal{first, goal->asksForAll}} : Value{first};
}

Value Interpreter::solve(const Value& operand) {
  if (operand.as<Goal>() != nullptr) return operand;
  const auto* fields = operand.get<Record>();
  if (fields == nullptr) throw NotParametric(terms.span, "solve takes a goal or a record");
  Goal result;
  std::vector<ExprId> parts{terms.outcome(true)};
  if (const Value* constraints = fields->find("constraints")) {
    parts.push_back(terms.operation(Op::Post, {values.logic(*constraints)}));
  }
  if (const Value* search = fields->find("search")) {
    parts.push_back(values.search(*search));
    result.asksForAll = search->as<Goal>() != nullptr && search->as<Goal>()->asksForAll;
  }
  result.tree = terms.junction(Op::And, parts);
  return {result};
}

}  // namespace calque::frontends::casper
