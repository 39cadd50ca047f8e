// What a target can say beyond the core: its own constraints, and the names of the model's calls.
#include <algorithm>

#include "ir/calls.hpp"
#include "ir/traverse.hpp"
#include "passes/common/imposed.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/expand/expander.hpp"

namespace calque::passes {

using namespace ir;

/// Bounds are inferred from the core alone, so a variable that lacks them needs a decomposition.
bool Expander::readsOnlyBounded(ExprId value) const {
  return !anyNode(model_, value, [&](const Expr& expr) {
    const auto* ref = expr.as<Ref>();
    if (ref == nullptr || !model_[ref->decl].isFree()) return false;
    const auto* element = std::get_if<ElementOf>(&model_[ref->decl].domain);
    return element != nullptr && isInfinite(model_, element->set);
  });
}

/// The elements of `array` in order; with two dimensions, its rows.
ExprId Expander::asLists(ExprId array) {
  const PartialBuilder build = at(array);
  if (model_[model_[array].type].detail == 2) {
    const Segment each = byIndex(array);
    return build.fold(Reduction::List, {each.clauses[0]},
                      build.fold(Reduction::List, {each.clauses[1]}, each.element));
  }
  std::optional<std::vector<Segment>> parts = segments(array);
  if (!parts || parts->empty()) parts = {byIndex(array)};
  std::vector<ExprId> lists;
  for (auto part = parts->begin(); part != parts->end();) {
    std::vector<ExprId> singles;
    for (; part != parts->end() && part->clauses.empty(); ++part) singles.push_back(part->element);
    if (!singles.empty()) {
      lists.push_back(build.operation(Op::ArrayOf, std::move(singles)));
    } else {
      lists.push_back(build.fold(Reduction::List, part->clauses, part->element));
      ++part;
    }
  }
  ExprId all = lists.front();
  for (std::size_t i = 1; i < lists.size(); ++i) all = build.operation(Op::Concat, {all, lists[i]});
  return all;
}

/// `AllDifferent` is part of the core, so every target has it.
std::optional<ExprId> Expander::allDifferent(const Call& node, const Place& place) {
  const Function& function = model_.functions[node.function];
  if (place.polarity != Polarity::Root || !function.isStandard ||
      function.name != "all_different" || node.arguments.size() != 1 ||
      !model_.types.isOrdinal(model_.types.element(model_[node.arguments[0]].type))) {
    return std::nullopt;
  }
  const ExprId array = expand(node.arguments[0], place);
  const std::optional<std::vector<Segment>> parts = segments(array);
  const Segment each = parts && parts->size() == 1 ? parts->front() : byIndex(array);
  const PartialBuilder build = at(array);
  return build.require(parts && parts->size() == 1 ? build.boolean(true) : isDefined(array),
                       build.reduce(Reduction::AllDifferent, each.clauses, each.element));
}

/// The call of the target's own constraint, if it has `function`, whose parameters `inner` binds.
std::optional<ExprId> Expander::ownConstraint(ExprId expr, const Function& function,
                                              const Place& inner) {
  if (inner.polarity != Polarity::Root || !function.isStandard ||
      !options_.natives.contains(function.name)) {
    return std::nullopt;
  }
  std::vector<ExprId> arguments;
  for (const DeclId parameter : function.parameters) {
    const ExprId value = expand(at(expr).ref(parameter), inner.with(Polarity::Mixed));
    if (!readsOnlyBounded(value)) return std::nullopt;
    arguments.push_back(isArray(value) ? asLists(value) : value);
  }
  return nativeCall(model_, model_[expr].span, function.name, std::move(arguments));
}

bool Expander::keepsName(FunctionId id, const Place& inner) const {
  const Function& function = model_.functions[id];
  const TypeId result = function.result;
  return options_.accepted.contains(Feature::NamedCalls) && !function.isStandard &&
         !inner.inRecursion && !reachOf(id).isRecursive &&
         (result == boolType || model_.types.isOrdinal(result));
}

/// Keeps the parameter that `inner` has just bound from being folded into the body.
void Expander::holdLiteral(std::size_t position, Place& inner) {
  Frame frame = *inner.locals;
  if (!frame.value || !model_.integerOf(*frame.value)) return;
  frame.value = literalArgument(model_, *frame.value, position);
  inner.locals = std::make_shared<Frame>(std::move(frame));
}

/// `body` under the name of its function, with those arguments that are values of the core.
ExprId Expander::named(ExprId expr, const Call& node, ExprId body, const Place& inner) {
  if (model_[body].isFixed()) return body;
  NamedCall call{node.function, body, {}};
  const std::vector<DeclId>& parameters = model_.functions[node.function].parameters;
  for (std::size_t position = 0; position < parameters.size(); ++position) {
    const Frame& frame = *frameOf(at(expr).ref(parameters[position]), inner);
    if (!frame.value && frame.expanded.size() != 1) continue;
    const ExprId value = frame.value ? *frame.value : frame.expanded.begin()->second;
    const Expr& argument = model_[value];
    const bool isNamedWhole = argument.as<Ref>() != nullptr;
    const bool isCore = model_.types.is(argument.type, TypeKind::Set)
                            ? argument.isFixed()
                            : argument.type == intType || argument.type == boolType ||
                                  (isNamedWhole && isArray(value));
    if (isCore && !mustBeImposed(model_, value)) call.arguments.push_back({position, value});
  }
  return namedCall(model_, model_[expr].span, call);
}

}  // namespace calque::passes
