// Quantifiers, sums and comprehensions keep their generators.
#include <algorithm>
#include <set>

#include "ir/traverse.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/contents.hpp"
#include "passes/expand/expander.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

struct Expander::FoldState {
  ExprId expr;
  const Fold& node;
  Polarity polarity;
  /// The expanded filters that are variable in the source, even if they have turned out fixed.
  mutable std::set<ExprId> variableFilters;
};

namespace {

/// Whether `binder` occurs in `expr` only as a part of `element`.
bool occursOnlyIn(const Model& model, ExprId expr, DeclId binder, ExprId element) {
  if (expr == element || !model[expr].mentions(binder)) return true;
  bool only = model[expr].as<Ref>() == nullptr;
  forEachChild(model[expr].node,
               [&](ExprId child) { only = only && occursOnlyIn(model, child, binder, element); });
  return only;
}

}  // namespace

void Expander::enter(const Clause& clause) {
  if (clause.binder) {
    context_.push_back(Clause::generator(*clause.binder, hull(clause.expr)));
  } else if (model_[clause.expr].isFixed() && !model_.is(clause.expr, true)) {
    context_.push_back(clause);
  }
}

ExprId Expander::fold(ExprId expr, const Fold& node, const Place& place) {
  return foldFrom({expr, node, place.polarity}, 0, {}, place);
}

ExprId Expander::foldFrom(const FoldState& state, std::size_t next, Clauses clauses, Place place) {
  if (next == state.node.clauses.size()) return finishFold(state, std::move(clauses), place);
  if (const std::optional<ExprId> direct = overElements(state, next, clauses, place))
    return *direct;
  const Inside inside(*this);
  Clause clause = state.node.clauses[next];
  clause.expr = expand(clause.expr, clause.binder ? place : place.with(Polarity::Mixed));
  if (!clause.binder && !model_[state.node.clauses[next].expr].isFixed())
    state.variableFilters.insert(clause.expr);
  if (clause.binder) {
    const PartialBuilder build = at(state.expr);
    const ExprId source = build.ref(*clause.binder);
    clause.binder = build.local(model_[*clause.binder].name, intType);
    place.locals = std::make_shared<Frame>(Frame{place.locals, source, build.ref(*clause.binder)});
  }
  enter(clause);
  clauses.push_back(clause);
  return foldFrom(state, next + 1, std::move(clauses), place);
}

/// A generator that only runs through the elements of an array takes over that array's own clauses,
/// which spares all arithmetic on positions.
std::optional<ExprId> Expander::overElements(const FoldState& state, std::size_t next,
                                             const Clauses& clauses, const Place& place) {
  const Fold& node = state.node;
  const Clause& clause = node.clauses[next];
  const Operation* indices = clause.binder ? model_[clause.expr].as(Op::IndexSet) : nullptr;
  if (indices == nullptr) return std::nullopt;
  const ExprId source = indices->operands[0];
  if (model_[model_[source].type].detail != 1 || !isExpressible(model_[source].type))
    return std::nullopt;
  const PartialBuilder build = at(state.expr);
  const ExprId element = build.operation(Op::Index, {source, build.ref(*clause.binder)});
  const auto isDirect = [&](const Clause& later) {
    return occursOnlyIn(model_, later.expr, *clause.binder, element);
  };
  if (!std::all_of(node.clauses.begin(), node.clauses.end(), isDirect) ||
      !isDirect(Clause::filter(node.body)))
    return std::nullopt;

  const bool isBody =
      node.body == element && next + 1 == node.clauses.size() && areFixed(model_, clauses);
  Polarity polarity =
      model_.types.innermost(model_[source].type) == boolType ? Polarity::Mixed : state.polarity;
  if (isBody && isQuantifier(node.reduction))
    polarity = node.reduction == Reduction::Forall ? state.polarity : weakened(state.polarity);
  const ExprId array = expand(source, place.with(polarity));

  constexpr std::size_t mostSegments = 12;
  std::vector<Segment> parts = segments(array).value_or(std::vector<Segment>());
  const auto isSingle = [](const Segment& part) { return part.clauses.empty(); };
  const auto isComputedList = [&](const Clause& later) {
    const Operation* of = model_[later.expr].as(Op::IndexSet);
    return of != nullptr && mayBeUndefined(model_, of->operands[0]);
  };
  const bool mayCombine =
      clauses.empty() && parts.size() <= mostSegments &&
      std::none_of(node.clauses.begin() + static_cast<std::ptrdiff_t>(next) + 1, node.clauses.end(),
                   isComputedList) &&
      (!isExtremum(node.reduction) ||
       (node.clauses.size() == 1 && std::all_of(parts.begin(), parts.end(), isSingle)));
  if (parts.empty() || (parts.size() > 1 && !mayCombine)) parts = {byIndex(array)};

  std::vector<ExprId> results;
  for (const Segment& part : parts) {
    const Inside inside(*this);
    for (const Clause& each : part.clauses) enter(each);
    Place inner = place;
    inner.locals = std::make_shared<Frame>(Frame{place.locals, element, part.element});
    results.push_back(foldFrom(state, next + 1, joined(clauses, part.clauses), inner));
  }
  // Unless each element counts, the fold could have a value where the array has none.
  const ExprId defined =
      isBody ? build.boolean(true) : build.reduce(Reduction::Forall, clauses, isDefined(array));
  return build.require(defined, combined(state, results));
}

ExprId Expander::combined(const FoldState& state, const std::vector<ExprId>& parts) {
  const PartialBuilder build = at(state.expr);
  Op op = Op::And;
  switch (state.node.reduction) {
    case Reduction::Forall:
    case Reduction::AllDifferent: break;
    case Reduction::Exists: op = Op::Or; break;
    case Reduction::Sum: op = Op::Add; break;
    case Reduction::Minimum: op = Op::Min; break;
    case Reduction::Maximum: op = Op::Max; break;
    case Reduction::Collect: op = Op::Union; break;
    case Reduction::List: op = Op::Concat; break;
  }
  if (parts.size() > 1 && (op == Op::And || op == Op::Or)) return build.apply(op, parts);
  ExprId result = parts.front();
  for (std::size_t i = 1; i < parts.size(); ++i) result = build.apply(op, {result, parts[i]});
  return result;
}

ExprId Expander::finishFold(const FoldState& state, Clauses clauses, const Place& place) {
  const Reduction reduction = state.node.reduction;
  const bool keepsRoot = reduction != Reduction::Exists && areFixed(model_, clauses);
  const ExprId body =
      expand(state.node.body, place.with(keepsRoot ? state.polarity : weakened(state.polarity)));
  if (reduction == Reduction::List)
    return converted(listOf(state, clauses, body), erased(model_[state.expr].type));
  if (isExtremum(reduction)) return extremum(reduction, clauses, body);
  return at(state.expr).reduce(reduction, std::move(clauses), body);
}

/// An array has a fixed length, so what a variable clause leaves out becomes absent.
ExprId Expander::listOf(const FoldState& state, const Clauses& clauses, ExprId body) {
  const PartialBuilder build = at(body);
  Clauses fixed;
  std::vector<ExprId> conditions;
  for (const Clause& clause : clauses) {
    const bool isFixed =
        model_[clause.expr].isFixed() && !state.variableFilters.contains(clause.expr);
    if (isFixed || clause.binder)
      fixed.push_back({clause.binder, isFixed ? clause.expr : hull(clause.expr)});
    if (!isFixed)
      conditions.push_back(clause.binder
                               ? build.apply(Op::Member, {build.ref(*clause.binder), clause.expr})
                               : clause.expr);
  }
  if (conditions.empty()) return build.reduce(Reduction::List, std::move(fixed), body);
  if (model_.types.is(model_[body].type, TypeKind::Tuple)) {
    conditions.push_back(build.occurs(body));
    body = build.content(body);
  }
  const ExprId occurs = build.all(conditions);
  if (mayBeUndefined(model_, body))
    body = build.choice(occurs, body, build.filler(model_[body].type));
  return build.reduce(Reduction::List, std::move(fixed), build.option(occurs, body));
}

/// The least or greatest of variable terms is a new variable that bounds them and equals one.
ExprId Expander::extremum(Reduction reduction, const Clauses& clauses, ExprId body) {
  const PartialBuilder build = at(body);
  if (clauses.empty()) return body;
  const ExprId whole = build.reduce(reduction, clauses, body);
  const bool isAccepted = options_.accepted.contains(Feature::VariableExtrema) &&
                          areFixed(model_, clauses) && readsOnlyBounded(body);
  if (model_[whole].isFixed() || isAccepted) return whole;

  // The context ends with the fold's own clauses, which the new variable lies outside.
  const Clauses inner = context_;
  const auto isOwn = [&](const Clause& entered) {
    return std::any_of(clauses.begin(), clauses.end(), [&](const Clause& own) {
      return own.binder ? own.binder == entered.binder : own == entered;
    });
  };
  const auto isEntered = [&](const Clause& own) {
    return own.binder || (model_[own.expr].isFixed() && !model_.is(own.expr, true));
  };
  for (auto left = std::count_if(clauses.begin(), clauses.end(), isEntered);
       left > 0 && isOwn(context_.back()); --left)
    context_.pop_back();

  const bool isLeast = reduction == Reduction::Minimum;
  const ExprId values =
      build.operation(Op::Hull, {build.reduce(Reduction::Collect, clauses, body)});
  const ExprId result = hoisted({.name = isLeast ? "least" : "greatest", .span = model_[body].span},
                                intType, closedSuperset(values), {});
  const ExprId exists =
      build.all({settled(build.reduce(Reduction::Exists, clauses, build.boolean(true))),
                 settled(build.reduce(Reduction::Forall, clauses, build.isDefined(body)))});
  const Op bounds = isLeast ? Op::LessEqual : Op::GreaterEqual;
  const ExprId isExtreme = build.all(
      {build.reduce(Reduction::Forall, clauses, build.apply(bounds, {result, body})),
       build.reduce(Reduction::Exists, clauses, build.apply(mirrored(bounds), {result, body}))});
  imposeAtRoot(build.choice(exists, isExtreme, build.boolean(true)));
  context_ = inner;
  return build.require(exists, result);
}

}  // namespace calque::passes
