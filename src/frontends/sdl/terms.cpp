#include "frontends/sdl/terms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ir/traverse.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends::sdl {

using ir::Op;

ExprId Terms::variable(Variable about, ir::TypeId type) {
  const DeclId id = build_.local("", type);
  variables_.emplace(id, std::move(about));
  return build_.ref(id);
}

std::optional<DeclId> Terms::variableIn(ExprId term) const {
  const auto* ref = model_[ir::withoutCasts(model_, term)].as<ir::Ref>();
  return ref != nullptr ? std::optional(ref->decl) : std::nullopt;
}

ExprId Terms::integer(Int value, Span span) const {
  if (!ir::fitsRules(value)) throw Error(span, ir::beyondRules(value));
  return build_.integer(value);
}

ExprId Terms::as(ExprId term, ir::TypeId type) const {
  term = ir::withoutCasts(model_, term);
  return model_[term].type == type ? term : build_.cast(term, type);
}

std::optional<ExprId> Terms::folded(Op op, const std::vector<ExprId>& operands) const {
  const std::optional<Int> first = model_.integerOf(operands.front());
  const std::optional<Int> last = model_.integerOf(operands.back());
  if (!first || !last || op == Op::Range) return std::nullopt;
  const std::optional<Int> result = ir::calculate(op, *first, *last);
  return result ? std::optional(integer(*result, span_)) : std::nullopt;
}

ExprId Terms::arithmetic(Op op, std::vector<ExprId> operands) const {
  for (ExprId& operand : operands) operand = as(operand, ir::intType);
  if (const std::optional<ExprId> literal = folded(op, operands)) return *literal;
  return build_.operation(op, std::move(operands));
}

ExprId Terms::record(ir::RecordId id, std::vector<ExprId> arguments) const {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    arguments[i] = as(arguments[i], model_.records[id].attributes[i].type);
  }
  return build_.typed(ir::Construct{indexOf(id), std::move(arguments)}, model_.types.record(id));
}

std::vector<ExprId> Terms::partsOf(ExprId term) const {
  return std::get<ir::Construct>(model_[term].node).arguments;
}

ExprId Terms::replaced(ExprId term, ExprId old, ExprId replacement) const {
  if (!mentions(term, model_[old].freeLocals.front())) return term;
  term = ir::withoutCasts(model_, term);
  if (term == old) return replacement;
  std::vector<ExprId> parts;
  ir::forEachChild(model_[term].node,
                   [&](ExprId part) { parts.push_back(replaced(part, old, replacement)); });
  if (const auto* operation = model_[term].as<ir::Operation>()) {
    return arithmetic(operation->op, std::move(parts));
  }
  return parts.empty() ? term : record(model_.types.recordOf(model_[term].type), std::move(parts));
}

std::optional<Solved> Terms::solve(DeclId unknown, ExprId side, ExprId other) const {
  if (mentions(other, unknown)) return std::nullopt;
  Solved solved{other};
  while (variableIn(side) != unknown) {
    const auto* step = model_[side].as<ir::Operation>();
    if (step == nullptr) return std::nullopt;
    const bool isFirst = mentions(step->operands.front(), unknown);
    side = isFirst ? step->operands.front() : step->operands.back();
    const ExprId rest = isFirst ? step->operands.back() : step->operands.front();
    if (step->op != Op::Negate && mentions(rest, unknown)) return std::nullopt;
    if (step->op == Op::Negate) {
      solved.value = arithmetic(Op::Negate, {solved.value});
    } else if (step->op == Op::Add) {
      solved.value = arithmetic(Op::Subtract, {solved.value, rest});
    } else if (step->op == Op::Subtract) {
      solved.value = isFirst ? arithmetic(Op::Add, {solved.value, rest})
                             : arithmetic(Op::Subtract, {rest, solved.value});
    } else if (step->op == Op::Multiply && model_.integerOf(rest).value_or(0) != 0) {
      solved.remainders.push_back(arithmetic(Op::TruncRemainder, {solved.value, rest}));
      solved.value = arithmetic(Op::TruncDivide, {solved.value, rest});
    } else {
      return std::nullopt;
    }
  }
  return solved;
}

bool Terms::isTotal(ExprId term) const {
  return !ir::anyNode(model_, term, [&](const ir::Expr& expr) {
    const auto* operation = expr.as<ir::Operation>();
    if (operation == nullptr) return false;
    if (operation->op == Op::Cast) return expr.type != ir::anyType;
    return operation->op == Op::Range ||
           (isDivision(operation->op) && model_.integerOf(operation->operands[1]).value_or(0) == 0);
  });
}

}  // namespace calque::frontends::sdl
