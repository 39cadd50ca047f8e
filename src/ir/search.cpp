#include "ir/search.hpp"

#include <set>

#include "ir/traverse.hpp"

namespace calque::ir {
namespace {

std::optional<ExprId> firstOf(const Model& model, ExprId expr, bool (*test)(Op)) {
  std::optional<ExprId> found;
  forEachNode(model, {expr}, [&](ExprId id) {
    const auto* node = model[id].as<Operation>();
    if (!found && node != nullptr && test(node->op)) found = id;
  });
  return found;
}

}  // namespace

std::optional<ExprId> firstStateRead(const Model& model, ExprId expr) {
  return firstOf(model, expr, [](Op op) { return isReading(op) && op != Op::NewReference; });
}

std::optional<ExprId> firstOrderedStep(const Model& model, ExprId expr) {
  return firstOf(model, expr,
                 [](Op op) { return isReading(op) || op == Op::Once || op == Op::Store; });
}

std::string describeStep(const Model& model, ExprId step) {
  switch (model[step].as<Operation>()->op) {
    case Op::Once: return "once";
    case Op::CurrentMin: return "a current bound (inf)";
    case Op::CurrentMax: return "a current bound (sup)";
    case Op::Store: return "an assignment to a reference";
    case Op::Load: return "the content of a reference";
    default: return "a reference";
  }
}

bool isCurrentRange(const Model& model, ExprId set, ExprId term) {
  const auto isBound = [&](ExprId end, Op op) {
    return model[end].as(op) != nullptr && model[end].as(op)->operands[0] == term;
  };
  const Operation* range = model[set].as(Op::Range);
  return range != nullptr && isBound(range->operands[0], Op::CurrentMin) &&
         isBound(range->operands[1], Op::CurrentMax);
}

bool hasDisjointLeaves(const Model& model, ExprId goal) {
  const Expr& expr = model[goal];
  if (expr.type != goalType || expr.as(Op::Once) != nullptr) return true;
  if (expr.as(Op::Or) != nullptr || expr.as(Reduction::Exists) != nullptr) return false;
  if (const Operation* complete = expr.as(Op::Complete); complete != nullptr) {
    if (complete->operands.size() > 1) return true;
  }
  const Operation* label = expr.as(Op::Label);
  if (const Operation* listed = label ? model[label->operands.back()].as(Op::ArrayOf) : nullptr) {
    std::set<std::optional<Int>> values{std::nullopt};
    for (const ExprId value : listed->operands) values.insert(model.integerOf(value));
    return values.size() > listed->operands.size();
  }
  bool disjoint = true;
  forEachChild(expr.node,
               [&](ExprId child) { disjoint = disjoint && hasDisjointLeaves(model, child); });
  return disjoint;
}

}  // namespace calque::ir
