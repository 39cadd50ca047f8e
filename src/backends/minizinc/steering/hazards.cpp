#include "backends/minizinc/steering/hazards.hpp"

#include <algorithm>

#include "ir/builder.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::minizinc {

using namespace ir;

ExprId declaredValueOf(const Model& model, ExprId definition) {
  const Operation* declared = model[definition].as(Op::Within);
  return declared != nullptr ? declared->operands[0] : definition;
}

bool mayBranch(const Model& model, ExprId definition) {
  definition = declaredValueOf(model, definition);
  const auto branches = [&](const Expr& part) {
    const auto* called = part.as<Call>();
    return !part.isFixed() &&
           (part.as(Op::If) != nullptr ||
            (called != nullptr && !model.functions[called->function].isStandard));
  };
  return model.types.isOrdinal(model[definition].type) && anyNode(model, definition, branches);
}

bool mayFailByDecision(const Model& model, ExprId term) {
  const auto isVariable = [&](ExprId id) { return !model[id].isFixed(); };
  const auto isPartial = [&](const Expr& part) {
    const auto* node = part.as<Operation>();
    if (part.isFixed() || part.type == boolType) return false;
    if (node == nullptr) return part.as<Call>() != nullptr || part.as<Let>() != nullptr;
    if (node->op == Op::Index || isDivision(node->op))
      return std::any_of(node->operands.begin() + 1, node->operands.end(), isVariable);
    return node->op == Op::Require || node->op == Op::ValueOf;
  };
  return anyNode(model, term, isPartial);
}

bool mayCount(const Model& model, ExprId term) {
  return anyNode(model, term, [&](const Expr& part) {
    const auto* called = part.as<Call>();
    return !part.isFixed() && (model.types.innermost(part.type) == boolType ||
                               (called != nullptr && model.functions[called->function].body));
  });
}

bool mishandles(const Model& model, const Operation& node, std::size_t place) {
  const bool fixed = model[node.operands[place]].isFixed();
  if (model.types.is(model[node.operands[place]].type, TypeKind::Option)) return !fixed;
  switch (node.op) {
    case Op::Multiply: return fixed || model[node.operands[1 - place]].isFixed();
    case Op::Add:
    case Op::Subtract:
    case Op::TruncDivide:
    case Op::TruncRemainder: return fixed;
    case Op::Index: return fixed && place > 0;
    default: return false;
  }
}

std::optional<ExprId> singletonsOf(Model& model, const Fold& collected) {
  Clauses fixed;
  std::vector<ExprId> filters;
  for (const Clause& clause : collected.clauses) {
    if (model[clause.expr].isFixed()) {
      fixed.push_back(clause);
    } else if (clause.binder) {
      return std::nullopt;
    } else {
      filters.push_back(clause.expr);
    }
  }
  if (filters.empty() || model[collected.body].type != intType) return std::nullopt;
  const Builder build(model, model[collected.body].span);
  const ExprId passes = filters.size() == 1 ? filters.front() : build.operation(Op::And, filters);
  const ExprId part = build.operation(
      Op::If, {passes, build.operation(Op::SetOf, {collected.body}), build.emptySet(intType)});
  return build.fold(Reduction::List, std::move(fixed), part);
}

}  // namespace calque::backends::minizinc
