// The patterns that relate two places of one set: disequalities and lexicographic orders.
#include <algorithm>

#include "ir/substitute.hpp"
#include "passes/modeller/patterns.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// Two binders that take all pairs of different members of `set`, at least one way round.
struct Pairs {
  DeclId first;
  DeclId second;
  ExprId set;
  Context outer;
};

/// Whether `a` is `b + gap` for all data.
bool exceedsBy(const Model& model, ExprId a, ExprId b, Int gap) {
  const std::optional<Linear> difference = linearForm(model, a).plus(linearForm(model, b), -1);
  return difference && difference->atoms.empty() && difference->constant == gap;
}

/// `i, j in S where i < j`, or with another comparison that excludes `i = j`.
std::optional<Pairs> filteredPairs(const Modeller& m, const Context& context, std::size_t place) {
  const auto* test = m.model[context[place].expr].as<Operation>();
  if (test == nullptr ||
      (test->op != Op::Less && test->op != Op::Greater && test->op != Op::NotEqual))
    return std::nullopt;
  Context others = context;
  others.erase(others.begin() + static_cast<std::ptrdiff_t>(place));
  const std::optional<Singled> second = singleOut(m.model, others, test->operands[1]);
  const std::optional<Singled> first =
      second ? singleOut(m.model, second->rest, test->operands[0]) : std::nullopt;
  if (!first || !m.isSameSet(first->generator.expr, second->generator.expr)) return std::nullopt;
  return Pairs{*first->generator.binder, *second->generator.binder, first->generator.expr,
               first->rest};
}

/// `i in low..high, j in i + 1..high`, where `i` may stop one short.
std::optional<Pairs> triangularPairs(const Modeller& m, const Context& context, std::size_t place) {
  const Clause& earlier = context[place - 1];
  const Operation* whole = m.model[m.model.unfolded(earlier.expr)].as(Op::Range);
  const Operation* above = m.model[context[place].expr].as(Op::Range);
  if (!earlier.binder || whole == nullptr || above == nullptr ||
      m.model[*earlier.binder].type != intType) {
    return std::nullopt;
  }
  const Simplifier build = m.at(earlier.expr);
  const ExprId high = above->operands[1];
  const bool endsAlike = exceedsBy(m.model, high, whole->operands[1], 0);
  if (!exceedsBy(m.model, above->operands[0], build.ref(*earlier.binder), 1) ||
      !(endsAlike || exceedsBy(m.model, high, whole->operands[1], 1))) {
    return std::nullopt;
  }
  const std::optional<Singled> second =
      singleOut(m.model, context, build.ref(*context[place].binder));
  const std::optional<Singled> first =
      second ? singleOut(m.model, second->rest, build.ref(*earlier.binder)) : std::nullopt;
  if (!first) return std::nullopt;
  return Pairs{*earlier.binder, *context[place].binder,
               endsAlike ? earlier.expr : build.range(whole->operands[0], high), first->rest};
}

/// The term `t`, of `each`, such that `a - b` is `t(first) - t(second)`.
std::optional<ExprId> comparedTerm(Modeller& m, const Pairs& pairs, DeclId each, ExprId a,
                                   ExprId b) {
  Model& model = m.model;
  const Simplifier build = m.at(a);
  const auto renamed = [&](ExprId term, DeclId from, DeclId to) {
    return substitute(model, term, {{from, build.ref(to)}});
  };
  const auto reads = [&](ExprId term, DeclId binder) {
    return dependsOn(model, term, {Clause::generator(binder, pairs.set)});
  };
  if (reads(a, pairs.second)) std::swap(a, b);
  if (!reads(a, pairs.second) && renamed(a, pairs.first, pairs.second) == b)
    return renamed(a, pairs.first, each);

  const std::optional<Linear> difference = linearForm(model, a).plus(linearForm(model, b), -1);
  if (!difference || difference->constant != 0) return std::nullopt;
  Linear own;
  Linear mirror;
  for (const auto& [atom, coefficient] : difference->atoms) {
    if (reads(atom, pairs.first) == reads(atom, pairs.second)) return std::nullopt;
    if (reads(atom, pairs.first)) {
      own.atoms[renamed(atom, pairs.first, each)] = coefficient;
    } else {
      mirror.atoms[renamed(atom, pairs.second, each)] = -coefficient;
    }
  }
  if (own.atoms != mirror.atoms) return std::nullopt;
  // A term and its negative differ at the same pairs, and a variable reads better without a sign.
  const auto variable = std::ranges::find_if(
      own.atoms, [&](const auto& entry) { return !model[entry.first].isFixed(); });
  if (variable == own.atoms.end()) return std::nullopt;
  Linear rest = *Linear().plus(own, variable->second < 0 ? -1 : 1);
  ExprId term = termOf(model, {{*rest.atoms.find(variable->first)}}, model[a].span);
  rest.atoms.erase(variable->first);
  for (const auto& [atom, coefficient] : rest.atoms) {
    term = build.apply(coefficient < 0 ? Op::Subtract : Op::Add,
                       {term, termOf(model, {{{atom, std::abs(coefficient)}}}, model[a].span)});
  }
  return term;
}

/// The disequalities that `a != b` comes to: two, if it compares distances.
std::vector<std::pair<ExprId, ExprId>> disequalities(Modeller& m, const Context& context, ExprId a,
                                                     ExprId b) {
  if (m.model[a].isFixed()) std::swap(a, b);
  const Operation* left = m.model[a].as(Op::Abs);
  const Operation* right = m.model[b].as(Op::Abs);
  if (left == nullptr) return {{a, b}};
  const Prover::Scope scope(m.prover);
  m.prover.assume(context);
  if (right == nullptr && !m.prover.atLeast(b, 0)) return {{a, b}};
  const ExprId gap = right != nullptr ? right->operands[0] : b;
  return {{left->operands[0], gap}, {left->operands[0], m.at(b).apply(Op::Negate, {gap})}};
}

std::optional<ExprId> allDifferentOver(Modeller& m, const Pairs& pairs, const Context& context,
                                       const Operation& differs) {
  const Simplifier build = m.at(differs.operands[0]);
  const Clause members = Clause::generator(m.model.declare(m.model[pairs.first]), pairs.set);
  std::vector<ExprId> parts;
  for (const auto& [a, b] : disequalities(m, context, differs.operands[0], differs.operands[1])) {
    const std::optional<ExprId> term = comparedTerm(m, pairs, *members.binder, a, b);
    // The only member of a set is in no pair, but has a term all the same.
    const Prover::Scope scope(m.prover);
    m.prover.assume(joined(pairs.outer, {members}));
    if (!term || !m.isTotal(*term) || !m.isTotal(pairs.set)) return std::nullopt;
    // Elsewhere a computed term needs a variable of its own, which passes on only its bounds.
    const bool takesTerms =
        m.options.groundsValues || m.options.natives.contains("different_terms");
    if (!takesTerms && !declarationAt(m.model, *term)) return std::nullopt;
    parts.push_back(build.fold(Reduction::AllDifferent, {members}, *term));
  }
  return build.reduce(Reduction::Forall, pairs.outer, build.all(parts));
}

/// Whether the binder of `prefix` takes the members of the set of `place` that lie before it.
bool runsUpTo(const Modeller& m, const Clauses& prefix, const Clause& place) {
  const Simplifier build = m.at(place.expr);
  const ExprId earlier = build.ref(*prefix.front().binder);
  const ExprId end = build.ref(*place.binder);
  if (prefix.size() == 2 && m.isSameSet(prefix[0].expr, place.expr)) {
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

std::optional<ExprId> asAllDifferent(Modeller& m, const Context& context, ExprId formula) {
  const Operation* differs = m.model[formula].as(Op::NotEqual);
  if (differs == nullptr || !m.model.types.isOrdinal(m.model[differs->operands[0]].type))
    return std::nullopt;
  for (std::size_t place = 1; place < context.size(); ++place) {
    const std::optional<Pairs> pairs = context[place].binder ? triangularPairs(m, context, place)
                                                             : filteredPairs(m, context, place);
    const std::optional<ExprId> global =
        pairs ? allDifferentOver(m, *pairs, context, *differs) : std::nullopt;
    if (!global) continue;
    m.options.explain(m.model[formula].span, "all pairs differ: this becomes all_different");
    return global;
  }
  return std::nullopt;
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
