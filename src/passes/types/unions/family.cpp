#include "passes/types/unions/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "ir/substitute.hpp"
#include "ir/traverse.hpp"
#include "ir/types/values.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/types/encoding.hpp"
#include "support/diagnostics.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// Sets the padding of `column`, and the domain that holds it.
void pad(Model& model, Family::Column& column, Span span) {
  const Maker make(model, span);
  column.padding = someValueOf(model, column.type, span);
  column.paddedDomain = column.domain;
  if (!column.domain) return;
  const ExprId set = model.unfolded(*column.domain);
  const Operation* range = model[set].as(Op::Range);
  const auto isEnd = [&](ExprId end) { return !model[end].isOpenEnd(); };
  const bool hasMember = column.type == floatType || (model[set].stage == Stage::Constant &&
                                                      Evaluator(model).sizeOf(set).value_or(0) > 0);
  if (range != nullptr) {
    const auto end = std::find_if(range->operands.begin(), range->operands.end(), isEnd);
    if (end != range->operands.end()) column.padding = *end;
    if (hasMember || !std::all_of(range->operands.begin(), range->operands.end(), isEnd)) return;
    column.paddedDomain = make.operation(
        Op::Range, {column.padding, make.larger(column.padding, range->operands[1])});
    return;
  }
  const ExprId least = extremeMember(model, Reduction::Minimum, *column.domain);
  const ExprId isEmpty = make.operation(
      Op::Equal, {make.operation(Op::Cardinality, {*column.domain}), make.integer(0)});
  column.padding = hasMember ? least : make.choice(isEmpty, column.padding, least);
  if (!hasMember)
    column.paddedDomain =
        make.operation(Op::Union, {*column.domain, make.operation(Op::SetOf, {column.padding})});
}

}  // namespace

ExprId someValueOf(Model& model, TypeId type, Span span) {
  const Maker make(model, span);
  if (const Extension* extension = extensionOf(model, type)) {
    const std::vector<std::string> constants = joined(extension->below, extension->above);
    if (!constants.empty()) return make.literal(Value::string(constants.front()), type);
    Family::Column base{.type = extension->base, .domain = extension->baseSet};
    pad(model, base, span);
    return make.cast(base.padding, type);
  }
  switch (model[type].kind) {
    case TypeKind::Bool: return make.boolean(false);
    case TypeKind::Int: return make.integer(0);
    case TypeKind::Float: return make.literal(Value::real(0), type);
    case TypeKind::String: return make.text("");
    case TypeKind::Enum: {
      const Enumeration& names = model.enumerations[model.types.enumOf(type)];
      const bool isListed = model[names.all].stage == Stage::Constant && !names.members.empty();
      return isListed ? make.literal(Value::integer(1), type) : make.cast(make.integer(1), type);
    }
    case TypeKind::Option: return make.literal({}, type);
    case TypeKind::Set: return make.literal(Value::set({}), type);
    default: throw Error(span, "a 'case' cannot choose a value of this type");
  }
}

bool Family::Variant::hasChildren() const {
  return std::any_of(slots.begin(), slots.end(), [](const Slot& slot) { return slot.isChild; });
}

Family::Family(Model& model, std::vector<TypeId> types, Span span,
               std::optional<Interval> intBounds)
    : model_(model),
      make_(model, span),
      span_(span),
      name_(unionOf(model, types.front())->name),
      types_(std::move(types)),
      columns_{{.name = "tag", .type = intType}},
      intBounds_(intBounds) {
  for (const TypeId type : types_) {
    std::size_t index = 0;
    for (const Constructor& constructor : unionOf(model, type)->constructors) {
      Variant variant{type, index++, &constructor};
      std::size_t children = 0;
      for (const DeclId argument : constructor.arguments) {
        const bool isChild = unionOf(model, model[argument].type) != nullptr;
        variant.slots.push_back(
            {isChild, isChild ? ++children : columnFor(model[argument], variant.slots)});
      }
      width_ = std::max(width_, static_cast<Int>(children));
      hasConstants_ = hasConstants_ || constructor.arguments.empty();
      variants_.push_back(std::move(variant));
    }
  }
  declareTags();
}

/// Constructors share a column where their payloads have one domain.
std::size_t Family::columnFor(const Decl& argument, const std::vector<Slot>& taken) {
  const auto* element = std::get_if<ElementOf>(&argument.domain);
  const std::optional<ExprId> domain =
      element != nullptr ? std::optional(element->set) : std::nullopt;
  for (std::size_t number = 1; number < columns_.size(); ++number) {
    const auto isThere = [&](const Slot& slot) { return !slot.isChild && slot.number == number; };
    if (columns_[number].type == argument.type && columns_[number].domain == domain &&
        std::none_of(taken.begin(), taken.end(), isThere)) {
      return number;
    }
  }
  const std::size_t number = columns_.size();
  Column column{"value" + (number > 1 ? std::to_string(number) : ""), argument.type, domain};
  pad(model_, column, span_);
  if (intBounds_ && !domain && argument.type == intType)
    column.padding = make_.integer(std::clamp<Int>(0, intBounds_->low, intBounds_->high));
  stage_ = std::max(stage_, model_[domain.value_or(column.padding)].stage);
  columns_.push_back(std::move(column));
  return number;
}

void Family::declareTags() {
  std::vector<Value> members;
  std::set<std::string> names;
  const auto addMember = [&](std::string name) {
    while (!names.insert(name).second) name += "_";
    members.push_back(Value::string(std::move(name)));
  };
  for (const Variant& variant : variants_) addMember(variant.constructor->name);
  if (width_ > 0) addMember("no_" + name_);
  const Int count = std::ssize(members);
  const DeclId all = enumerated(model_, name_, std::move(members), span_);
  const TypeId tags = model_.types.element(model_[all].type);
  columns_.front().type = tags;
  columns_.front().padding = make_.literal(Value::integer(count), tags);

  std::string description = "A term is an array of these tags, with arrays of their payloads.";
  if (width_ > 0) {
    description += " Its root is at 1, and what lies below p is at " +
                   (width_ == 1   ? "p + 1"
                    : width_ == 2 ? "2p and 2p + 1"
                                  : fmt::format("{0}p - {1} to {0}p + 1", width_, width_ - 2)) +
                   ".";
  }
  Item item{.content = Declaration{all}, .description = description};
  for (const TypeId type : types_)
    item.comments =
        joined(std::move(item.comments), takeCommentsOn(model_, unionOf(model_, type)->name));
  insertEarly(model_, {std::move(item)}, {});
}

std::size_t Family::numberOf(TypeId type, std::size_t constructor) const {
  const auto isFirst = [&](const Variant& variant) { return variant.type == type; };
  return static_cast<std::size_t>(std::find_if(variants_.begin(), variants_.end(), isFirst) -
                                  variants_.begin()) +
         constructor;
}

const std::vector<Family::Slot>& Family::slotsOf(TypeId type, std::size_t constructor) const {
  return variants_[numberOf(type, constructor)].slots;
}

ExprId Family::tagOf(TypeId type, std::size_t constructor) const {
  return make_.literal(Value::integer(static_cast<Int>(numberOf(type, constructor)) + 1),
                       columns_.front().type);
}

ExprId Family::cell(const Stored& term, std::size_t column) const {
  // One cell of a computed term needs none of the others.
  if (const Fold* list = model_[term.columns[column]].as(Reduction::List))
    return substitute(model_, list->body, {{*list->clauses.front().binder, term.position}});
  return make_.cell(term.columns[column], joined(term.indices, {term.position}));
}

ExprId Family::hasTag(const Stored& term, TypeId type, std::size_t constructor) const {
  return make_.operation(Op::Equal, {cell(term, 0), tagOf(type, constructor)});
}

ExprId Family::tagIsAmong(const Stored& term, const Selection& isChosen, bool orUnused) const {
  std::vector<ExprId> tags;
  for (const Variant& variant : variants_) {
    if (isChosen(variant)) tags.push_back(tagOf(variant.type, variant.index));
  }
  const bool hasAll = tags.size() == variants_.size();
  if (hasAll && (orUnused || width_ == 0)) return make_.boolean(true);
  if (hasAll) return make_.operation(Op::NotEqual, {cell(term, 0), columns_.front().padding});
  if (orUnused && width_ > 0) tags.push_back(columns_.front().padding);
  if (tags.empty()) return make_.boolean(false);
  if (tags.size() == 1) return make_.operation(Op::Equal, {cell(term, 0), tags.front()});
  return make_.operation(Op::Member, {cell(term, 0), make_.operation(Op::SetOf, std::move(tags))});
}

ExprId Family::childOf(ExprId position, ExprId number) const {
  const ExprId first = make_.times(width_, position);
  return make_.sum(first, make_.plus(number, 1 - width_));
}

Stored Family::child(Stored term, std::size_t number) const {
  term.position = childOf(term.position, make_.integer(static_cast<Int>(number)));
  return term;
}

ExprId Family::hasChildren(const Stored& term) const {
  if (width_ == 0) return make_.boolean(false);
  const ExprId first = child(term, 1).position;
  const ExprId places = make_.indexSet(term.columns[0], term.indices.size());
  const auto* array = model_[term.columns[0]].as<Ref>();
  if (array == nullptr || model_[array->decl].role == Role::Local || !model_.integerOf(first))
    return make_.member(first, places);
  // A level that has a name may be changed in the output.
  const ExprId declared = model_[array->decl].dimensions.back().set;
  const bool isNamed =
      anyNode(model_, declared, [](const Expr& part) { return part.as<Ref>() != nullptr; });
  return make_.member(first, isNamed ? places : declared);
}

std::vector<ExprId> Family::arguments(const Stored& term) const {
  std::vector<ExprId> columns = term.columns;
  for (std::size_t column = 0; !term.indices.empty() && column < columns.size(); ++column) {
    const DeclId place = make_.local("p", intType);
    const ExprId places = make_.indexSet(columns[column], term.indices.size());
    columns[column] = make_.fold(Reduction::List, {Clause::generator(place, places)},
                                 cell({term.columns, make_.ref(place), term.indices}, column));
  }
  const bool isOneTerm = model_[model_[columns.front()].type].detail == 1;
  return isOneTerm && width_ > 0 ? joined(columns, {term.position}) : columns;
}

Stored Family::addParameters(Function& function, const std::string& name, Stage stage,
                             std::size_t rank) const {
  const auto add = [&](const std::string& spelling, TypeId type, Stage itsStage) {
    function.parameters.push_back(
        model_.declare({.name = spelling, .span = span_, .type = type, .stage = itsStage}));
    return make_.ref(function.parameters.back());
  };
  Stored term{{}, make_.integer(1)};
  for (const Column& column : columns_)
    term.columns.push_back(
        add(name + "_" + column.name, model_.types.array(rank + 1, column.type), stage));
  if (rank == 0 && width_ > 0) term.position = add(name, intType, Stage::Constant);
  return term;
}

ExprId Family::sizeOfNode(bool hasArguments, std::optional<ExprId> below) const {
  if (below) return make_.plus(make_.times(width_, *below), 1);
  return make_.integer(hasArguments && hasConstants_ ? 1 + width_ : 1);
}

std::vector<std::vector<Value>> Family::encoded(const std::vector<Value>& terms, TypeId type,
                                                Int size) const {
  const auto places = static_cast<std::size_t>(size);
  std::vector<std::vector<Value>> cells;
  cells.reserve(columns_.size());
  for (const Column& column : columns_)
    cells.emplace_back(terms.size() * places, *Evaluator(model_).evaluate(column.padding));
  std::size_t start = 0;
  const std::function<void(const Value&, TypeId, std::size_t)> put =
      [&](const Value& term, TypeId itsType, std::size_t place) {
        const std::size_t number =
            numberOf(itsType, static_cast<std::size_t>(term.items().front().asInt()));
        const Variant& variant = variants_[number];
        cells[0].at(start + place) = Value::integer(static_cast<Int>(number) + 1);
        for (std::size_t i = 0; i < variant.slots.size(); ++i) {
          const Slot slot = variant.slots[i];
          if (slot.isChild) {
            put(term.items()[i + 1], model_[variant.constructor->arguments[i]].type,
                place * static_cast<std::size_t>(width_) + slot.number);
          } else {
            cells[slot.number][start + place] = term.items()[i + 1];
          }
        }
      };
  for (const Value& term : terms) {
    put(term, type, 0);
    start += places;
  }
  return cells;
}

}  // namespace calque::passes
