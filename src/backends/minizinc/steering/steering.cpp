// Declarations, constraints and functions.
#include "backends/minizinc/steering/steering.hpp"

#include <algorithm>

#include "backends/minizinc/shapes.hpp"
#include "backends/minizinc/steering/absent_booleans.hpp"
#include "backends/minizinc/steering/walk.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::minizinc {

using namespace ir;

void Steering::run() {
  for (Item& item : model_.items) {
    if (auto* constraint = std::get_if<Constraint>(&item.content)) {
      constraint->condition = scoped(constraint->condition, Context::Root);
    }
    if (const auto* declared = std::get_if<Declaration>(&item.content)) {
      isInDeclaration_ = true;
      declare(declared->decl);
      isInDeclaration_ = false;
    }
  }
  for (Objective& objective : model_.objectives) objective.cost = whole(objective.cost);
  for (ExprId& annotation : model_.solveAnnotations) annotation = whole(annotation);
  for (ExprId& part : model_.output) part = scoped(part, Context::Fixed);
  steerFunctions();
  // What nothing calls is printed too, and may call what MiniZinc lacks.
  for (const Item& item : model_.items) {
    const auto* defined = std::get_if<Definition>(&item.content);
    if (defined != nullptr) reach(defined->function, Context::Root);
  }
  steerFunctions();
  keepCallsApart();
  pinAbsentBooleans(model_);
}

void Steering::declare(DeclId id) {
  Decl& decl = model_[id];
  const std::optional<ExprId> array = wholeDefinition(model_, decl);
  const ExprId before = array.value_or(ExprId{});
  const ExprId after = array ? whole(*array) : before;
  replaceRoots(decl, [&](ExprId root) {
    Node node = model_[root].node;
    auto* operation = std::get_if<Operation>(&node);
    const bool readsDefinition = array && operation != nullptr && !operation->operands.empty() &&
                                 operation->operands[0] == before;
    if (!readsDefinition) return whole(root);
    operation->operands[0] = after;
    return rebuilt(root, std::move(node));
  });
}

/// MiniZinc may reuse what it made of a call in a positive context for one in a mixed context.
void Steering::keepCallsApart() {
  const auto isMixed = [&](FunctionId id) { return contexts_.at(id) == Context::Mixed; };
  if (std::none_of(calledPositively_.begin(), calledPositively_.end(), isMixed)) return;
  const FunctionId hint =
      model_.functions.add({.name = "no_cse", .result = annotationType, .isStandard = true});
  for (const auto& [id, context] : contexts_) {
    Function& function = model_.functions[id];
    if (context != Context::Mixed || function.result != boolType || function.isTotal ||
        !function.body || hasAnnotation(model_, function.annotations, "no_cse")) {
      continue;
    }
    function.annotations.push_back(
        Builder(model_, function.span).typed(Call{hint, {}}, annotationType));
  }
}

void Steering::reach(FunctionId function, Context context) {
  if (context == Context::Positive) calledPositively_.insert(function);
  const auto [entry, isNew] = contexts_.emplace(function, context);
  if (!isNew && entry->second >= context) return;
  entry->second = context;
  waiting_.push_back(function);
}

/// Each for the least favourable context of its calls.
void Steering::steerFunctions() {
  while (!waiting_.empty()) {
    const FunctionId id = waiting_.back();
    waiting_.pop_back();
    const std::optional<ExprId> body = original_.functions[substitutes_.originalOf(id)].body;
    if (!body) continue;
    isInTotalFunction_ = model_.functions[id].isTotal;
    // MiniZinc takes equal calls for one, whichever way their result matters.
    countsExactly_ = model_.types.innermost(model_.functions[id].result) != boolType;
    const ExprId steeredBody = scoped(*body, contexts_.at(id));
    countsExactly_ = false;
    substitutes_.define(id, steeredBody);
  }
}

/// A value at the top level.
ExprId Steering::whole(ExprId id) {
  return scoped(id, isLogical(id) ? Context::Mixed : Context::Root);
}

Model steered(Model model) {
  Steering(model).run();
  return model;
}

}  // namespace calque::backends::minizinc
