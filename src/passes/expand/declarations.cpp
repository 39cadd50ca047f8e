#include <algorithm>

#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/expand/expander.hpp"
#include "support/diagnostics.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

std::optional<ExprId> Expander::declaredDomain(const Decl& decl, const Place& place) {
  std::optional<ExprId> set;
  if (const auto* element = std::get_if<ElementOf>(&decl.domain)) set = element->set;
  if (const auto* subset = std::get_if<SubsetOf>(&decl.domain)) set = subset->universe;
  TypeId cell = model_.types.innermost(decl.type);
  if (model_.types.is(cell, TypeKind::Set)) cell = model_.types.element(cell);
  if (!set && decl.role == Role::Variable && model_.types.is(cell, TypeKind::Enum)) {
    set = Builder(model_, decl.span).ref(model_.enumerations[model_.types.enumOf(cell)].all);
  }
  return set ? std::optional(expand(*set, place)) : std::nullopt;
}

/// The definition as one value, where the IR gives that of an array cell by cell.
ExprId Expander::wholeDefinition(const Decl& decl) const {
  return decl.dimensions.empty() ? *decl.definition
                                 : model_[*decl.definition].as(Op::Index)->operands[0];
}

/// `value` is the expanded definition, if there is one.
std::vector<ExprId> Expander::declaredIndexSets(DeclId source, std::optional<ExprId> value) {
  const Decl& decl = model_[source];
  std::vector<ExprId> sets;
  for (const Dimension& dimension : decl.dimensions) {
    const bool isInferred =
        model_[dimension.set].as(Op::IndexSet) != nullptr || isInfinite(model_, dimension.set);
    if (isInferred && value) {
      sets.push_back(indexSets(*value)[sets.size()]);
    } else if (isInferred && decl.role != Role::Variable) {
      sets.push_back(
          precomputedIndexSet(Builder(model_, decl.span).ref(source), sets.size(), decl.name));
    } else {
      sets.push_back(expand(dimension.set, {}));
    }
  }
  return sets;
}

Decl Expander::shapeOf(const Decl& source, const std::vector<ExprId>& sets) const {
  Decl shape{.name = source.name,
             .span = source.span,
             .role = source.role,
             .introduced = source.introduced};
  for (const ExprId set : sets) {
    shape.dimensions.push_back(
        {at(set).local(std::string(1, "ijk"[shape.dimensions.size() % 3]), intType), set});
  }
  return shape;
}

/// Declares `shape` as defined by `value`.
ExprId Expander::define(Decl shape, ExprId value) {
  const PartialBuilder build = at(value);
  const Inside inside(*this);
  std::vector<ExprId> indices;
  for (const Clause& clause : cellClauses(shape)) {
    enter(clause);
    indices.push_back(build.ref(*clause.binder));
  }
  std::vector<ExprId> parts{value};
  for (const Dimension& dimension : shape.dimensions) parts.push_back(dimension.set);
  shape.definition = indices.empty()
                         ? value
                         : cellOf(indexSets(value) == std::vector(parts.begin() + 1, parts.end())
                                      ? value
                                      : build.operation(Op::Reshape, parts),
                                  indices);
  const TypeId cell = model_[*shape.definition].type;
  if (shape.role == Role::Variable && model_[*shape.definition].isFixed() &&
      model_.is(isDefined(*shape.definition), true))
    shape.role = Role::Constant;
  return build.ref(append(std::move(shape), cell));
}

void Expander::declareFixed(DeclId source) {
  const Decl& decl = model_[source];
  const PartialBuilder build(model_, decl.span);
  const TypeId cell = erased(decl.dimensions.empty() ? decl.type : model_.types.element(decl.type));
  // Its uses become tables.
  if (!isExpressible(decl.type) || model_.types.is(cell, TypeKind::Tuple)) return;

  const bool keepsDefinition =
      decl.definition &&
      (decl.stage > Stage::Data || (decl.dimensions.empty() && !needsTable(*decl.definition)));
  if (keepsDefinition) {
    const ExprId value = expand(wholeDefinition(decl), {});
    globals_[source] = define(shapeOf(decl, declaredIndexSets(source, value)), value);
    return;
  }
  Decl shape = shapeOf(decl, declaredIndexSets(source, std::nullopt));
  shape.introduced = decl.introduced || (decl.role == Role::Constant && decl.stage == Stage::Data);
  const std::optional<ExprId> domain = declaredDomain(decl, {});
  if (domain && cell == intType && model_[*domain].stage <= Stage::Data)
    shape.domain = ElementOf{*domain};
  globals_[source] = build.ref(appendKnown(std::move(shape), cell, decl.stage, [&] {
    const Evaluator::Result value = Evaluator(model_).valueOf(source);
    if (!value) throw Error(decl.span, "the value of '" + decl.name + "' is undefined");
    return *value;
  }));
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
  std::vector<ExprId> indices;
  for (const Clause& clause : each.clauses) indices.push_back(build.ref(*clause.binder));
  const auto column = [&](const char* suffix, TypeId cell, const std::vector<Value>& cells) {
    const Decl shape = shapeOf({.name = model_[array->decl].name + suffix,
                                .span = model_[source].span,
                                .introduced = true},
                               sets);
    const auto whole = [&] {
      ArrayValue table{*evaluator.indexSetsOf(shape), cells};
      std::size_t count = 1;
      for (const Value& set : table.indexSets) count *= set.items().size();
      if (count != cells.size()) throw Error(shape.span, "this array does not fit its index sets");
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

void Expander::declareVariable(DeclId source) {
  const Decl& decl = model_[source];
  if (!isExpressible(decl.type))
    throw Error(decl.span, "'" + decl.name +
                               "' is a floating-point variable, which this target does not have");
  const PartialBuilder build(model_, decl.span);
  const TypeId cell = erased(decl.dimensions.empty() ? decl.type : model_.types.element(decl.type));
  std::optional<ExprId> domain = declaredDomain(decl, {});

  std::optional<ExprId> listed =
      decl.definition ? std::optional(wholeDefinition(decl)) : std::nullopt;
  while (listed && model_[*listed].as(Op::Reshape) != nullptr)
    listed = model_[*listed].as(Op::Reshape)->operands[0];
  const Operation* elements = listed ? model_[*listed].as(Op::ArrayOf) : nullptr;
  const auto isBlank = [&](ExprId element) { return model_[element].as(Op::Unknown) != nullptr; };
  const bool hasBlanks =
      elements != nullptr &&
      std::any_of(elements->operands.begin(), elements->operands.end(), isBlank) &&
      model_[decl.dimensions.front().set].as(Op::IndexSet) == nullptr;
  if (!decl.definition || hasBlanks) {
    globals_[source] =
        newVariable(shapeOf(decl, declaredIndexSets(source, std::nullopt)), cell, domain, {});
    if (hasBlanks && !equateWithTable(globals_[source], *listed))
      equateListed(globals_[source], *listed);
    return;
  }

  const std::size_t hoistedBefore = hoistedCount_;
  const ExprId value =
      expand(wholeDefinition(decl), {.polarity = Polarity::Root, .inDefinition = cell == boolType},
             decl.name + "_values");
  Decl shape = shapeOf(decl, declaredIndexSets(source, value));
  // A solution may not be read from hidden variables, and the core defines only scalars.
  const auto readsHidden = [&](const Expr& expr) {
    return expr.as<Ref>() != nullptr && model_[expr.as<Ref>()->decl].existential;
  };
  if ((cell == intType || cell == boolType) && hoistedCount_ == hoistedBefore &&
      !anyNode(model_, value, readsHidden)) {
    globals_[source] = define(std::move(shape), value);
    if (domain && !isInfinite(model_, *domain))
      declaredDomains_[model_[globals_[source]].as<Ref>()->decl] = *domain;
    const ExprId inDomain = settled(restricted(globals_[source], domain));
    if (!model_.is(inDomain, true)) imposeAtRoot(inDomain);
    return;
  }
  const bool isOptionalNumber =
      model_.types.is(cell, TypeKind::Tuple) && model_[cell].parts[1] == intType;
  if (!domain && (isOptionalNumber || model_.types.is(cell, TypeKind::Set))) {
    const Inside inside(*this);
    const Segment each = isArray(value) ? byIndex(value) : Segment{{}, value};
    for (const Clause& clause : each.clauses) enter(clause);
    domain = closedSuperset(hull(isOptionalNumber
                                     ? build.operation(Op::SetOf, {build.content(each.element)})
                                     : each.element));
  }
  globals_[source] = newVariable(std::move(shape), cell, domain, {});
  imposeAtRoot(comparison(Op::Equal, globals_[source], value));
}

void Expander::declare(DeclId source) {
  const Decl& decl = model_[source];
  if (model_.enumerationDeclaredBy(source) == nullptr)
    return decl.role == Role::Variable ? declareVariable(source) : declareFixed(source);
  // The declaration stays, so that solutions can show the names.
  if (decl.stage == Stage::Data) model_[source].role = Role::Parameter;
  model_.items.push_back({Declaration{source}});
  const PartialBuilder build(model_, decl.span);
  const ExprId size = decl.stage == Stage::Constant
                          ? build.integer(std::ssize(decl.value->items()))
                          : build.operation(Op::Cardinality, {build.ref(source)});
  globals_[source] = build.range(build.integer(1), size);
}

ExprId Expander::cost(ExprId term) {
  if (!isExpressible(model_[term].type))
    throw Error(model_[term].span, "this target cannot optimise a floating-point cost");
  return converted(expand(term, {{}, Polarity::Root}), intType);
}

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
  std::vector<ExprId> components;
  for (const Clause& clause : each.clauses) components.push_back(build.ref(*clause.binder));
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

std::vector<DeclId> Expander::freeVariablesIn(ExprId expr) const {
  std::vector<DeclId> found;
  const std::function<void(ExprId)> collect = [&](ExprId root) {
    forEachNode(model_, {root}, [&](ExprId id) {
      const auto* ref = model_[id].as<Ref>();
      const auto global = ref != nullptr ? globals_.find(ref->decl) : globals_.end();
      if (global == globals_.end() || model_[ref->decl].role != Role::Variable) return;
      const auto* variable = model_[global->second].as<Ref>();
      const bool isChosen = variable != nullptr && model_[variable->decl].isFree() &&
                            !model_.types.is(model_[variable->decl].type, TypeKind::Set);
      if (isChosen && std::find(found.begin(), found.end(), variable->decl) == found.end())
        found.push_back(variable->decl);
      if (!isChosen && !model_[ref->decl].dimensions.empty() && model_[ref->decl].definition)
        collect(*model_[ref->decl].definition);
    });
  };
  collect(expr);
  return found;
}

}  // namespace calque::passes
