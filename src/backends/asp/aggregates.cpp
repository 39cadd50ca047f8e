#include "backends/asp/aggregates.hpp"

#include <algorithm>
#include <utility>

#include "backends/asp/derived.hpp"
#include "backends/asp/formulas.hpp"
#include "backends/asp/sets.hpp"
#include "backends/asp/terms.hpp"
#include "backends/asp/thresholds.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;
using Summands = std::vector<Summand>;

/// The weight of `summand` and then the variables of its binders, all of which `body` binds.
std::vector<Term> tupleOf(Body& body, Scope scope, const Summand& summand) {
  std::vector<Term> tuple{number(summand.isNegative ? -1 : 1)};
  for (const auto& [step, isFactor] : summand.steps) {
    if (summand.inSteps && &step == &summand.steps.back().step) {
      tuple.push_back(reachedBy(body, scope, step.expr));
      const ExprId floor = floorOf(body.model(), step.expr);
      if (body.model().integerOf(floor) != 1)
        body.compare(tuple.back(), Op::Greater, termOf(body, {}, floor));
      continue;
    }
    if (isFactor) {
      tuple.front() = std::move(tuple.front()) * termOf(body, scope, step.expr);
      continue;
    }
    enter(body, scope, step);
    if (step.binder) tuple.push_back(scope.variables.at(*step.binder));
  }
  return tuple;
}

std::string tagOf(Context& context, const Summand& summand) {
  std::string tag = "rest";
  for (const Summand::Part& part : summand.steps) {
    if (const Predicate* subject = subjectOf(context, part.step.expr)) tag = subject->name;
  }
  return tag;
}

/// A wide cell counts 1 for each threshold above its floor, and so passes its bounds on to the sum.
Summands inSteps(Context& context, const Summands& summands) {
  Summands result;
  for (const Summand& summand : summands) {
    result.push_back(summand);
    if (!isAddedInSteps(context, summand)) continue;
    result.back().inSteps = true;
    const ExprId floor = floorOf(context.model, summand.steps.back().step.expr);
    const std::optional<Int> least = context.model.integerOf(floor);
    if (least == 0 || least == 1) continue;
    result.push_back(summand);
    result.back().steps.back().step.expr = floor;
  }
  return result;
}

/// An aggregate ranges over a set of tuples, so a tag keeps each summand apart from the others.
Aggregate aggregateOf(const Body& body, const Scope& scope, const Summands& whole,
                      Aggregate::Kind kind) {
  const Summands summands = inSteps(*body.context, whole);
  Aggregate aggregate{kind};
  NamePool tags;
  for (const Summand& summand : summands) {
    Body condition = body.nested(scope);
    std::vector<Term> tuple = tupleOf(condition, scope, summand);
    if (kind == Aggregate::Kind::Count) {
      tuple.erase(tuple.begin());
    } else {
      tuple.erase(std::remove(tuple.begin() + 1, tuple.end(), tuple.front()), tuple.end());
    }
    if (summands.size() > 1 || tuple.empty()) {
      std::string tag = tagOf(*body.context, summand);
      if (tags.isTaken(tag)) tag += std::to_string(&summand - summands.data() + 1);
      tuple.push_back(function(tags.take(tag)));
    }
    addElements(aggregate, {std::move(tuple)}, std::move(condition));
  }
  return aggregate;
}

Aggregate totalOf(const Body& body, const Scope& scope, const Summands& summands,
                  ir::Interval bound, ExprId place) {
  checkTotal(*body.context, summands, place);
  if (!body.model()[place].isFixed()) checkWeights(*body.context, summands, bound, place);
  const bool counts = std::all_of(summands.begin(), summands.end(), [&](const Summand& summand) {
    return !summand.isNegative && summand.counts(body.model());
  });
  return aggregateOf(body, scope, summands, counts ? Aggregate::Kind::Count : Aggregate::Kind::Sum);
}

/// Whether `summands` are a count and one variable, which is best read outside the aggregate.
bool comparesCountWithVariable(Context& context, const Summands& summands) {
  int variables = 0;
  for (const Summand& summand : summands) {
    if (summand.isFixed(context.model)) continue;
    if (summand.isFolded(context.model) && summand.counts(context.model)) continue;
    const bool isVariable = summand.steps.size() == 1 && summand.steps[0].isFactor &&
                            context.joins.of(summand.steps[0].step.expr).size() == 1;
    if (!isVariable) return false;
    ++variables;
  }
  return variables == 1;
}

/// Tells gringo which totals are possible: it does not know that a cell has only one value.
void restrictTotal(Body& body, const Term& total, ExprId sum) {
  const ir::Interval bounds = body.context->boundsOf(sum);
  if (bounds.magnitude() > largestInteger) return;
  body.compare(number(bounds.low), Op::LessEqual, total);
  body.compare(total, Op::LessEqual, number(bounds.high));
}

Term valueOfSum(Body& body, const Scope& scope, ExprId sum) {
  const ir::Fold& fold = *body.model()[sum].as<ir::Fold>();
  Aggregate aggregate = totalOf(body, scope, summandsOf(*body.context, fold),
                                body.context->joins.ranges().of(sum), sum);
  Term total = body.variable(aggregate.kind == Aggregate::Kind::Count ? "Count" : "Sum");
  const bool addsValues =
      aggregate.kind == Aggregate::Kind::Sum && !body.model()[fold.body].isFixed();
  aggregate.bounds.push_back({Op::Equal, total});
  body.add(std::move(aggregate));
  if (addsValues) restrictTotal(body, total, sum);
  return total;
}

}  // namespace

Term addedUp(Body& body, const Scope& scope, Term start, Summands summands) {
  std::stable_partition(summands.begin(), summands.end(),
                        [](const Summand& summand) { return !summand.isNegative; });
  for (Summand& summand : summands) {
    const bool isSubtracted = std::exchange(summand.isNegative, false);
    Term share = tupleOf(body, scope, summand).front();
    start =
        isSubtracted ? std::move(start) - std::move(share) : std::move(start) + std::move(share);
  }
  return start;
}

void requireLinear(Body& body, const Scope& scope, ExprId comparison, Op op) {
  Context& context = *body.context;
  const std::vector<ExprId>& sides = context.model[comparison].as<ir::Operation>()->operands;
  const Summands all = differenceOf(context, sides[0], sides[1]);
  const bool onlyFolds = comparesCountWithVariable(context, all);
  Summands inside;
  Summands outside;
  for (const Summand& summand : all) {
    const bool isInside =
        onlyFolds ? summand.isFolded(context.model) : !summand.isFixed(context.model);
    (isInside ? inside : outside).push_back(summand);
  }
  const bool turned = std::all_of(inside.begin(), inside.end(),
                                  [](const Summand& summand) { return summand.isNegative; });
  negate(turned ? inside : outside);

  const ir::Interval limit = checkTotal(context, outside, comparison);
  Term bound = addedUp(body, scope, number(0), outside);
  Aggregate aggregate = totalOf(body, scope, inside, limit, comparison);
  aggregate.bounds.push_back({turned ? ir::mirrored(op) : op, std::move(bound)});
  body.add(std::move(aggregate));
}

void requireSumIn(Body& body, const Scope& scope, ExprId sum, ExprId set, bool truth) {
  std::vector<Bound> bounds;
  if (const std::optional<std::vector<Limit>> limits = limitsOf(body.model(), set)) {
    bounds = boundsOn(body, scope, sum, *limits);
  } else {
    bounds.push_back({Op::Equal, body.variable("Total")});
    enumerate(body, scope, set, bounds.front().term);
  }
  if (bounds.empty()) {
    body.compare(number(1), Op::Equal, number(truth ? 1 : 0));
    return;
  }
  ir::Ranges& ranges = body.context->joins.ranges();
  const ir::Interval limit = ranges.of(ranges.of(set).finite() ? set : sum);
  Aggregate aggregate = totalOf(body, scope, summandsOf(*body.context, sum), limit, sum);
  if (bounds.size() == 1 && !truth) bounds.front().op = ir::negated(bounds.front().op);
  aggregate.negated = bounds.size() == 2 && !truth;
  aggregate.bounds = std::move(bounds);
  body.add(std::move(aggregate));
}

void requireClash(Body& body, const Scope& scope, const ir::Fold& allDifferent) {
  const ir::Model& model = body.model();
  const ExprId term = bare(model, allDifferent.body);
  const Term value = body.variable("V");
  const auto takesValue = [&](Body& target) {
    Scope inner = scope;
    std::vector<Term> binders = enter(target, inner, allDifferent.clauses);
    target.add(atomOf(target, inner, term).with(value));
    return binders;
  };

  const std::optional<ir::DeclId> decl = ir::declarationAt(model, term);
  const auto* domain = decl ? std::get_if<ir::ElementOf>(&model[*decl].domain) : nullptr;
  const bool hasDomain = domain != nullptr && model[*decl].isFree();
  if (hasDomain) {
    enumerate(body, scope, domain->set, value);
  } else {
    takesValue(body);
  }
  // With as many cells as values, each value must be taken; the solver gains much from knowing it.
  const ir::Clauses& clauses = allDifferent.clauses;
  const bool isPermutation = hasDomain && model.types.isOrdinal(model[term].type) &&
                             clauses.size() == 1 &&
                             plainSet(model, clauses.front().expr) == plainSet(model, domain->set);
  Aggregate takers{.kind = Aggregate::Kind::Count,
                   .bounds = {{isPermutation ? Op::NotEqual : Op::Greater, number(1)}}};
  Body condition = body.nested(scope);
  const Rule shape{takesValue(condition)};
  addElements(takers, shape, std::move(condition));
  body.add(std::move(takers));
}

Term valueOfFold(Body& body, const Scope& scope, ExprId fold) {
  const ir::Expr& expr = body.model()[fold];
  if (expr.as(ir::Reduction::Sum) != nullptr) return valueOfSum(body, scope, fold);
  const bool isMinimum = expr.as(ir::Reduction::Minimum) != nullptr;
  if (!isMinimum && expr.as(ir::Reduction::Maximum) == nullptr) throw unsupported(expr);

  Term extreme = body.variable(isMinimum ? "Min" : "Max");
  Aggregate aggregate{.kind = isMinimum ? Aggregate::Kind::Min : Aggregate::Kind::Max,
                      .bounds = {{Op::Equal, extreme}}};
  Body condition = body.nested(scope);
  Scope inner = scope;
  enter(condition, inner, expr.as<ir::Fold>()->clauses);
  const Rule shape{{termOf(condition, inner, expr.as<ir::Fold>()->body)}};
  addElements(aggregate, shape, std::move(condition));
  body.add(std::move(aggregate));
  return extreme;
}

std::vector<Bound> boundsOn(Body& body, const Scope& scope, ExprId term,
                            const std::vector<Limit>& limits) {
  const ir::Interval values = body.context->boundsOf(term);
  std::vector<Bound> bounds;
  for (const Limit& limit : limits) {
    const std::optional<Int> value = body.model().integerOf(limit.value);
    const bool isKept = value && ((limit.op == Op::GreaterEqual && values.low >= *value) ||
                                  (limit.op == Op::LessEqual && values.high <= *value));
    if (!isKept) bounds.push_back({limit.op, termOf(body, scope, limit.value)});
  }
  return bounds;
}

void emitObjective(Context& context, const ir::Objective& objective) {
  const Summands summands = summandsOf(context, objective.cost);
  for (const Summand& summand : summands) checkTotal(context, {summand}, objective.cost);
  const bool minimises = objective.direction == ir::Direction::Minimise;
  Aggregate aggregate = aggregateOf(
      {&context}, {}, summands, minimises ? Aggregate::Kind::Minimize : Aggregate::Kind::Maximize);
  // Without any ground element, clingo would not treat the run as an optimisation.
  aggregate.elements.push_back({{function("0@0")}});
  context.emit({.head = std::move(aggregate)});
}

}  // namespace calque::backends::asp
