#include "frontends/casper/lower/terms.hpp"

#include <algorithm>

#include "ir/traverse.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::casper {

using ir::ExprId;
using ir::Op;
using ir::Operation;

bool hasPartialOperator(const ir::Model& model, ExprId expr) {
  return anyNode(model, expr, [&](const ir::Expr& part) {
    const auto* node = part.as<Operation>();
    return node != nullptr &&
           (node->op == Op::Index || node->op == Op::Require ||
            (isDivision(node->op) && model.integerOf(node->operands[1]).value_or(0) == 0));
  });
}

ExprId Terms::cell(ir::DeclId decl, const std::vector<ExprId>& indices) const {
  return indices.empty() ? ref(decl) : operation(Op::Index, joined({ref(decl)}, indices));
}

bool Terms::reads(ExprId expr) {
  if (const auto found = reads_.find(expr); found != reads_.end()) return found->second;
  const auto* node = model[expr].as<Operation>();
  bool result = node != nullptr && isReading(node->op);
  forEachChild(model[expr].node, [&](ExprId child) { result = result || reads(child); });
  return reads_[expr] = result;
}

std::optional<Int> Terms::constant(ExprId expr) {
  return model[expr].stage == ir::Stage::Constant ? known(expr) : std::nullopt;
}

std::optional<Int> Terms::known(ExprId expr) {
  const bool isCall = anyNode(model, expr, [](const ir::Expr& e) { return e.as<ir::Call>(); });
  if (!model.isKnown(expr) || isCall) return std::nullopt;
  const ir::Evaluator::Result value = evaluator.evaluate(expr);
  return value ? std::optional(value->asInt()) : std::nullopt;
}

Terms::Shifted Terms::shifted(ExprId term, bool seesConstants) const {
  const ExprId seen = seesConstants ? model.unfolded(term) : term;
  if (const std::optional<Int> value = model.integerOf(seen)) return {std::nullopt, *value};
  const auto* node = model[seen].as<Operation>();
  if (node == nullptr || (node->op != Op::Add && node->op != Op::Subtract)) return {seen};
  const std::optional<Int> step = model.integerOf(node->operands[1]);
  if (!step) return {seen};
  const Shifted rest = shifted(node->operands[0], seesConstants);
  const std::optional<Int> offset =
      node->op == Op::Add ? checkedAdd(rest.offset, *step) : checkedSubtract(rest.offset, *step);
  return offset ? Shifted{rest.base, *offset} : Shifted{seen};
}

ExprId Terms::plus(ExprId term, Int offset) const {
  const auto [base, own] = shifted(term, false);
  const std::optional<Int> total = checkedAdd(own, offset);
  if (!total || *total == INT64_MIN) return operation(Op::Add, {term, integer(offset)});
  if (!base) return integer(*total);
  if (*total == 0) return *base;
  return operation(*total > 0 ? Op::Add : Op::Subtract, {*base, integer(std::abs(*total))});
}

ExprId Terms::arithmetic(Op op, ExprId a, ExprId b) const {
  const std::optional<Int> left = model.integerOf(a);
  const std::optional<Int> right = model.integerOf(b);
  if (right && *right != INT64_MIN && (op == Op::Add || op == Op::Subtract)) {
    return plus(a, op == Op::Add ? *right : -*right);
  }
  if ((left == 0 && op == Op::Add) || (left == 1 && op == Op::Multiply)) return b;
  if (right == 1 && (op == Op::Multiply || op == Op::FloorDivide)) return a;
  const ExprId result = operation(op, {a, b});
  if (!left || !right || (isDivision(op) && right == 0)) return result;
  return integer(ir::Evaluator(model).evaluate(result)->asInt());
}

std::optional<Int> Terms::least(ExprId term) const {
  const auto [base, offset] = shifted(term, true);
  if (!base) return offset;
  std::optional<Int> bound;
  const ir::Expr& expr = model[*base];
  const Operation* lookup = expr.as(Op::Index);
  if (const auto* name = (lookup != nullptr ? model[lookup->operands[0]] : expr).as<ir::Ref>()) {
    const auto* domain = std::get_if<ir::ElementOf>(&model[name->decl].domain);
    const auto binder = rangeOfBinder_.find(name->decl);
    if (domain != nullptr || binder != rangeOfBinder_.end()) {
      const ExprId set = domain != nullptr ? domain->set : binder->second;
      bound = least(model[set].as(Op::Range)->operands[0]);
    }
  } else if (const Operation* larger = expr.as(Op::Max)) {
    bound = std::max(least(larger->operands[0]), least(larger->operands[1]));
  }
  return bound ? checkedAdd(*bound, offset) : std::nullopt;
}

ExprId Terms::range(ExprId low, ExprId high) const {
  // Up to the length of a list: where that is 0 only because of its `max`, the range is empty
  // anyway.
  const auto [base, offset] = shifted(high, true);
  const Operation* length = base ? model[*base].as(Op::Max) : nullptr;
  if (length != nullptr && model.integerOf(length->operands[1]) == 0 && least(low) > offset) {
    high = plus(length->operands[0], offset);
  }
  return operation(Op::Range, {low, high});
}

std::optional<ExprId> Terms::declaredEnd(ExprId term, bool isHigh) const {
  const auto [base, offset] = shifted(term, false);
  const Operation* lookup = base ? model[*base].as(Op::Index) : nullptr;
  const auto* array = lookup != nullptr ? model[lookup->operands[0]].as<ir::Ref>() : nullptr;
  const auto* domain =
      array != nullptr ? std::get_if<ir::ElementOf>(&model[array->decl].domain) : nullptr;
  if (domain == nullptr) return std::nullopt;
  return plus(model[domain->set].as(Op::Range)->operands[isHigh ? 1 : 0], offset);
}

ExprId Terms::count(ExprId low, ExprId high) const {
  const ExprId size = plus(arithmetic(Op::Subtract, high, low), 1);
  return least(size) >= 0 ? size : arithmetic(Op::Max, size, integer(0));
}

ir::Clause Terms::generator(const std::string& name, ExprId low, ExprId high) {
  const ir::DeclId binder = build().local(name, ir::intType);
  return ir::Clause::generator(binder, rangeOfBinder_[binder] = range(low, high));
}

ExprId Terms::isBetween(ExprId index, ExprId low, ExprId high) {
  const ExprId set = range(low, high);
  const auto* name = model[index].as<ir::Ref>();
  if (name != nullptr && rangeOfBinder_.contains(name->decl) &&
      rangeOfBinder_.at(name->decl) == set) {
    return boolean(true);
  }
  const ExprId condition = operation(Op::Member, {index, set});
  const std::optional<Int> holds = constant(condition);
  return holds ? boolean(*holds != 0) : condition;
}

ExprId Terms::number(ExprId term) const {
  if (typeOf(term) != ir::boolType) return term;
  if (model[term].as<ir::Literal>() != nullptr) return integer(model.is(term, true) ? 1 : 0);
  return operation(Op::BoolToInt, {term});
}

ExprId Terms::truth(ExprId term) const {
  if (typeOf(term) != ir::intType) return term;
  if (const Operation* counted = model[term].as(Op::BoolToInt)) return counted->operands[0];
  return comparison(Op::Equal, term, integer(1));
}

ExprId Terms::comparison(Op op, ExprId a, ExprId b) const {
  const std::optional<Int> left = model.integerOf(a);
  const std::optional<Int> right = model.integerOf(b);
  if (!left || !right) return operation(op, {a, b});
  if (op == Op::Equal || op == Op::NotEqual) return boolean((left == right) == (op == Op::Equal));
  if (left == right) return boolean(op == Op::LessEqual || op == Op::GreaterEqual);
  return boolean((left < right) == (op == Op::Less || op == Op::LessEqual));
}

ExprId Terms::negation(ExprId formula) const {
  if (model[formula].as<ir::Literal>() != nullptr) return boolean(model.is(formula, false));
  const auto* node = model[formula].as<Operation>();
  const bool turns = node != nullptr && isComparison(node->op) &&
                     (isFixed(formula) || !hasPartialOperator(model, formula));
  return turns ? operation(negated(node->op), node->operands) : operation(Op::Not, {formula});
}

ExprId Terms::junction(Op op, const std::vector<ExprId>& operands) const {
  const bool isGoal = !operands.empty() && typeOf(operands.front()) == ir::goalType;
  const ExprId unit = isGoal ? outcome(op == Op::And) : boolean(op == Op::And);
  std::vector<ExprId> kept;
  for (const ExprId operand : operands) {
    if (operand != unit) kept.push_back(operand);
  }
  if (kept.empty()) return unit;
  return kept.size() == 1 ? kept.front() : operation(op, std::move(kept));
}

ExprId Terms::choice(ExprId condition, ExprId then, ExprId otherwise) const {
  if (model.is(condition, false)) return otherwise;
  if (model.is(condition, true) || then == otherwise) return then;
  return operation(Op::If, {condition, then, otherwise});
}

ExprId Terms::require(ExprId condition, ExprId value) const {
  return model.is(condition, true) ? value : operation(Op::Require, {condition, value});
}

ExprId Terms::fold(ir::Reduction reduction, const ir::Clause& clause, ExprId body) const {
  return build().fold(reduction, {clause}, body);
}

ExprId Terms::wherever(const ir::Clause& clause, ExprId body) const {
  const ExprId unit = typeOf(body) == ir::goalType ? outcome(true) : boolean(true);
  if (body == unit) return unit;
  return clause.binder ? fold(ir::Reduction::Forall, clause, body)
                       : choice(clause.expr, body, unit);
}

}  // namespace calque::frontends::casper
