// Reduces functions, lets, computed arrays, options, floats and strings to the model's parameters,
// variables and quantifiers.
#include <algorithm>
#include <map>
#include <ranges>
#include <unordered_set>
#include <utility>

#include "ir/traverse.hpp"
#include "passes/expand/expander.hpp"
#include "passes/pass.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

std::string annotationName(const Model& model, ExprId annotation) {
  const auto* call = model[model.unfolded(annotation)].as<Call>();
  return call != nullptr ? model.functions[call->function].name : "";
}

/// Reads the search annotations that every target can follow, and passes over the others.
void addPhases(Model& model, Expander& expander, ExprId annotation) {
  using Variable = SearchPhase::Variable;
  using Choice = SearchPhase::Choice;
  static const std::map<std::string, Variable> variables{
      {"input_order", Variable::InOrder},
      {"smallest", Variable::LeastBound},
      {"largest", Variable::GreatestBound},
      {"most_constrained", Variable::MostConstrained}};
  static const std::map<std::string, Choice> choices{{"indomain_max", Choice::Descending},
                                                     {"indomain_reverse_split", Choice::Descending},
                                                     {"indomain_split", Choice::Bisect}};
  const std::string name = annotationName(model, annotation);
  const Expr& expr = model[model.unfolded(annotation)];
  if (name == "seq_search" || expr.as(Op::ArrayOf) != nullptr || expr.as(Op::Concat) != nullptr) {
    forEachChild(expr.node, [&](ExprId child) { addPhases(model, expander, child); });
  } else if (name == "int_search" || name == "bool_search" || name == "set_search") {
    const std::vector<ExprId>& arguments = expr.as<Call>()->arguments;
    const auto next = variables.find(annotationName(model, arguments[1]));
    const std::string order = annotationName(model, arguments[2]);
    SearchPhase phase{expander.variablesSearched(arguments[0]),
                      next != variables.end() ? next->second : Variable::SmallestDomain,
                      choices.contains(order) ? choices.at(order) : Choice::Ascending};
    if (name == "set_search") {
      // A set is searched by its possible members, each first out or first in.
      phase.next = Variable::InOrder;
      phase.choice = order.starts_with("outdomain") ? Choice::Ascending : Choice::Descending;
    }
    if (!phase.variables.empty()) model.phases.push_back(std::move(phase));
  }
}

/// Drops the tables and hidden variables that nothing came to read.
void dropUnusedDeclarations(Model& model) {
  std::unordered_set<DeclId> used;
  const auto markUses = [&](const std::vector<ExprId>& roots) {
    forEachNode(model, roots, [&](ExprId id) {
      if (const auto* ref = model[id].as<Ref>()) used.insert(ref->decl);
    });
  };
  const auto isOptional = [&](const Item& item) {
    const auto* declaration = std::get_if<Declaration>(&item.content);
    if (declaration == nullptr || model.enumerationDeclaredBy(declaration->decl) != nullptr)
      return false;
    return model[declaration->decl].introduced && model[declaration->decl].role != Role::Variable &&
           item.comments.empty();
  };
  std::vector<Item> items = std::exchange(model.items, {});
  markUses(rootsOf(model));
  std::vector<Item> kept;
  for (Item& item : std::views::reverse(items)) {
    if (isOptional(item) && !used.contains(std::get<Declaration>(item.content).decl)) continue;
    markUses(rootsOf(model, item));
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

void expandModel(Model& model, const PassOptions& options) {
  if (!model.needsExpansion) return;
  Expander expander(model, options);
  std::vector<std::string> comments;
  for (const Item& item : std::exchange(model.items, {})) {
    if (const auto* definition = std::get_if<Definition>(&item.content)) {
      model.functions[definition->function].comments = item.comments;
      continue;
    }
    const std::size_t first = model.items.size();
    if (const auto* declaration = std::get_if<Declaration>(&item.content)) {
      if (!isOnlyForOutput(model, declaration->decl)) expander.declare(declaration->decl);
    } else if (const ExprId condition =
                   expander.constraint(std::get<Constraint>(item.content).condition);
               !model.is(condition, true)) {
      model.items.push_back({Constraint{condition}});
    }
    comments = joined(std::move(comments), item.comments);
    if (first == model.items.size()) continue;
    model.items[first].comments = std::exchange(comments, {});
    if (!item.description.empty()) model.items[first].description = item.description;
    for (std::size_t i = first + 1; i < model.items.size(); ++i) model.items[i].continues = true;
  }
  for (auto* later : {&model.solveComments, &model.outputComments, &model.trailingComments}) {
    comments = joined(std::move(comments), std::exchange(*later, {}));
  }
  model.trailingComments = std::move(comments);
  for (Objective& objective : model.objectives) objective.cost = expander.cost(objective.cost);
  for (Shown& shown : model.view) shown = expander.shown(shown);
  for (const ExprId annotation : std::exchange(model.solveAnnotations, {}))
    addPhases(model, expander, annotation);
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
