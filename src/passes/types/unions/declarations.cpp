// The parameters, constants and variables whose values are terms.
#include <algorithm>
#include <utility>

#include "ir/types/values.hpp"
#include "passes/common/items.hpp"
#include "passes/types/unions/encoder.hpp"
#include "support/diagnostics.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

std::optional<ExprId> UnionEncoder::levelIn(ExprId domain, const Scope& scope) {
  const Operation* terms = model_[domain].as(Op::UpToLevel);
  return terms != nullptr ? std::optional(encode(terms->operands[0], scope)) : std::nullopt;
}

std::optional<ExprId> UnionEncoder::levelOf(const Decl& decl, const Scope& scope) {
  const auto* element = std::get_if<ElementOf>(&decl.domain);
  return element != nullptr ? levelIn(element->set, scope) : std::nullopt;
}

ExprId UnionEncoder::levelByType(TypeId type, Span span) {
  const TypeId scalar = scalarOf(model_, type);
  const std::optional<Int> level = deepestLevelOf(model_, scalar);
  if (!level)
    throw Error(span, "this term needs a level, as in " + unionOf(model_, scalar)->name + "(3)");
  return Maker(model_, span).integer(*level);
}

std::vector<Decl> UnionEncoder::columnsFor(const Decl& decl, ExprId size) {
  const Maker make(model_, decl.span);
  std::vector<Decl> columns;
  for (const Family::Column& column : familyOf(decl.type).columns()) {
    Decl array{.name = decl.name + "_" + column.name,
               .span = decl.span,
               .role = decl.role,
               .type = model_.types.array(decl.dimensions.size() + 1, column.type),
               .introduced = true};
    for (const Dimension& dimension : decl.dimensions)
      array.dimensions.push_back(
          {model_.declare(model_[dimension.binder]), encode(dimension.set, {})});
    array.dimensions.push_back({make.local("p", intType), make.fromOneTo(size)});
    if (column.paddedDomain) array.domain = ElementOf{*column.paddedDomain};
    columns.push_back(std::move(array));
  }
  return columns;
}

UnionEncoder::Term UnionEncoder::append(DeclId id, std::vector<Decl> columns) {
  const Maker make(model_, model_[id].span);
  Stored arrays{{}, make.integer(1)};
  for (Decl& column : columns) {
    arrays.columns.push_back(make.ref(appendDeclaration(model_, std::move(column))));
  }
  return globals_[id] = Term{model_[id].type, std::move(arrays)};
}

/// The arrays come with the data, if the term does.
void UnionEncoder::declareFixed(DeclId id, std::optional<ExprId> level) {
  Decl decl = model_[id];
  const Maker make(model_, decl.span);
  Family& family = familyOf(decl.type);
  if (decl.stage > Stage::Data)
    throw Error(decl.span, "the term '" + decl.name + "' must be declared 'var'");
  decl.stage = std::max(decl.stage, family.stage());
  decl.role = decl.stage == Stage::Constant ? Role::Constant : Role::Parameter;
  std::optional<ArrayValue> terms;
  if (decl.role == Role::Constant || model_.hasData) {
    const Evaluator::Result value = Evaluator(source_).valueOf(id);
    if (!value) throw Error(decl.span, "the value of '" + decl.name + "' is undefined");
    terms = decl.dimensions.empty() ? ArrayValue{{}, {*value}} : value->asArray();
  }
  if (!level && !deepestLevelOf(model_, scalarOf(model_, decl.type))) {
    Decl deepest{
        .name = decl.name + "_level", .span = decl.span, .role = decl.role, .introduced = true};
    Int found = 0;
    for (const Value& term : terms.value_or(ArrayValue()).cells)
      found = std::max(found, ir::levelOf(term));
    if (terms) deepest.value = Value::integer(found);
    level = make.ref(appendDeclaration(model_, std::move(deepest)));
  }
  const ExprId size = family.sizeFor(level ? *level : levelByType(decl.type, decl.span));
  std::vector<Decl> columns = columnsFor(decl, size);
  if (terms) {
    const Int places = Evaluator(model_).evaluate(size)->asInt();
    std::vector<std::vector<Value>> cells =
        family.encoded(terms->cells, scalarOf(model_, decl.type), places);
    for (std::size_t i = 0; i < columns.size(); ++i)
      columns[i].value =
          Value::array({joined(terms->indexSets, {Value::range(1, places)}), std::move(cells[i])});
  }
  append(id, std::move(columns));
}

/// Stated before any other constraint on the term, they let a solver drop these tags at once.
void UnionEncoder::fixTags(const Shape& root, const Stored& term) {
  // The text must not grow with the level.
  constexpr std::size_t mostRuns = 16;
  const Family& family = familyOf(root.type);
  const Maker make = at(term.columns[0]);
  std::map<ExprId, std::vector<std::pair<Int, Int>>> runsByTag;
  std::vector<std::pair<const Shape*, Stored>> nodes{{&root, term}};
  for (std::size_t next = 0; next < nodes.size(); ++next) {
    const auto [shape, node] = nodes[next];
    const std::optional<std::size_t> constructor = shape->constructor();
    if (!constructor) continue;
    const Int place = *model_.integerOf(node.position);
    auto& runs = runsByTag[family.tagOf(shape->type, *constructor)];
    if (!runs.empty() && runs.back().second + 1 == place) {
      runs.back().second = place;
    } else if (runs.size() < mostRuns) {
      runs.emplace_back(place, place);
    }
    for (const auto& [argument, child] : shape->children) {
      if (argument.first != *constructor) continue;
      const Family::Slot slot = family.slotsOf(shape->type, *constructor)[argument.second];
      nodes.emplace_back(&child, family.child(node, slot.number));
    }
  }
  std::string description = "With the constants as they are, the constraints force these tags.";
  for (const auto& [tag, runs] : runsByTag) {
    std::vector<ExprId> conditions;
    for (const auto& [first, last] : runs) {
      const DeclId place = make.local("p", intType);
      const ExprId position = first == last ? make.integer(first) : make.ref(place);
      const ExprId holds =
          make.operation(Op::Equal, {family.cell({term.columns, position}, 0), tag});
      const ExprId places = make.operation(Op::Range, {make.integer(first), make.integer(last)});
      conditions.push_back(
          first == last ? holds
                        : make.fold(Reduction::Forall, {Clause::generator(place, places)}, holds));
    }
    model_.items.push_back({.content = Constraint{make.all(conditions)},
                            .description = std::exchange(description, {})});
  }
}

void UnionEncoder::declareVariable(DeclId id, std::optional<ExprId> level) {
  const Decl decl = model_[id];
  Family& family = familyOf(decl.type);
  const std::optional<ExprId> definition =
      decl.dimensions.empty() ? decl.definition : wholeDefinition(model_, decl);
  const ExprId size = level        ? family.sizeFor(*level)
                      : definition ? sizeOf(*definition, {})
                                   : family.sizeFor(levelByType(decl.type, decl.span));
  const Term whole = append(id, columnsFor(decl, size));
  if (shapes_.contains(id)) fixTags(shapes_.at(id), *whole.stored);
  const ExprId isSound = everyElement(
      whole, [&](const Term& term) { return family.isTerm(*term.stored, term.type, level); });
  model_.items.push_back({Constraint{isSound}});
  if (definition) model_.items.push_back({Constraint{equals(*definition, {}, whole)}});
}

void UnionEncoder::declare(DeclId id) {
  const Decl& decl = model_[id];
  if (unionOf(model_, model_.cellTypeOf(decl)) == nullptr)
    throw Error(decl.span, "a term of a union type cannot be optional");
  const std::optional<ExprId> level = levelOf(decl, {});
  return decl.role == Role::Variable ? declareVariable(id, level) : declareFixed(id, level);
}

}  // namespace calque::passes
