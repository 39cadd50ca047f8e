#include "passes/widths/measures.hpp"

#include <algorithm>

#include "ir/traverse.hpp"
#include "passes/common/cells.hpp"

namespace calque::passes {

using namespace ir;

namespace {

constexpr Int mostValuesOfACell = 5'000;
constexpr Int mostValuesOfAnArray = 200'000;
/// Below this, digits save too little to make up for their weak propagation.
constexpr Int fewestValuesInDigits = 256;

}  // namespace

Measures::Measures(const Model& model)
    : model_(model), ranges_(model), values_(model, ranges_, 1) {}

std::optional<Int> Measures::bindingsOf(const Clauses& clauses) {
  const Int count = ranges_.bindingCount(clauses);
  return count < Interval::infinity ? std::optional(count) : std::nullopt;
}

Int Measures::rulesFor(ExprId term) {
  const Expr& expr = model_[term];
  if (expr.isFixed() || expr.type == boolType) return 1;
  if (const auto known = rules_.find(term); known != rules_.end()) return known->second;
  Int rules = 1;
  if (const std::optional<DeclId> decl = declarationAt(model_, term)) {
    if (needsDigits(*decl)) rules = Interval::infinity;
  } else if (const Fold* sum = expr.as(Reduction::Sum)) {
    rules = std::max(cappedProduct(valuesOf(term), valuesOf(term)), rulesFor(sum->body));
  } else if (const auto* node = expr.as<Operation>()) {
    const bool joins = node->op != Op::If && node->op != Op::ArrayOf && node->op != Op::Index;
    Int instances = 1;
    for (const ExprId operand : node->operands) {
      rules = std::max(rules, rulesFor(operand));
      if (joins) instances = cappedProduct(instances, valuesOf(operand));
    }
    // One operand alone adds no more rules than it has atoms.
    const auto isVariable = [&](ExprId operand) { return !model_[operand].isFixed(); };
    if (std::count_if(node->operands.begin(), node->operands.end(), isVariable) > 1)
      rules = std::max(rules, instances);
  }
  return rules_[term] = rules;
}

bool Measures::isCostlyPair(ExprId a, ExprId b) {
  return valuesOf(a) > 1 && valuesOf(b) > 1 && cappedProduct(valuesOf(a), valuesOf(b)) > mostRules;
}

bool Measures::needsDigits(DeclId id) {
  if (const auto known = digits_.find(id); known != digits_.end()) return known->second;
  const Decl& decl = model_[id];
  const auto* domain = std::get_if<ElementOf>(&decl.domain);
  if (!decl.isFree() || domain == nullptr || model_.cellTypeOf(decl) != intType ||
      !ranges_.of(id).finite())
    return false;
  const Int values = ranges_.sizeOf(domain->set);
  const Int atoms = cappedProduct(values, bindingsOf(cellClauses(decl)).value_or(1));
  return digits_[id] = values > mostValuesOfACell ||
                       (values >= fewestValuesInDigits && atoms > mostValuesOfAnArray);
}

}  // namespace calque::passes
