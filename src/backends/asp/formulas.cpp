#include "backends/asp/formulas.hpp"

#include <algorithm>

#include "backends/asp/aggregates.hpp"
#include "backends/asp/cases.hpp"
#include "backends/asp/comparisons.hpp"
#include "backends/asp/derived.hpp"
#include "backends/asp/sets.hpp"
#include "backends/asp/shapes.hpp"
#include "backends/asp/terms.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::asp {
namespace {

using ir::Op;
using ir::Reduction;

/// Splitting a body repeats it, which is worth it only for a short one.
constexpr int mostRepeatedDecisions = 3;

/// Whether one binding shows that `goal` is met, if it is a fold.
bool hasWitness(const ir::Fold& fold, Goal goal) {
  return (fold.reduction == Reduction::Exists) == goal.truth;
}

/// Whether `formula` is a literal or two, whichever value it must have.
bool isPlain(Context& context, ir::ExprId formula) {
  const std::optional<std::vector<Case>> cases = takenApart(context, {formula});
  if (!cases)
    return context.model[formula].as<ir::Fold>() == nullptr &&
           !costOfTest(context, formula).usesAggregate;
  if (cases->size() != 1) return cases->empty();
  const Case& goals = cases->front();
  return goals.empty() || (goals.size() == 1 && isPlain(context, goals.front().formula));
}

/// Whether the derived atom for `goal` says that its formula fails.
bool derivesFailure(Context& context, Goal goal) {
  const ir::Expr& expr = context.model[goal.formula];
  // A counterexample makes the simpler rule, but recursion must not pass through `not`.
  if (const auto* fold = expr.as<ir::Fold>()) {
    return fold->reduction != Reduction::Exists && !isRecursive(context.model, goal.formula);
  }
  // The solver learns much more from an atom that must be false than from one that must be true.
  return !goal.truth && !goal.bothWays && !expr.isFixed() &&
         !costOfTest(context, goal.formula).onlyWhenTrue;
}

Atom derivedLiteral(Context& context, const Scope& scope, Goal goal) {
  if (const ir::Operation* negation = context.model[goal.formula].as(Op::Not)) {
    return derivedLiteral(context, scope, {negation->operands.front(), !goal.truth, goal.bothWays});
  }
  const bool byFailure = derivesFailure(context, goal);
  return derivedAtom(context, scope, goal.formula, byFailure ? Reading::Fails : Reading::Holds)
      .withSign(goal.truth != byFailure);
}

/// Whether `body` has room for a quantifier or test.
bool fitsInto(Body& body, const Scope& scope, Goal goal) {
  if (const auto* fold = body.model()[goal.formula].as<ir::Fold>()) {
    if (fold->reduction == Reduction::AllDifferent) return !goal.truth && !body.isNested;
    // The witnesses of quantifiers side by side would multiply.
    return hasWitness(*fold, goal) ? body.witnesses == scope.witnesses : !body.isNested;
  }
  const TestCost cost = costOfTest(*body.context, goal.formula);
  if (cost.usesAggregate) return !body.isNested && (goal.truth || !cost.onlyWhenTrue);
  Reads joined = body.reads;
  joined.insert(cost.reads.begin(), cost.reads.end());
  return joined.size() == std::max(body.reads.size(), cost.reads.size()) ||
         body.context->joins.isSmall(joined);
}

void requireWitness(Body& body, Scope scope, const ir::Fold& fold, bool truth) {
  scope.witnesses = ++body.witnesses;
  enter(body, scope, fold.clauses);
  require(body, scope, {fold.body, truth});
}

/// Each binding must give the body of `fold` the value `truth`.
void requireOfAll(Body& body, Scope scope, const ir::Fold& fold, bool truth) {
  Body condition = body.nested(scope);
  enter(condition, scope, fold.clauses);
  Rule shape;
  if (isRecursive(body.model(), fold.body)) {
    shape.head = derivedLiteral(*body.context, scope, {fold.body, truth});
  } else {
    require(condition, scope, {fold.body, !truth});
  }
  for (Rule& element : rulesOf(shape, std::move(condition))) {
    body.add(Aggregate{Aggregate::Kind::Conditional, {std::move(element)}});
  }
}

/// For a goal that is no connective.
void requireInPlace(Body& body, const Scope& scope, Goal goal) {
  const ir::Expr& expr = body.model()[goal.formula];
  const auto* fold = expr.as<ir::Fold>();
  if (fold == nullptr) {
    body.reads.merge(costOfTest(*body.context, goal.formula).reads);
    body.decisions += expr.isFixed() ? 0 : 1;
    requireTest(body, scope, goal);
  } else if (fold->reduction == Reduction::AllDifferent) {
    requireClash(body, scope, *fold);
  } else if (hasWitness(*fold, goal)) {
    requireWitness(body, scope, *fold, goal.truth);
  } else {
    requireOfAll(body, scope, *fold, goal.truth);
  }
}

/// A fixed goal also narrows the derived atoms of those after it.
void requireAll(Body& body, Scope scope, const Case& goals) {
  for (const Goal& goal : goals) {
    require(body, scope, goal);
    const bool narrows = body.model()[goal.formula].isFixed() && &goal != &goals.back() &&
                         (goal.bothWays || isPlain(*body.context, goal.formula));
    if (narrows) scope.steps.push_back({std::nullopt, goal.formula, goal.truth});
  }
}

bool isShort(const Body& body) {
  const auto isAggregate = [](const Literal& each) {
    return std::holds_alternative<Aggregate>(each);
  };
  return body.decisions <= mostRepeatedDecisions &&
         std::none_of(body.literals.begin(), body.literals.end(), isAggregate);
}

/// Takes out the one disjunction that is worth splitting the body for, and names the others.
std::optional<Body::Disjunction> settleDisjunctions(Body& body) {
  std::vector<Body::Disjunction> all = std::exchange(body.disjunctions, {});
  const auto isDecided = [&](const Body::Disjunction& each) {
    return !body.model()[each.goal.formula].isFixed();
  };
  const auto decided = std::count_if(all.begin(), all.end(), isDecided);
  const bool splits = isShort(body) && (all.size() == 1 || decided == 1);
  std::optional<Body::Disjunction> chosen;
  for (Body::Disjunction& each : all) {
    if (splits && (all.size() == 1 || isDecided(each))) {
      chosen = std::move(each);
    } else {
      body.add(derivedLiteral(*body.context, each.scope, each.goal));
    }
  }
  return chosen;
}

}  // namespace

void require(Body& body, const Scope& scope, Goal goal) {
  Context& context = *body.context;
  const bool mayInline =
      !context.joins.isRepeated(goal.formula) && (!goal.bothWays || isPlain(context, goal.formula));
  const std::optional<std::vector<Case>> cases = takenApart(context, goal);
  if (!mayInline || (!cases && !fitsInto(body, scope, goal))) {
    body.add(derivedLiteral(context, scope, goal));
  } else if (!cases) {
    requireInPlace(body, scope, goal);
  } else if (cases->empty()) {
    body.compare(number(0), Op::Equal, number(1));
  } else if (cases->size() == 1) {
    requireAll(body, scope, cases->front());
  } else {
    body.disjunctions.push_back({scope, goal});
  }
}

void enter(Body& body, Scope& scope, const Step& step) {
  if (step.binder) {
    const Term variable = body.context->symbols.variableFor(*step.binder);
    enumerate(body, scope, step.expr, variable);
    scope.variables.insert_or_assign(*step.binder, variable);
  } else {
    require(body, scope, {step.expr, step.truth});
  }
  if (body.model()[step.expr].isFixed()) scope.steps.push_back(step);
}

std::vector<Term> enter(Body& body, Scope& scope, std::span<const ir::Clause> clauses) {
  std::vector<Term> variables;
  for (const ir::Clause& clause : clauses) {
    enter(body, scope, Step{clause.binder, clause.expr});
    if (clause.binder) variables.push_back(scope.variables.at(*clause.binder));
  }
  return variables;
}

std::vector<Body> casesOf(const Body& body, const Scope& scope, Goal goal) {
  std::vector<Body> bodies;
  if (const std::optional<std::vector<Case>> cases = takenApart(*body.context, goal)) {
    for (const Case& goals : *cases) requireAll(bodies.emplace_back(body), scope, goals);
  } else if (const TestCost cost = costOfTest(*body.context, goal.formula);
             cost.onlyWhenTrue && !goal.truth) {
    bodies.emplace_back(body).add(derivedLiteral(*body.context, scope, goal));
  } else {
    requireInPlace(bodies.emplace_back(body), scope, goal);
  }
  return bodies;
}

std::vector<Rule> rulesOf(const Rule& shape, Body body) {
  const std::optional<Body::Disjunction> split = settleDisjunctions(body);
  if (!split) return {{shape.tuple, shape.head, std::move(body.literals)}};
  std::vector<Rule> rules;
  for (Body& each : casesOf(body, split->scope, split->goal)) {
    for (Rule& rule : rulesOf(shape, std::move(each))) rules.push_back(std::move(rule));
  }
  return rules;
}

void emit(const Rule& shape, Body body) {
  Context& context = *body.context;
  for (Rule& rule : rulesOf(shape, std::move(body))) context.emit(std::move(rule));
}

void addElements(Aggregate& aggregate, const Rule& shape, Body condition) {
  for (Rule& element : rulesOf(shape, std::move(condition))) {
    aggregate.elements.push_back(std::move(element));
  }
}

}  // namespace calque::backends::asp
