#include "backends/minizinc/steering/hazards.hpp"

#include <algorithm>
#include <set>

#include "backends/minizinc/shapes.hpp"
#include "ir/builder.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

const Call* standardCall(const Model& model, const Expr& expr,
                         std::initializer_list<std::string_view> names) {
  const auto* call = expr.as<Call>();
  if (call == nullptr) return nullptr;
  const Function& callee = model.functions[call->function];
  return callee.isStandard && std::ranges::find(names, callee.name) != names.end() ? call : nullptr;
}

bool hasOptions(const Model& model, ExprId expr) {
  const TypeId type = model[expr].type;
  const bool isArray = model.types.is(type, TypeKind::Array);
  return model.types.is(isArray ? model.types.element(type) : type, TypeKind::Option);
}

bool reachesUnknown(const Model& model, ExprId expr, std::set<FunctionId>& entered) {
  return anyNode(model, expr, [&](const Expr& part) {
    const auto* call = part.as<Call>();
    if (call == nullptr) return part.as(Op::Unknown) != nullptr;
    const Function& callee = model.functions[call->function];
    return callee.body && !callee.isTotal && entered.insert(call->function).second &&
           reachesUnknown(model, *callee.body, entered);
  });
}

}  // namespace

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

bool countsFormulas(const Model& model, ExprId term) {
  const Expr& expr = model[term];
  if (expr.isFixed() || expr.type != intType) return false;
  if (const Operation* one = expr.as(Op::BoolToInt)) return !isPlainCell(model, one->operands[0]);
  if (const Fold* sum = expr.as(Reduction::Sum)) {
    return hasVariableClause(model, *sum) ||
           (model[sum->body].as(Op::BoolToInt) != nullptr && countsFormulas(model, sum->body));
  }
  const Call* call = standardCall(model, expr, {"count"});
  return call != nullptr && call->arguments.size() == 1 && !isPlainCell(model, call->arguments[0]);
}

bool isExtremeOfOptions(const Model& model, ExprId expr) {
  const Expr& node = model[expr];
  if (node.isFixed() || node.type == boolType || !model.types.isOrdinal(node.type)) return false;
  if (node.as(Reduction::Minimum) != nullptr || node.as(Reduction::Maximum) != nullptr)
    return hasVariableClause(model, *node.as<Fold>());
  const Call* call = standardCall(model, node, {"min", "max"});
  return call != nullptr && call->arguments.size() == 1 && hasOptions(model, call->arguments[0]);
}

bool hidesFormulas(const Model& model, ExprId expr) {
  const Expr& node = model[expr];
  const auto isOptional = [&](ExprId each) { return hasOptions(model, each); };
  if (const auto* test = node.as<Operation>())
    return isComparison(test->op) && std::ranges::any_of(test->operands, isOptional);
  if (isExtremeOfOptions(model, expr) || standardCall(model, node, {"in"}) != nullptr) return true;

  const auto* call = node.as<Call>();
  return call != nullptr && node.type == boolType && model.functions[call->function].isStandard &&
         standardCall(model, node, {"absent", "occurs"}) == nullptr &&
         std::ranges::any_of(call->arguments, isOptional);
}

bool hasFreeLocal(const Model& model, ExprId expr) {
  std::set<FunctionId> entered;
  return reachesUnknown(model, expr, entered);
}

std::optional<ExprId> computedSourceOf(const Model& model, const Clause& clause) {
  if (!clause.binder) return std::nullopt;
  const Operation* indices = model[clause.expr].as(Op::IndexSet);
  const ExprId source = indices != nullptr ? indices->operands[0] : clause.expr;
  if (model[source].isFixed() || model[source].as<Ref>() != nullptr) return std::nullopt;
  return source;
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
    case Op::Member: return place == 0 && model[node.operands[0]].as(Op::If) != nullptr;
    default: return false;
  }
}

bool skipsCells(const Model& model, ExprId expr, std::size_t place) {
  const Operation* cell = model[expr].as(Op::Index);
  return cell != nullptr && place == 0 && model[expr].isFixed() &&
         model.types.isOrdinal(model[expr].type) &&
         model[cell->operands[0]].as(Op::ArrayOf) != nullptr;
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
