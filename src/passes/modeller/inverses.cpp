#include "passes/common/cells.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/positions.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/modeller/patterns.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// A term for each binding of `arguments`.
struct Mapped {
  Clause arguments;
  ExprId result;
};

ExprId inverseOf(Modeller& m, const Mapped& f, const Mapped& g, Span span) {
  m.options.explain(span, "each function undoes the other: this becomes inverse");
  const Simplifier build(m.model, span);
  const auto places = [&](const Mapped& from, const Mapped& to) {
    return build.fold(Reduction::List, {from.arguments},
                      placeIn(m.model, from.result, to.arguments.expr));
  };
  const ExprId call = m.natives.call(Natives::Global::Inverse, span, {places(f, g), places(g, f)});
  const ExprId left = f.arguments.expr;
  const ExprId hasCells = build.isNotEmpty(m.model.unfolded(left));
  return build.guarded(build.apply(Op::Equal, {sizeOf(m.model, m.prover, left),
                                               sizeOf(m.model, m.prover, g.arguments.expr)}),
                       build.choice(hasCells, call, build.boolean(true)));
}

/// The variable side of an equality with a fixed one, and that.
std::optional<std::pair<ExprId, ExprId>> testedAgainst(const Model& model, ExprId formula) {
  const Operation* equality = model[formula].as(Op::Equal);
  if (equality == nullptr) return std::nullopt;
  const ExprId a = equality->operands[0];
  const ExprId b = equality->operands[1];
  if (model[a].isFixed() == model[b].isFixed()) return std::nullopt;
  return model[b].isFixed() ? std::pair(a, b) : std::pair(b, a);
}

/// Whether `f` has values, all of them arguments of `g`, whatever the argument of `g` is.
bool leadsInto(Modeller& m, const Context& outer, const Mapped& f, const Mapped& g) {
  const std::optional<ExprId> values = m.valuesOf(f.result);
  const Prover::Scope scope(m.prover);
  m.prover.assume(outer);
  if (!values || !isContiguous(m.model, f.arguments.expr) || !m.isTotal(f.arguments.expr))
    return false;
  m.prover.assume(f.arguments);
  return m.prover.isSubset(*values, g.arguments.expr) && m.isTotal(f.result) &&
         !dependsOn(m.model, f.result, {g.arguments});
}

Mapped wholeOf(const Modeller& m, DeclId array) {
  return {cellClauses(m.model[array]).front(),
          Simplifier(m.model, m.model[array].span).ownCell(array)};
}

}  // namespace

std::optional<ExprId> asInverse(Modeller& m, const Context& context, ExprId formula) {
  const Operation* same = m.model[formula].as(Op::Iff);
  if (same == nullptr || !m.natives.has(Natives::Global::Inverse)) return std::nullopt;
  const auto forth = testedAgainst(m.model, same->operands[0]);
  const auto back = testedAgainst(m.model, same->operands[1]);
  const auto right = forth && back ? singleOut(m.model, context, forth->second) : std::nullopt;
  const auto left = right ? singleOut(m.model, right->rest, back->second) : std::nullopt;
  if (!left || dependsOn(m.model, right->generator.expr, {left->generator})) return std::nullopt;
  const Mapped f{left->generator, forth->first};
  const Mapped g{right->generator, back->first};
  if (!leadsInto(m, left->rest, f, g) || !leadsInto(m, left->rest, g, f)) return std::nullopt;
  return m.at(formula).reduce(Reduction::Forall, left->rest,
                              inverseOf(m, f, g, m.model[formula].span));
}

std::optional<Undoing> undoingOf(Modeller& m, const Context& context, ExprId formula) {
  const auto test = testedAgainst(m.model, formula);
  if (!test || context.size() != 1 || !singleOut(m.model, context, test->second))
    return std::nullopt;
  const std::vector<ExprId> inner = indicesOf(m.model, test->first);
  if (inner.size() != 1 || !m.valuesOf(test->first) || !m.valuesOf(inner[0]) ||
      indicesOf(m.model, inner[0]) != std::vector{test->second}) {
    return std::nullopt;
  }
  const Undoing arrays{*declarationAt(m.model, inner[0]), *declarationAt(m.model, test->first)};
  const Mapped f = wholeOf(m, arrays.first);
  const Mapped g = wholeOf(m, arrays.second);
  // A function that undoes itself would give the target one array twice.
  const bool fits = arrays.first != arrays.second &&
                    isSameSet(m.model, context[0].expr, f.arguments.expr) &&
                    leadsInto(m, {}, f, g) && leadsInto(m, {}, g, f);
  return fits ? std::optional(arrays) : std::nullopt;
}

ExprId asInverse(Modeller& m, Undoing arrays, Span span) {
  return inverseOf(m, wholeOf(m, arrays.first), wholeOf(m, arrays.second), span);
}

}  // namespace calque::passes
