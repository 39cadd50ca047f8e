// Finds all-different in disequalities between the places of one set.
#include <algorithm>

#include "ir/substitute.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/modeller/patterns.hpp"
#include "support/vectors.hpp"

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
  if (!first || !isSameSet(m.model, first->generator.expr, second->generator.expr))
    return std::nullopt;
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
  const auto reads = [&](ExprId term, DeclId binder) { return model[term].mentions(binder); };
  if (reads(a, pairs.second)) std::swap(a, b);
  if (!reads(a, pairs.second) && renamed(a, pairs.first, pairs.second) == b)
    return renamed(a, pairs.first, each);

  const std::optional<Linear> difference = linearDifference(model, a, b);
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

}  // namespace calque::passes
