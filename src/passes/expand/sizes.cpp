// Sizes and conditions that the expansion itself brings in, made as plain as the known values
// allow.
#include "passes/expand/expander.hpp"

namespace calque::passes {

using namespace ir;

ExprId Expander::settled(ExprId condition) {
  const std::optional<bool> truth = trials_.verdict(context_, condition);
  return truth ? at(condition).boolean(*truth) : condition;
}

ExprId Expander::sizeOf(ExprId set) {
  const PartialBuilder build = at(set);
  const ExprId size = build.sizeOf(set);
  const Operation* ends = model_[model_.unfolded(set)].as(Op::Range);
  if (ends == nullptr || model_.integerOf(size) || !model_[set].isFixed()) return size;
  const ExprId span = build.span(ends->operands[0], ends->operands[1]);
  const bool isCount = model_[span].as(Op::Cardinality) != nullptr;
  return isCount || trials_.holds(context_, build.apply(Op::GreaterEqual, {span, build.integer(0)}))
             ? span
             : size;
}

ExprId Expander::lowOf(ExprId set) {
  const PartialBuilder build = at(set);
  const ExprId low = build.lowOf(set);
  const Operation* unlessEmpty = model_[low].as(Op::If);
  if (unlessEmpty == nullptr || model_[model_.unfolded(set)].as(Op::Range) != nullptr) return low;
  return build.choice(settled(unlessEmpty->operands[0]), unlessEmpty->operands[1],
                      unlessEmpty->operands[2]);
}

/// `value` comes from the library, whose code provides for cases that may not arise here.
ExprId Expander::plainer(ExprId value) {
  const Expr& expr = model_[value];
  if (!expr.isFixed()) return value;
  if (expr.type == boolType) return settled(value);
  if (const Operation* size = expr.as(Op::Cardinality)) return sizeOf(size->operands[0]);
  const auto* pair = expr.as<Operation>();
  if (pair == nullptr || (pair->op != Op::Min && pair->op != Op::Max)) return value;
  const Op wins = pair->op == Op::Min ? Op::LessEqual : Op::GreaterEqual;
  const ExprId a = pair->operands[0];
  const ExprId b = pair->operands[1];
  if (a == b || trials_.holds(context_, at(value).apply(wins, {a, b}))) return a;
  return trials_.holds(context_, at(value).apply(wins, {b, a})) ? b : value;
}

}  // namespace calque::passes
