// The model's parameters, constants and variables.
#include <algorithm>

#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/items.hpp"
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
    shape.dimensions.push_back({at(set).local(indexName(shape.dimensions.size()), intType), set});
  }
  return shape;
}

/// Declares `shape` as defined by `value`.
ExprId Expander::define(Decl shape, ExprId value) {
  const PartialBuilder build = at(value);
  const Inside inside(*this);
  for (const Clause& clause : cellClauses(shape)) enter(clause);
  const std::vector<ExprId> sets = setsOf(shape.dimensions);
  if (!sets.empty()) {
    if (indexSets(value) != sets) value = build.operation(Op::Reshape, joined({value}, sets));
    value = cellOf(value, bindersOf(build, cellClauses(shape)));
  }
  shape.definition = value;
  const TypeId cell = model_[*shape.definition].type;
  if (shape.role == Role::Variable && model_[*shape.definition].isFixed() &&
      model_.is(isDefined(*shape.definition), true))
    shape.role = Role::Constant;
  return build.ref(appendArray(model_, std::move(shape), cell));
}

void Expander::declareFixed(DeclId source) {
  const Decl& decl = model_[source];
  const PartialBuilder build(model_, decl.span);
  const TypeId cell = erased(model_.cellTypeOf(decl));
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

/// A set that holds the members of a set or the value of an option, or those of an array of them.
ExprId Expander::possibleContents(ExprId value) {
  const PartialBuilder build = at(value);
  const Inside inside(*this);
  const Segment each = isArray(value) ? byIndex(value) : Segment{{}, value};
  for (const Clause& clause : each.clauses) enter(clause);
  const bool isSet = model_.types.is(model_[each.element].type, TypeKind::Set);
  return closedSuperset(
      hull(isSet ? each.element : build.operation(Op::SetOf, {build.content(each.element)})));
}

void Expander::declareVariable(DeclId source) {
  const Decl& decl = model_[source];
  if (!isExpressible(decl.type))
    throw Error(decl.span, "'" + decl.name +
                               "' is a floating-point variable, which this target does not have");
  const TypeId cell = erased(model_.cellTypeOf(decl));
  std::optional<ExprId> domain = declaredDomain(decl, {});

  const std::optional<ExprId> listed = literalWithBlanks(decl);
  if (!decl.definition || listed) {
    globals_[source] =
        newVariable(shapeOf(decl, declaredIndexSets(source, std::nullopt)), cell, domain, {});
    if (listed && !equateWithTable(globals_[source], *listed))
      equateListed(globals_[source], *listed);
    return;
  }

  const std::size_t hoistedBefore = hoistedCount_;
  const ExprId value =
      expand(wholeDefinition(decl), {.polarity = Polarity::Root, .inDefinition = cell == boolType},
             decl.name + "_values");
  Decl shape = shapeOf(decl, declaredIndexSets(source, value));
  // A solution may not be read from hidden variables, and the core defines only scalars.
  if ((cell == intType || cell == boolType) && hoistedCount_ == hoistedBefore &&
      !readsHidden(model_, value)) {
    globals_[source] = define(std::move(shape), value);
    if (domain && !isInfinite(model_, *domain))
      declaredDomains_[model_[globals_[source]].as<Ref>()->decl] = *domain;
    const ExprId inDomain = settled(restricted(globals_[source], domain));
    if (!model_.is(inDomain, true)) imposeAtRoot(inDomain);
    return;
  }
  const bool isOptionalNumber =
      model_.types.is(cell, TypeKind::Tuple) && model_[cell].parts[1] == intType;
  if (!domain && (isOptionalNumber || model_.types.is(cell, TypeKind::Set)))
    domain = possibleContents(value);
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

}  // namespace calque::passes
