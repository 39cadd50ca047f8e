#include "passes/modeller/modeller.hpp"

#include <algorithm>

#include "passes/common/cells.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/items.hpp"
#include "passes/common/set_shape.hpp"

namespace calque::passes {

using namespace ir;

bool Modeller::isTotal(ExprId expr) {
  return !anyNode(model, expr, [&](const Expr& part) {
    const auto* node = part.as<Operation>();
    if (node == nullptr) return part.as<Ref>() == nullptr && part.as<Literal>() == nullptr;
    if (node->op != Op::Index) {
      return isDivision(node->op) || isStandIn(node->op) || node->op == Op::Hull ||
             node->op == Op::Annotated;
    }
    const auto* array = model[node->operands[0]].as<Ref>();
    if (array == nullptr) return true;
    for (std::size_t i = 1; i < node->operands.size(); ++i) {
      if (!prover.isWithin(node->operands[i], model[array->decl].dimensions[i - 1].set))
        return true;
    }
    return false;
  });
}

std::optional<Tally> Modeller::tallyOf(ExprId term) const {
  const Fold* sum = model[term].as(Reduction::Sum);
  if (sum == nullptr) return std::nullopt;
  Tally tally{.items = fixedClauses(model, sum->clauses), .weight = sum->body};
  std::vector<ExprId> conditions = variableConditions(model, sum->clauses);
  if (const Operation* product = model[sum->body].as(Op::Multiply)) {
    for (const std::size_t side : {0U, 1U}) {
      if (const Operation* counted = model[product->operands[side]].as(Op::BoolToInt)) {
        conditions.push_back(counted->operands[0]);
        tally.weight = product->operands[1 - side];
      }
    }
  }
  if (conditions.size() != 1 || !model[tally.weight].isFixed()) return std::nullopt;
  tally.condition = conditions.front();
  return tally;
}

std::optional<ExprId> Modeller::valuesOf(ExprId term) const {
  const std::optional<DeclId> variable = declarationAt(model, term);
  if (!variable || !model[*variable].isFree() || model[*variable].where ||
      !model.types.isOrdinal(model[term].type)) {
    return std::nullopt;
  }
  const auto* element = std::get_if<ElementOf>(&model[*variable].domain);
  if (element == nullptr || isInfinite(model, element->set)) return std::nullopt;
  return element->set;
}

DeclId Modeller::introduce(std::string name, Span span, TypeId cell,
                           std::vector<Dimension> dimensions, Domain domain) const {
  return appendArray(model,
                     {.name = std::move(name),
                      .span = span,
                      .role = Role::Variable,
                      .dimensions = std::move(dimensions),
                      .domain = domain,
                      .introduced = true},
                     cell);
}

}  // namespace calque::passes
