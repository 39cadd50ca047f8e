#include "backends/asp/thresholds.hpp"

#include <algorithm>

#include "backends/asp/aggregates.hpp"
#include "backends/asp/formulas.hpp"
#include "backends/asp/literals.hpp"
#include "backends/asp/shapes.hpp"
#include "backends/asp/terms.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;

constexpr Int mostValuesWithoutThresholds = 20;
constexpr Int mostValuesAsWeights = 10;

/// Where the range of `cell` starts, if that is a cell of a free variable at fixed indices.
std::optional<ExprId> lowestOf(const ir::Model& model, ExprId cell) {
  const std::optional<ir::DeclId> decl = ir::declarationAt(model, cell);
  if (!decl || !model[*decl].isFree()) return std::nullopt;
  const auto* domain = std::get_if<ir::ElementOf>(&model[*decl].domain);
  const ir::Operation* range =
      domain != nullptr ? model[model.unfolded(domain->set)].as(Op::Range) : nullptr;
  const std::span<const ExprId> indices = cellOf(model, cell)->indices;
  const bool isFixed = std::all_of(indices.begin(), indices.end(),
                                   [&](ExprId index) { return model[index].isFixed(); });
  return range != nullptr && isFixed ? std::optional(range->operands.front()) : std::nullopt;
}

bool isWideCell(Context& context, const Summand& summand) {
  if (summand.steps.size() != 1 || !summand.steps.front().isFactor) return false;
  const ExprId cell = summand.steps.front().step.expr;
  return lowestOf(context.model, cell) &&
         context.boundsOf(cell).size() > mostValuesWithoutThresholds;
}

/// Holds of the indices of `decl` and each number from `lowest` up to the value there.
const Predicate& thresholdsOf(Context& context, ir::DeclId decl, ExprId lowest) {
  if (const auto known = context.thresholds.find(decl); known != context.thresholds.end()) {
    return *known->second;
  }
  const Atom value = context.symbols.patternOf(decl);
  const Predicate& predicate = context.symbols.add({.name = value.predicate->name + "_reaches",
                                                    .arity = value.predicate->arity,
                                                    .memberships = value.predicate->memberships});
  context.thresholds[decl] = &predicate;
  const Atom reached{&predicate, value.arguments};
  context.emit({.head = reached, .body = {value}});

  Atom below = reached;
  below.arguments.back() = reached.arguments.back() - number(1);
  Body body{&context};
  body.add(reached);
  body.compare(reached.arguments.back(), Op::Greater, termOf(body, {}, lowest));
  emit({.head = below}, std::move(body));

  // Implied, but only so does the solver raise a lower bound as the least values are ruled out.
  const ir::Decl& variable = context.model[decl];
  if (!context.model.types.is(context.model.cellTypeOf(variable), ir::TypeKind::Option)) {
    Body lacking{&context};
    Scope scope;
    const Atom cell{&predicate, enter(lacking, scope, ir::cellClauses(variable))};
    lacking.add(cell.with(termOf(lacking, {}, lowest)).withSign(false));
    emit({}, std::move(lacking));
  }
  return predicate;
}

/// Whether the numbers in the model show that `shifted` exceeds `floor` at each `threshold` of
/// `cell`.
bool startsAbove(const ir::Model& model, ExprId cell, const Term& threshold, Term shifted,
                 ExprId floor) {
  const std::optional<Int> first = model.integerOf(floorOf(model, cell));
  const std::optional<Int> least = model.integerOf(floor);
  if (!first || !least) return false;
  substitute(shifted, threshold, number(*first));
  return shifted.isNumber() && shifted.number > *least;
}

/// Lacks only the threshold.
Atom thresholdAtom(Body& body, const Scope& scope, ExprId cell) {
  const ir::Model& model = body.model();
  Atom atom = atomOfCell(body, scope, cell);
  atom.predicate =
      &thresholdsOf(*body.context, *ir::declarationAt(model, cell), *lowestOf(model, cell));
  return atom;
}

}  // namespace

std::optional<Gap> asWideGap(Context& context, const std::vector<Summand>& summands) {
  std::vector<ExprId> added;
  std::vector<ExprId> subtracted;
  std::vector<Summand> offset;
  for (const Summand& summand : summands) {
    if (summand.isFixed(context.model)) {
      offset.push_back(summand);
    } else if (isWideCell(context, summand)) {
      (summand.isNegative ? subtracted : added).push_back(summand.steps.front().step.expr);
    } else {
      return std::nullopt;
    }
  }
  if (added.size() != 1 || subtracted.size() != 1) return std::nullopt;
  return Gap{added.front(), subtracted.front(), std::move(offset)};
}

bool isAddedInSteps(Context& context, const Summand& summand) {
  if (summand.steps.empty() || !summand.steps.back().isFactor) return false;
  const ExprId cell = summand.steps.back().step.expr;
  return lowestOf(context.model, cell) &&
         context.joins.ranges().of(cell).size() > mostValuesAsWeights;
}

ExprId floorOf(const ir::Model& model, ExprId cell) { return *lowestOf(model, cell); }

Term reachedBy(Body& body, const Scope& scope, ExprId cell) {
  Term threshold = body.variable("V");
  body.add(thresholdAtom(body, scope, cell).with(threshold));
  return threshold;
}

void requireGap(Body& body, const Scope& scope, Gap gap, Op op) {
  if (op == Op::Less || op == Op::LessEqual) {
    std::swap(gap.plus, gap.minus);
    negate(gap.offset);
  }
  if (op == Op::LessEqual || op == Op::GreaterEqual) gap.offset.emplace_back();  // One more.
  std::vector<Summand> reach = gap.offset;
  reach.push_back({.steps = {{{std::nullopt, gap.plus}, true}}});
  checkTotal(*body.context, reach, gap.plus);

  // plus + offset > minus, if plus reaches some V and minus does not reach V + offset.
  const Term threshold = reachedBy(body, scope, gap.plus);
  const Term shifted = addedUp(body, scope, threshold, gap.offset);
  const ExprId floor = floorOf(body.model(), gap.minus);
  if (!startsAbove(body.model(), gap.plus, threshold, shifted, floor))
    body.compare(shifted, Op::Greater, termOf(body, scope, floor));
  body.add(thresholdAtom(body, scope, gap.minus).with(shifted).withSign(false));
}

}  // namespace calque::backends::asp
