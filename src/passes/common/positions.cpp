#include "passes/common/positions.hpp"

#include "passes/common/simplifier.hpp"

namespace calque::passes {

using namespace ir;

ExprId placeIn(Model& model, ExprId term, ExprId set) {
  const Simplifier build(model, model[term].span);
  const Operation* range = model[model.unfolded(set)].as(Op::Range);
  if (range == nullptr) return build.ordinal(term);
  const ExprId low = build.ordinal(range->operands[0]);
  if (const std::optional<Int> first = model.integerOf(low))
    return build.plus(build.ordinal(term), 1 - *first);
  return build.plus(build.apply(Op::Subtract, {build.ordinal(term), low}), 1);
}

ExprId sizeOf(Model& model, Prover& prover, ExprId set) {
  const Simplifier build(model, model[set].span);
  const Operation* range = model[set].as(Op::Range);
  if (range == nullptr) return build.apply(Op::Cardinality, {set});
  const ExprId span = placeIn(model, range->operands[1], set);
  return prover.atLeast(span, 0) ? span : build.apply(Op::Max, {build.integer(0), span});
}

}  // namespace calque::passes
