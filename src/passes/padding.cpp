// Pins the cells of an array that stand for nothing, so that they multiply no solution.
#include <utility>

#include "ir/traverse.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

using namespace ir;

namespace {

bool holdsIntegers(const Model& model, DeclId array) {
  const TypeId type = model[array].type;
  return (model[array].dimensions.empty() ? type : model.types.element(type)) == intType;
}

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

/// No target takes padded integers.
template <bool OnlyIntegers>
void pinPadding(Model& model, const PassOptions& /*options*/) {
  for (const Item& item : std::exchange(model.items, {})) {
    model.items.push_back(item);
    const auto* declaration = std::get_if<Declaration>(&item.content);
    if (declaration == nullptr || !model[declaration->decl].where) continue;
    if (OnlyIntegers && !holdsIntegers(model, declaration->decl)) continue;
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
                         pinPadding<false>};
  return pass;
}

const Pass& integerPaddingPass() {
  static const Pass pass{
      "integer-padding", {Feature::Undefinedness, Feature::Relations}, {}, pinPadding<true>};
  return pass;
}

}  // namespace calque::passes
