// An array of variables that is partly given, as `[1, _, 3]` gives it, stays one free array.
#include <algorithm>

#include "passes/common/clauses.hpp"
#include "passes/expand/expander.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

/// The array literal that defines `decl`, if some of its elements are `_`.
std::optional<ExprId> Expander::literalWithBlanks(const Decl& decl) const {
  if (!decl.definition || decl.dimensions.empty() ||
      model_[decl.dimensions.front().set].as(Op::IndexSet) != nullptr)
    return std::nullopt;
  ExprId listed = wholeDefinition(decl);
  while (const Operation* reshaped = model_[listed].as(Op::Reshape)) listed = reshaped->operands[0];
  const Operation* elements = model_[listed].as(Op::ArrayOf);
  const auto isBlank = [&](ExprId element) { return model_[element].as(Op::Unknown) != nullptr; };
  if (elements == nullptr || std::ranges::none_of(elements->operands, isBlank)) return std::nullopt;
  return listed;
}

/// Does what `equateListed` does by a table, if many cells are given and all are numbers.
bool Expander::equateWithTable(ExprId variable, ExprId source) {
  constexpr std::ptrdiff_t mostEquations = 4;
  const std::vector<ExprId>& elements = model_[source].as(Op::ArrayOf)->operands;
  const auto isGiven = [&](ExprId element) { return model_[element].as(Op::Unknown) == nullptr; };
  const auto fits = [&](ExprId element) {
    return !isGiven(element) || (model_[element].stage == Stage::Constant &&
                                 model_.types.isOrdinal(model_[element].type));
  };
  const auto* array = model_[variable].as<Ref>();
  if (array == nullptr || !std::all_of(elements.begin(), elements.end(), fits) ||
      std::count_if(elements.begin(), elements.end(), isGiven) <= mostEquations)
    return false;
  Evaluator evaluator(model_);
  std::vector<Value> flags;
  std::vector<Value> values;
  for (const ExprId element : elements) {
    const Evaluator::Result value =
        isGiven(element) ? evaluator.evaluate(element) : Value::integer(0);
    if (!value) return false;
    flags.push_back(Value::boolean(isGiven(element)));
    values.push_back(*value);
  }
  const PartialBuilder build = at(source);
  const std::vector<ExprId> sets = indexSets(variable);
  const Segment each = byIndex(variable);
  const std::vector<ExprId> indices = bindersOf(build, each.clauses);
  const auto column = [&](const char* suffix, TypeId cell, const std::vector<Value>& cells) {
    const Decl shape = shapeOf({.name = model_[array->decl].name + suffix,
                                .span = model_[source].span,
                                .introduced = true},
                               sets);
    const auto whole = [&] {
      ArrayValue table{*evaluator.indexSetsOf(shape), cells};
      if (cellCountOf(table.indexSets) != std::ssize(cells))
        throw Error(shape.span, "this array does not fit its index sets");
      return Value::array(std::move(table));
    };
    return build.cell(appendKnown(shape, cell, Stage::Constant, whole), indices);
  };
  const ExprId isSet = column("_is_given", boolType, flags);
  const ExprId value = column("_given", intType, values);
  imposeAtRoot(build.reduce(Reduction::Forall, joined(each.clauses, {Clause::filter(isSet)}),
                            build.apply(Op::Equal, {each.element, value})));
  return true;
}

/// Imposes that `variable` equals the array literal `source` wherever that has no `_`.
void Expander::equateListed(ExprId variable, ExprId source) {
  const PartialBuilder build = at(source);
  const std::vector<ExprId>& elements = model_[source].as(Op::ArrayOf)->operands;
  for (std::size_t i = 0; i < elements.size(); ++i) {
    if (model_[elements[i]].as(Op::Unknown) != nullptr) continue;
    const ExprId value = expand(
        elements[i], {{}, model_[elements[i]].type == boolType ? Polarity::Mixed : Polarity::Root});
    imposeAtRoot(
        comparison(Op::Equal, nth(variable, build.integer(static_cast<Int>(i + 1))), value));
  }
}

}  // namespace calque::passes
