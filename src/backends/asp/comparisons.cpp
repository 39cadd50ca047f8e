#include "backends/asp/comparisons.hpp"

#include <algorithm>

#include "backends/asp/aggregates.hpp"
#include "backends/asp/linear.hpp"
#include "backends/asp/sets.hpp"
#include "backends/asp/shapes.hpp"
#include "backends/asp/terms.hpp"
#include "backends/asp/thresholds.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;

bool needsAggregate(Context& context, const std::vector<Summand>& summands) {
  Reads joined;
  for (const Summand& summand : summands) {
    if (summand.isFixed(context.model)) continue;
    if (summand.isFolded(context.model)) return true;
    const ExprId leaf = summand.steps.back().step.expr;
    const Reads& reads = context.joins.of(leaf);
    if (!reads.empty()) joined.insert(reads.size() == 1 ? *reads.begin() : leaf);
  }
  return !context.joins.isSmall(joined);
}

/// Whether the value of `term` is the last argument of an atom that the solver decides.
bool isAtom(Context& context, ExprId term) {
  const std::optional<Cell> cell = cellOf(context.model, term);
  if (cell && !context.model[cell->array].isFixed()) return true;
  return !context.model[term].isFixed() && context.joins.hasOwnRules(term) &&
         !isSummed(context, term);
}

/// How a comparison is written.
struct Plan {
  bool usesAggregate = false;
  /// For `=` and `!=`: the side whose atom is looked up with the value of the `other`.
  std::optional<ExprId> lookedUp;
  ExprId other{};
  std::optional<Gap> gap;
};

Plan planOf(Context& context, const ir::Operation& comparison) {
  const ExprId left = bare(context.model, comparison.operands[0]);
  const ExprId right = bare(context.model, comparison.operands[1]);
  const bool isEquality = comparison.op == Op::Equal || comparison.op == Op::NotEqual;
  if (isEquality && !isSummed(context, left) && !isSummed(context, right)) {
    if (isAtom(context, right)) return {false, right, left};
    if (isAtom(context, left)) return {false, left, right};
    Reads all = context.joins.of(left);
    all.merge(Reads(context.joins.of(right)));
    const bool isOneSided = context.model[left].isFixed() || context.model[right].isFixed();
    if (!isOneSided && !context.joins.isSmall(all)) return {false, right, left};
  }
  const std::vector<Summand> difference = differenceOf(context, left, right);
  if (std::optional<Gap> gap = isEquality ? std::nullopt : asWideGap(context, difference))
    return {.gap = std::move(gap)};
  return {.usesAggregate = needsAggregate(context, difference)};
}

/// What is joined to find the atom of a cell or of a derived value.
Reads readsOfIndices(Context& context, ExprId term) {
  const std::optional<Cell> cell = cellOf(context.model, term);
  return cell && !context.joins.isRepeated(term) ? context.joins.ofAll(cell->indices) : Reads{};
}

/// Whether the value to look up is derived too, so that two terms over many variables meet in it.
bool derivesBothSides(Context& context, const Plan& plan) {
  return !isAtom(context, *plan.lookedUp) && context.joins.of(plan.other).size() > 1;
}

TestCost costOfComparison(Context& context, ExprId formula) {
  const ir::Operation& comparison = *context.model[formula].as<ir::Operation>();
  const Plan plan = planOf(context, comparison);
  if (plan.usesAggregate) return {.usesAggregate = true};
  if (plan.gap) return {{formula}};
  if (!plan.lookedUp) return {context.joins.ofAll(comparison.operands)};
  Reads reads = readsOfIndices(context, *plan.lookedUp);
  reads.merge(derivesBothSides(context, plan) ? Reads{plan.other}
                                              : Reads(context.joins.of(plan.other)));
  return {reads};
}

void requireComparison(Body& body, const Scope& scope, ExprId formula, bool truth) {
  const ir::Operation& comparison = *body.model()[formula].as<ir::Operation>();
  const Op op = truth ? comparison.op : ir::negated(comparison.op);
  const Plan plan = planOf(*body.context, comparison);
  if (plan.usesAggregate) {
    requireLinear(body, scope, formula, op);
  } else if (plan.gap) {
    requireGap(body, scope, *plan.gap, op);
  } else if (plan.lookedUp) {
    Term value =
        (derivesBothSides(*body.context, plan) ? derivedValue : termOf)(body, scope, plan.other);
    body.add(atomOf(body, scope, *plan.lookedUp).with(std::move(value)).withSign(op == Op::Equal));
  } else {
    std::vector<Term> sides = termsOf(body, scope, comparison.operands);
    body.compare(std::move(sides[0]), op, std::move(sides[1]));
  }
}

void requireMembership(Body& body, const Scope& scope, const ir::Operation& node, bool truth) {
  const ExprId member = node.operands[0];
  const ExprId set = node.operands[1];
  if (isSummed(*body.context, member)) {
    requireSumIn(body, scope, member, set, truth);
    return;
  }
  Term value = termOf(body, scope, member);
  body.add(atomOfSet(body, scope, set).with(std::move(value)).withSign(truth));
}

}  // namespace

TestCost costOfTest(Context& context, ExprId formula) {
  const ir::Model& model = context.model;
  const auto* node = model[formula].as<ir::Operation>();
  if (node == nullptr) return {};
  if (ir::isComparison(node->op)) return costOfComparison(context, formula);
  if (node->op == Op::Occurs) return {readsOfIndices(context, node->operands[0])};
  if (node->op != Op::Member) return {readsOfIndices(context, bare(model, formula))};
  if (!isSummed(context, node->operands[0])) return {context.joins.of(node->operands[0])};
  return {.usesAggregate = true, .onlyWhenTrue = !limitsOf(model, node->operands[1])};
}

void requireTest(Body& body, const Scope& scope, Goal goal) {
  const ir::Expr& expr = body.model()[goal.formula];
  const auto* node = expr.as<ir::Operation>();
  if (node == nullptr || node->op == Op::Index) {
    body.add(atomOfCell(body, scope, goal.formula).withSign(goal.truth));
  } else if (ir::isComparison(node->op)) {
    requireComparison(body, scope, goal.formula, goal.truth);
  } else if (node->op == Op::Member) {
    requireMembership(body, scope, *node, goal.truth);
  } else if (node->op == Op::Occurs) {
    const Atom cell = atomOf(body, scope, node->operands[0]);
    const Term any =
        goal.truth ? body.variable(*cell.predicate->valueName) : Term{Term::Kind::Anonymous};
    body.add(cell.with(any).withSign(goal.truth));
  } else if (node->op == Op::ValueOrAny) {
    body.add(atomOf(body, scope, node->operands[0]).with(number(1)).withSign(goal.truth));
  } else {
    throw unsupported(expr);
  }
}

bool isSummed(Context& context, ExprId term) {
  // A choice between plain terms has an atom for each value, as they have.
  if (const ir::Operation* choice = context.model[bare(context.model, term)].as(Op::If))
    return isSummed(context, choice->operands[1]) || isSummed(context, choice->operands[2]);
  return needsAggregate(context, summandsOf(context, term));
}

}  // namespace calque::backends::asp
