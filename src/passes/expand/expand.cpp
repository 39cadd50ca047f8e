// Reduces functions, lets, computed arrays, options, floats and strings to the model's parameters,
// variables and quantifiers.
#include <algorithm>
#include <map>
#include <ranges>
#include <unordered_set>
#include <utility>

#include "ir/traverse.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/items.hpp"
#include "passes/expand/expander.hpp"
#include "passes/pass.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// Drops the tables and hidden variables that nothing came to read.
void dropUnusedDeclarations(Model& model) {
  const auto isOptional = [&](const Item& item) {
    const auto* declaration = std::get_if<Declaration>(&item.content);
    if (declaration == nullptr || model.enumerationDeclaredBy(declaration->decl) != nullptr)
      return false;
    return model[declaration->decl].introduced && model[declaration->decl].role != Role::Variable &&
           item.comments.empty();
  };
  std::vector<Item> items = std::exchange(model.items, {});
  std::set<DeclId> used = declarationsIn(model, rootsOf(model));
  std::vector<Item> kept;
  for (Item& item : std::views::reverse(items)) {
    if (isOptional(item) && !used.contains(std::get<Declaration>(item.content).decl)) continue;
    used.merge(declarationsIn(model, rootsOf(model, item)));
    kept.push_back(std::move(item));
  }
  model.items.assign(std::make_move_iterator(kept.rbegin()), std::make_move_iterator(kept.rend()));
}

/// Its definition reads a solution, so only the evaluator of the output can compute it.
bool isOnlyForOutput(const Model& model, DeclId id) {
  const Decl& decl = model[id];
  return decl.role == Role::Constant && decl.stage > Stage::Data &&
         std::any_of(decl.annotations.begin(), decl.annotations.end(), [&](ExprId note) {
           const auto* call = model[note].as<Call>();
           return call != nullptr && model.functions[call->function].name == "output_only";
         });
}

/// The comments of an item that leaves nothing go to the next.
void expandItems(Model& model, Expander& expander) {
  std::vector<std::string> comments;
  for (const Item& item : std::exchange(model.items, {})) {
    if (const auto* definition = std::get_if<Definition>(&item.content)) {
      model.functions[definition->function].comments = item.comments;
      continue;
    }
    const std::size_t first = model.items.size();
    if (const auto* declaration = std::get_if<Declaration>(&item.content)) {
      if (!isOnlyForOutput(model, declaration->decl)) expander.declare(declaration->decl);
    } else {
      appendConstraint(model, expander.constraint(std::get<Constraint>(item.content).condition));
    }
    comments = joined(std::move(comments), item.comments);
    if (first == model.items.size()) continue;
    Item& head = groupFrom(model, first);
    head.comments = std::exchange(comments, {});
    if (!item.description.empty()) head.description = item.description;
  }
  for (auto* later : {&model.solveComments, &model.outputComments, &model.trailingComments}) {
    comments = joined(std::move(comments), std::exchange(*later, {}));
  }
  model.trailingComments = std::move(comments);
}

void expandModel(Model& model, const PassOptions& options) {
  if (!model.needsExpansion) return;
  Expander expander(model, options);
  expandItems(model, expander);
  for (Objective& objective : model.objectives) objective.cost = expander.cost(objective.cost);
  for (Shown& shown : model.view) shown = expander.shown(shown);
  for (const ExprId annotation : std::exchange(model.solveAnnotations, {}))
    expander.addPhases(annotation);
  if (!expander.precedences().empty()) {
    model.phases.push_back(
        {.variables = expander.precedences(), .choice = SearchPhase::Choice::Descending});
  }
  model.needsExpansion = false;
  dropUnusedDeclarations(model);
}

}  // namespace

const Pass& expandPass() {
  static const Pass pass{"expand", {}, {Feature::Unexpanded}, expandModel};
  return pass;
}

}  // namespace calque::passes
