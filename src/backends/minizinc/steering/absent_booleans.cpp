#include "backends/minizinc/steering/absent_booleans.hpp"

#include <utility>

#include "ir/builder.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::minizinc {

using namespace ir;

void pinAbsentBooleans(Model& model) {
  for (Item& item : std::exchange(model.items, {})) {
    model.items.push_back(std::move(item));
    const auto* declared = std::get_if<Declaration>(&model.items.back().content);
    if (declared == nullptr) continue;
    const Decl& decl = model[declared->decl];
    if (!decl.isFree() || model.cellTypeOf(decl) != model.types.option(boolType)) continue;
    const Builder build(model, decl.span);
    std::vector<ExprId> place{build.ref(declared->decl)};
    for (const Dimension& each : decl.dimensions) place.push_back(build.ref(each.binder));
    const ExprId cell = place.size() == 1 ? place[0] : build.operation(Op::Index, place);
    const ExprId pinned =
        build.operation(Op::Or, {build.operation(Op::Occurs, {cell}),
                                 build.operation(Op::Not, {build.operation(Op::ValueOf, {cell})})});
    model.items.push_back(
        {.content = Constraint{place.size() == 1
                                   ? pinned
                                   : build.fold(Reduction::Forall, cellClauses(decl), pinned)},
         .continues = true});
  }
}

}  // namespace calque::backends::minizinc
