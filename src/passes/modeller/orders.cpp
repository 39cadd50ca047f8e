// Lexicographic orders: finds them in formulas, and states them for a target.
#include <algorithm>

#include "passes/common/cells.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/modeller/patterns.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// `lesser` is below `greater` or, if that may be, equal to it.
ExprId precedes(const Simplifier& build, TypeId type, ExprId lesser, ExprId greater,
                bool mayEqual) {
  if (type != boolType) return build.apply(mayEqual ? Op::LessEqual : Op::Less, {lesser, greater});
  return mayEqual ? build.implies(lesser, greater) : build.all({build.negation(lesser), greater});
}

/// The order is settled before the place that the binders of `stretch` have.
ExprId settledEarlier(Model& model, const Stretch& stretch) {
  const Simplifier build(model, model[stretch.lesser].span);
  const ExprId settles =
      precedes(build, model[stretch.lesser].type, stretch.lesser, stretch.greater, false);
  std::vector<ExprId> ways;
  for (auto first = stretch.clauses.begin(); first != stretch.clauses.end() && first->binder;
       ++first) {
    Replacements copies;
    Clauses earlier;
    for (auto clause = first; clause != stretch.clauses.end(); ++clause) {
      if (!clause->binder) {
        earlier.push_back(Clause::filter(substitute(model, clause->expr, copies)));
        continue;
      }
      const DeclId copy = model.declare(model[*clause->binder]);
      copies[*clause->binder] = build.ref(copy);
      earlier.push_back(Clause::generator(copy, clause->expr));
      if (clause == first) {
        earlier.push_back(
            Clause::filter(build.apply(Op::Less, {build.ref(copy), build.ref(*first->binder)})));
      }
    }
    ways.push_back(build.reduce(Reduction::Exists, earlier, substitute(model, settles, copies)));
  }
  return build.any(ways);
}

ExprId decomposedOrder(Model& model, const std::vector<Stretch>& stretches) {
  const Simplifier build(model, model[stretches.front().lesser].span);
  std::vector<ExprId> parts;
  std::vector<ExprId> settled;
  for (const Stretch& stretch : stretches) {
    const TypeId type = model[stretch.lesser].type;
    const ExprId inOrder = build.any({precedes(build, type, stretch.lesser, stretch.greater, true),
                                      settledEarlier(model, stretch)});
    parts.push_back(
        build.any(joined(settled, {build.reduce(Reduction::Forall, stretch.clauses, inOrder)})));
    settled.push_back(build.reduce(Reduction::Exists, stretch.clauses,
                                   precedes(build, type, stretch.lesser, stretch.greater, false)));
  }
  return build.all(parts);
}

/// Whether the binder of `prefix` takes the members of the set of `place` that lie before it.
bool runsUpTo(const Modeller& m, const Clauses& prefix, const Clause& place) {
  const Simplifier build = m.at(place.expr);
  const ExprId earlier = build.ref(*prefix.front().binder);
  const ExprId end = build.ref(*place.binder);
  if (prefix.size() == 2 && isSameSet(m.model, prefix[0].expr, place.expr)) {
    return prefix[1].expr == build.operation(Op::Less, {earlier, end}) ||
           prefix[1].expr == build.operation(Op::Greater, {end, earlier});
  }
  const Operation* part = m.model[prefix[0].expr].as(Op::Range);
  const Operation* whole = m.model[m.model.unfolded(place.expr)].as(Op::Range);
  return prefix.size() == 1 && part != nullptr && whole != nullptr &&
         part->operands[0] == whole->operands[0] && exceedsBy(m.model, end, part->operands[1], 1);
}

/// The lesser and the greater side of what an implication asks beside its first premise.
std::optional<std::pair<ExprId, ExprId>> orderedSides(const Model& model,
                                                      const std::vector<ExprId>& premises,
                                                      ExprId conclusion) {
  if (premises.size() == 2) return std::pair(premises[1], conclusion);
  const auto* order = model[conclusion].as<Operation>();
  if (premises.size() != 1 || order == nullptr) return std::nullopt;
  if (order->op == Op::GreaterEqual) return std::pair(order->operands[1], order->operands[0]);
  if (order->op != Op::LessEqual && order->op != Op::Implies) return std::nullopt;
  return std::pair(order->operands[0], order->operands[1]);
}

void searchOrdered(Modeller& m, const Context& context, ExprId lesser, ExprId greater) {
  const std::optional<DeclId> matrix = declarationAt(m.model, lesser);
  if (!matrix || matrix != declarationAt(m.model, greater)) return;
  const Prover::Scope scope(m.prover);
  m.prover.assume(context);
  const bool descends = std::ranges::equal(
      indicesOf(m.model, lesser), indicesOf(m.model, greater),
      [&](ExprId later, ExprId earlier) { return m.prover.atLeast(later, earlier); });
  m.searchInOrder(*matrix,
                  descends ? SearchPhase::Choice::Descending : SearchPhase::Choice::Ascending);
}

}  // namespace

ExprId Modeller::lexOrder(const std::vector<Stretch>& stretches) const {
  if (!natives.has(Natives::Global::LexOrder)) return decomposedOrder(model, stretches);
  const Simplifier build = at(stretches.front().lesser);
  const bool keepsBooleans =
      natives.ordersBooleans() && std::ranges::all_of(stretches, [&](const Stretch& stretch) {
        return model[stretch.lesser].type == boolType;
      });
  const auto sequence = [&](ExprId Stretch::* side) {
    std::optional<ExprId> all;
    for (const Stretch& stretch : stretches) {
      ExprId element = stretch.*side;
      if (model[element].type != boolType) {
        element = build.ordinal(element);
      } else if (!keepsBooleans) {
        element = build.apply(Op::BoolToInt, {element});
      }
      const ExprId list = build.reduce(Reduction::List, stretch.clauses, element);
      all = all ? build.operation(Op::Concat, {*all, list}) : list;
    }
    return *all;
  };
  return natives.call(Natives::Global::LexOrder, model[stretches.front().lesser].span,
                      {sequence(&Stretch::lesser), sequence(&Stretch::greater)});
}

void Modeller::searchInOrder(DeclId matrix, SearchPhase::Choice choice) const {
  const Decl& decl = model[matrix];
  if (!model.phases.empty() || !decl.isFree() || decl.existential || cellOf(matrix) != boolType ||
      decl.dimensions.size() < 2) {
    return;
  }
  model.phases.push_back({{matrix}, SearchPhase::Variable::InOrder, choice});
  options.explain(decl.span, "'" + decl.name + "' is ordered, so it is searched cell by cell");
}

std::optional<ExprId> asLexOrder(Modeller& m, const Context& context, ExprId formula) {
  Model& model = m.model;
  const Operation* implication = model[formula].as(Op::Implies);
  if (implication == nullptr) return std::nullopt;
  std::vector<ExprId> premises = conjunctsOf(model, implication->operands[0]);
  if (model[premises.back()].as(Reduction::Forall) != nullptr)
    std::swap(premises.front(), premises.back());
  const Fold* prefix = model[premises.front()].as(Reduction::Forall);
  const auto* agree = prefix != nullptr ? model[prefix->body].as<Operation>() : nullptr;
  const auto sides = orderedSides(model, premises, implication->operands[1]);
  if (agree == nullptr || (agree->op != Op::Iff && agree->op != Op::Equal) || !sides)
    return std::nullopt;

  const Simplifier build = m.at(formula);
  for (const Clause& place : context) {
    if (!place.binder || model[*place.binder].type != model[*prefix->clauses.front().binder].type ||
        !runsUpTo(m, prefix->clauses, place) || dependsOn(model, prefix->body, {place})) {
      continue;
    }
    const Replacements here{{*prefix->clauses.front().binder, build.ref(*place.binder)}};
    const ExprId a = substitute(model, agree->operands[0], here);
    const ExprId b = substitute(model, agree->operands[1], here);
    const std::optional<Singled> split = singleOut(model, context, build.ref(*place.binder));
    if (!split || (*sides != std::pair(a, b) && *sides != std::pair(b, a))) continue;
    const Prover::Scope scope(m.prover);
    m.prover.assume(context);
    const auto isMovable = [&](const Clause& clause) { return m.isTotal(clause.expr); };
    if (!m.natives.has(Natives::Global::LexOrder) || !m.isTotal(a) || !m.isTotal(b) ||
        !std::ranges::all_of(context, isMovable)) {
      return std::nullopt;
    }
    m.options.explain(model[formula].span, "this becomes a lexicographic order");
    searchOrdered(m, context, sides->first, sides->second);
    return build.reduce(Reduction::Forall, split->rest,
                        m.lexOrder({{{place}, sides->first, sides->second}}));
  }
  return std::nullopt;
}

}  // namespace calque::passes
