// Calls and operators.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "backends/minizinc/equivalences.hpp"
#include "backends/minizinc/shapes.hpp"
#include "backends/minizinc/steering/hazards.hpp"
#include "backends/minizinc/steering/walk.hpp"
#include "backends/minizinc/vocabulary.hpp"
#include "backends/minizinc/weighted_truths.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::minizinc {

using namespace ir;

ExprId Steering::call(ExprId id, Call node, Context context) {
  const Function& function = model_.functions[node.function];
  // MiniZinc may compute a definition again to print it, and then stops at an absent value.
  if (isInDeclaration_ && context != Context::Fixed && function.isStandard &&
      function.name == "deopt" && function.result == intType) {
    ExprId option = visit(node.arguments[0], context);
    if (!totality_.isTotal(node.arguments[0])) option = hoist("term", option);
    return rebuilt(id, Operation{Op::Default, {option, at(id).integer(0)}});
  }
  const Passing passing = passingOf(function);
  if (!function.isStandard || model_[id].type == boolType)
    countsExactly_ = function.isStandard && context == Context::Mixed;
  for (ExprId& argument : node.arguments) {
    if (passing == Passing::Strict) {
      const bool isExposed = context > Context::Root && model_[id].type == boolType &&
                             mayFailByDecision(model_, argument) && !totality_.isTotal(argument);
      argument = operand(argument, context);
      // MiniZinc takes two equal calls for one, and then requires their arguments to be defined.
      if (isExposed) argument = hoist("term", argument);
    } else {
      argument = scoped(argument, passing == Passing::Alternatives ? reified(context) : context);
    }
  }
  node.function = substitutes_.callee(node, context > Context::Root);
  const Function& callee = model_.functions[node.function];
  // Its conditions are half-reified once, for all equal calls.
  if (!callee.isStandard && context != Context::Fixed && model_[id].type != boolType)
    isFragile_ = isFragile_ || !totality_.isTotal(substitutes_.originalOf(node.function));
  // A function on variables is flattened, whatever its arguments are.
  if (!callee.isStandard)
    reach(node.function, callee.hasFixedResult ? context : std::max(context, Context::Root));
  return rebuilt(id, std::move(node));
}

ExprId Steering::operation(ExprId id, Operation node, Context context) {
  std::vector<ExprId>& operands = node.operands;
  const auto all = [&](Context inside) {
    for (ExprId& each : operands) each = scoped(each, inside);
  };
  switch (node.op) {
    case Op::And: all(context); break;
    case Op::Or: all(reified(context)); break;
    case Op::Implies:
      // Only at the root does a fixed premise keep the conclusion from being evaluated.
      operands[1] = context == Context::Root && isFixed(operands[0])
                        ? scopedWhere(operands[0], true, operands[1], context)
                        : scoped(operands[1], reified(context));
      operands[0] = scoped(operands[0], mixed(context));
      // There it evaluates a fixed premise without flattening the calls in it.
      if (context <= Context::Root && isFixed(operands[0]) && callsOnVariables(model_, operands[0]))
        node = {Op::If, {operands[0], operands[1], at(id).boolean(true)}};
      break;
    case Op::If: {
      const Context inside = isFixed(operands[0]) ? context : reified(context);
      operands[1] = scopedWhere(operands[0], true, operands[1], inside);
      operands[2] = scopedWhere(operands[0], false, operands[2], inside);
      operands[0] = scoped(operands[0], mixed(context));
      break;
    }
    case Op::Default:
    case Op::IsDefined:
    case Op::BoolToInt: all(mixed(context)); break;
    case Op::Annotated:
    case Op::Assert:
    case Op::Require:
    case Op::ArrayOf:
    case Op::Concat:
    case Op::Reshape: all(context); break;
    default: return strict(id, std::move(node), context);
  }
  return rebuilt(id, std::move(node));
}

/// Whether MiniZinc may mistake the way in which an operand of `node` matters.
bool Steering::misleads(const Operation& node, std::size_t place, Context context) const {
  const auto isVariable = [&](ExprId each) { return !isFixed(each); };
  if (node.op == Op::Equal || node.op == Op::NotEqual || node.op == Op::Member) return false;
  if (isComparison(node.op)) return context == Context::Mixed;
  if (node.op == Op::Index) return countsExactly_ || place > 0;
  const bool scales = node.op == Op::Multiply || node.op == Op::TruncDivide;
  return countsExactly_ || (scales && std::ranges::all_of(node.operands, isVariable));
}

ExprId Steering::strict(ExprId id, Operation node, Context context) {
  const Operation before = node;
  if (context >= (node.op == Op::Equal ? Context::Positive : Context::Root)) checkProducts(node);
  const bool isExposed = context > Context::Root && !isFixed(id);
  for (std::size_t i = 0; i < node.operands.size(); ++i) {
    ExprId& each = node.operands[i];
    countsExactly_ = misleads(before, i, context);
    each = operand(each, context);
    if ((isExposed ? mishandles(model_, before, i) : skipsCells(model_, id, i)) &&
        !totality_.isTotal(before.operands[i]))
      each = hoist("term", each);
  }
  const Builder build = at(id);
  if (isExposed && isDivision(node.op) && !isFixed(before.operands[1]) &&
      !totality_.isNonZero(before.operands[1])) {
    // The same division in two contexts can admit too much.
    ExprId& divisor = node.operands[1];
    if (model_[divisor].as<Ref>() == nullptr) divisor = hoist("divisor", divisor);
    hoisted_.push_back({{}, build.operation(Op::NotEqual, {divisor, build.integer(0)})});
    divisor = build.operation(Op::NonZero, {divisor});
  }
  if (node.op == Op::Index && model_[id].type == intType && context != Context::Fixed &&
      totality_.isEmpty(before.operands[0])) {
    hoisted_.push_back({{}, build.boolean(false)});
    return build.integer(0);
  }
  if (context == Context::Root && isEquivalence(original_, before) &&
      mayLoseVariable(original_, before)) {
    return build.operation(Op::NotEqual,
                           {build.operation(Op::Not, {node.operands[0]}), node.operands[1]});
  }
  if (isExposed && mayWeighTruths(original_, before)) {
    if (node.op == Op::NotEqual) {
      const ExprId gap = build.operation(Op::Abs, {build.operation(Op::Subtract, node.operands)});
      return build.operation(Op::Greater, {gap, build.integer(0)});
    }
    isFragile_ = isFragile_ || context == Context::Mixed;
  }
  return rebuilt(id, std::move(node));
}

/// Unless an equation that must hold bounds it, a product gets a variable of its whole range.
void Steering::checkProducts(const Operation& node) {
  for (const ExprId each : node.operands) {
    const Operation* product = model_[each].as(Op::Multiply);
    if (product == nullptr || isFixed(product->operands[0]) || isFixed(product->operands[1])) {
      continue;
    }
    const Interval values = comparer_.ranges().of(each);
    if (!values.finite() || values.magnitude() <= largestVariableValue) continue;
    throw Error(model_[each].span,
                fmt::format("this value can reach {}, but target 'minizinc' holds integers only "
                            "up to {}",
                            values.high > largestVariableValue ? values.high : values.low,
                            largestVariableValue));
  }
}

}  // namespace calque::backends::minizinc
