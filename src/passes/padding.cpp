// Pins the cells of an array that stand for nothing, so that they multiply no solution.
#include <utility>

#include "ir/traverse.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

using namespace ir;

namespace {

ExprId pinned(Model& model, DeclId array) {
  const Simplifier build(model, model[array].span);
  Clauses padding = cellClauses(model[array]);
  padding.back().expr = build.negation(padding.back().expr);
  const ExprId cell = build.ownCell(array);
  if (model[cell].type == intType) {
    const ExprId values = std::get<ElementOf>(model[array].domain).set;
    const DeclId value = build.local("value", intType);
    const ExprId least =
        build.reduce(Reduction::Minimum, {Clause::generator(value, values)}, build.ref(value));
    return build.reduce(Reduction::Forall, std::move(padding),
                        build.apply(Op::Equal, {cell, least}));
  }
  const ExprId used = model[cell].type == boolType ? cell : build.operation(Op::Occurs, {cell});
  return build.reduce(Reduction::Forall, std::move(padding), build.negation(used));
}

void pinPadding(Model& model, bool onlyIntegers) {
  for (const Item& item : std::exchange(model.items, {})) {
    model.items.push_back(item);
    const auto* declaration = std::get_if<Declaration>(&item.content);
    if (declaration == nullptr || !model[declaration->decl].where) continue;
    if (onlyIntegers && model.cellTypeOf(model[declaration->decl]) != intType) continue;
    model.items.push_back(
        {.content = Constraint{pinned(model, declaration->decl)}, .continues = true});
    model[declaration->decl].where.reset();
  }
}

}  // namespace

const Pass& paddingPass() {
  static const Pass pass{"padding",
                         {Feature::Undefinedness, Feature::Relations},
                         {Feature::Padding},
                         [](Model& model, const PassOptions&) { pinPadding(model, false); }};
  return pass;
}

/// Even a target that accepts `Padding` takes no padded integers.
const Pass& integerPaddingPass() {
  static const Pass pass{"integer-padding",
                         {Feature::Undefinedness, Feature::Relations},
                         {},
                         [](Model& model, const PassOptions&) { pinPadding(model, true); }};
  return pass;
}

}  // namespace calque::passes
