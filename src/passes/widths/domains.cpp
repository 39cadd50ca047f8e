#include "ir/parameters.hpp"
#include "passes/bounds/inference.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/widths/steps.hpp"

namespace calque::passes {

using namespace ir;

void tightenDomains(Model& model, Stage known) {
  constexpr Int mostValuesLeftAlone = 200;
  Measures measures(model);
  std::set<DeclId> wide;
  for (const DeclId id : model.declarations()) {
    const Decl& decl = model[id];
    const auto* domain = std::get_if<ElementOf>(&decl.domain);
    if (decl.isFree() && model.cellTypeOf(decl) == intType &&
        model[model.unfolded(domain->set)].as(Op::Range) != nullptr &&
        measures.boundsOf(id).finite() && measures.boundsOf(id).size() > mostValuesLeftAlone)
      wide.insert(id);
  }
  if (wide.empty()) return;
  for (const auto& [id, values] : inferBounds(model, wide)) {
    // A small gain is not worth the names in the declared domain.
    if (values.empty() || values.size() > measures.boundsOf(id).size() / 2) continue;
    const Simplifier build(model, model[id].span);
    ExprId& set = std::get<ElementOf>(model[id].domain).set;
    if (model[set].stage > Stage::Constant && !model.hasData) continue;
    set = build.range(build.integer(values.low), build.integer(values.high));
    if (known == Stage::Data && hasParameters(model)) model.reliesOnData = true;
  }
}

}  // namespace calque::passes
