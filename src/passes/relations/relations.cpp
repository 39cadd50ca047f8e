// Represents tuples, set variables, relations and functions by arrays of scalars.
#include <utility>

#include "passes/common/rewriter.hpp"
#include "passes/pass.hpp"
#include "passes/relations/lowering.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

void lowerRelations(Model& model, const PassOptions& options) {
  Lowering lowering(model, options);
  for (Item& item : std::exchange(model.items, {})) {
    if (std::holds_alternative<Declaration>(item.content)) {
      lowering.declare(std::move(item));
      continue;
    }
    ExprId& condition = std::get<Constraint>(item.content).condition;
    condition = lowering.constraint(condition);
    item.comments = joined(lowering.takeComments(), item.comments);
    if (!model.is(condition, true) || !item.comments.empty())
      model.items.push_back(std::move(item));
  }
  model.trailingComments = joined(lowering.takeComments(), model.trailingComments);
  for (Objective& objective : model.objectives) objective.cost = lowering.single(objective.cost);
  Rewriter steps(model, [&](ExprId id, Rewriter&) {
    return model[id].type == goalType ? std::nullopt : std::optional(lowering.single(id));
  });
  if (model.search) model.search = steps(*model.search);
  if (model.labelling) model.labelling = steps(*model.labelling);
  for (Shown& shown : model.view) {
    shown.value = lowering.shown(shown.value);
    if (shown.printed) shown.printed = lowering.shown(*shown.printed);
  }
}

}  // namespace

const Pass& relationsPass() {
  static const Pass pass{
      "relations", {Feature::Undefinedness, Feature::Rules}, {Feature::Relations}, lowerRelations};
  return pass;
}

}  // namespace calque::passes
