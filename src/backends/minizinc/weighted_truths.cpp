#include "backends/minizinc/weighted_truths.hpp"

#include <algorithm>
#include <set>

#include "backends/minizinc/shapes.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

/// `seen` holds the definitions and bodies that were entered.
bool countsTruths(const Model& model, ExprId term, std::set<ExprId>& seen) {
  const auto countsIn = [&](std::optional<ExprId> definition) {
    return definition && seen.insert(*definition).second && countsTruths(model, *definition, seen);
  };
  return anyNode(model, term, [&](const Expr& part) {
    if (part.isFixed()) return false;
    if (model.types.innermost(part.type) == boolType) return true;
    if (const auto* ref = part.as<Ref>()) return countsIn(model[ref->decl].definition);
    if (const auto* fold = part.as<Fold>()) return hasVariableClause(model, *fold);
    const auto* call = part.as<Call>();
    if (call == nullptr) return false;
    const Function& callee = model.functions[call->function];
    return !callee.isStandard && countsIn(callee.body);
  });
}

/// Whether `term` is one truth, or the number of true cells among distinct ones.
bool hasUnitWeights(const Model& model, ExprId term) {
  const Expr& expr = model[term];
  if (expr.as(Op::BoolToInt) != nullptr || isPlainCell(model, term))
    return expr.as<Ref>() == nullptr || !model[expr.as<Ref>()->decl].definition;
  if (const auto* call = expr.as<Call>(); call != nullptr && call->arguments.size() == 1) {
    const ExprId cells = coerced(model, call->arguments[0]).value_or(call->arguments[0]);
    const auto* array = model[cells].as<Ref>();
    return model.functions[call->function].isStandard && array != nullptr &&
           model[array->decl].isFree();
  }
  const Fold* sum = expr.as(Reduction::Sum);
  const Operation* counted = sum != nullptr ? model[sum->body].as(Op::BoolToInt) : nullptr;
  const Operation* cell = counted != nullptr ? model[counted->operands[0]].as(Op::Index) : nullptr;
  if (cell == nullptr || !isPlainCell(model, counted->operands[0])) return false;
  return std::ranges::all_of(sum->clauses, [&](const Clause& clause) {
    return !clause.binder || std::ranges::any_of(cell->operands, [&](ExprId index) {
      const auto* ref = model[index].as<Ref>();
      return ref != nullptr && ref->decl == clause.binder;
    });
  });
}

}  // namespace

bool mayWeighTruths(const Model& model, const Operation& comparison) {
  if (comparison.op != Op::Equal && comparison.op != Op::NotEqual) return false;
  return std::ranges::any_of(comparison.operands, [&](ExprId side) {
    std::set<ExprId> seen;
    return model[side].type == intType && !hasUnitWeights(model, side) &&
           countsTruths(model, side, seen);
  });
}

}  // namespace calque::backends::minizinc
