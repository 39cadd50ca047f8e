// Reads the source's values back from the expanded ones, to show a solution.
#include "passes/common/clauses.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/expand/expander.hpp"

namespace calque::passes {

using namespace ir;

/// The expanded `value` as a value of the source's `type` again, for the evaluator.
ExprId Expander::inSourceType(ExprId value, TypeId type) {
  const PartialBuilder build = at(value);
  if (model_[value].type == type) return value;
  if (!model_.types.is(model_.types.innermost(model_[value].type), TypeKind::Tuple))
    return build.cast(value, type);
  if (isArray(value))
    return mapped(value,
                  [&](ExprId option) { return inSourceType(option, model_.types.element(type)); });
  const ExprId present =
      build.cast(inSourceType(build.content(value), model_.types.element(type)), type);
  return build.operation(Op::If, {build.occurs(value), present, build.literal({}, type)});
}

Shown Expander::shown(const Shown& source) {
  const PartialBuilder build = at(source.value);
  const ExprId value = expand(source.value, {});
  const TypeId type = model_[source.value].type;
  Shown result = source;
  result.value = inSourceType(value, type);
  if (source.printed) {
    const Shown simpler = shown({.value = *source.printed});
    result.printed = simpler.printed.value_or(simpler.value);
    return result;
  }
  if (model_[result.value].as<Ref>() != nullptr || model_.types.is(type, TypeKind::Enum))
    return result;

  // By itself a program shows an array of anything but plain values as its indices with them.
  Segment each = isArray(value) ? byIndex(value) : Segment{{}, value};
  std::vector<ExprId> components = bindersOf(build, each.clauses);
  while (const Operation* required = model_[each.element].as(Op::Require))
    each.element = required->operands[1];
  const TypeId cell = model_.types.innermost(type);
  if (model_.types.is(cell, TypeKind::Set)) {
    const Operation* image = model_[each.element].as(Op::Image);
    result.printed = image != nullptr ? image->operands[0] : each.element;
    return result;
  }
  if (model_.types.is(model_[each.element].type, TypeKind::Tuple)) {
    each.clauses.push_back(Clause::filter(build.occurs(each.element)));
    each.element = build.content(each.element);
  }
  components.push_back(cell == boolType ? converted(each.element, intType)
                                        : inSourceType(each.element, cell));
  result.printed = build.reduce(Reduction::Collect, each.clauses, tupleOf(model_, components));
  return result;
}

}  // namespace calque::passes
