#include "backends/minizinc/shapes.hpp"

#include <algorithm>

#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::minizinc {

using namespace ir;

bool restrictsNothing(const Model& model, ExprId set) {
  if (const auto* literal = model[set].as<Literal>()) return literal->value.isAbsent();
  const Operation* range = model[set].as(Op::Range);
  return range != nullptr && model[range->operands[0]].as(Op::Infimum) != nullptr &&
         model[range->operands[1]].as(Op::Supremum) != nullptr;
}

bool hasAnnotation(const Model& model, const std::vector<ExprId>& annotations,
                   std::string_view name) {
  return std::any_of(annotations.begin(), annotations.end(), [&](ExprId annotation) {
    const auto* call = model[annotation].as<Call>();
    return call != nullptr && model.functions[call->function].name == name;
  });
}

bool takesAnyIndexSet(const Model& model, DeclId array, std::size_t dimension) {
  const ExprId set = model[array].dimensions[dimension].set;
  const Operation* of = model[set].as(Op::IndexSet);
  if (of == nullptr) return restrictsNothing(model, set);
  const auto* ref = model[of->operands[0]].as<Ref>();
  return (ref != nullptr && ref->decl == array) ||
         of->operands[0] == wholeDefinition(model, model[array]);
}

std::size_t dimensionOf(const Model& model, const Operation& indexSet) {
  return static_cast<std::size_t>(*model.integerOf(indexSet.operands[1]));
}

bool isPlainCell(const Model& model, ExprId expr) {
  const auto isFixed = [&](ExprId each) { return model[each].isFixed(); };
  const Operation* cell = model[expr].as(Op::Index);
  return isFixed(expr) || model[expr].as<Ref>() != nullptr ||
         (cell != nullptr && model[cell->operands[0]].as<Ref>() != nullptr &&
          std::all_of(cell->operands.begin() + 1, cell->operands.end(), isFixed));
}

bool callsOnVariables(const Model& model, ExprId expr) {
  return anyNode(model, expr, [&](const Expr& part) {
    const auto* called = part.as<Call>();
    return called != nullptr && !model.functions[called->function].hasFixedResult &&
           !model.functions[called->function].isStandard;
  });
}

bool hasVariableClause(const Model& model, const Fold& fold) {
  return std::ranges::any_of(fold.clauses,
                             [&](const Clause& clause) { return !model[clause.expr].isFixed(); });
}

bool losesEnumeration(const Model& model, ExprId expr) {
  const Expr& node = model[expr];
  if (node.isFixed() || !model.types.is(model.types.innermost(node.type), TypeKind::Enum))
    return false;
  if (const auto* call = node.as<Call>()) {
    const Function& callee = model.functions[call->function];
    return callee.isStandard && (callee.name.starts_with("min") || callee.name.starts_with("max"));
  }
  return node.as(Op::Min) != nullptr || node.as(Op::Max) != nullptr ||
         node.as(Reduction::Minimum) != nullptr || node.as(Reduction::Maximum) != nullptr;
}

std::optional<ExprId> coerced(const Model& model, ExprId expr) {
  const auto* node = model[expr].as<Operation>();
  if (node == nullptr || (node->op != Op::BoolToInt && node->op != Op::Cast)) return std::nullopt;
  const bool makesName = model.types.is(model[expr].type, TypeKind::Enum);
  return makesName ? std::nullopt : std::optional(node->operands[0]);
}

}  // namespace calque::backends::minizinc
