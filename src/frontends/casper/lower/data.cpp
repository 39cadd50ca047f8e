#include "frontends/casper/lower/data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "frontends/casper/lower/shapes.hpp"
#include "ir/traverse.hpp"
#include "support/limits.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::casper {

using data::Datum;
using ir::ExprId;
using Form = Shape::Form;

namespace {

/// An integer, or an array of them, that tells the extent of lists.
ir::Decl helper(std::string name, Span span, ExprId domain) {
  return {
      .name = std::move(name), .span = span, .domain = ir::ElementOf{domain}, .introduced = true};
}

}  // namespace

/// The cells of one part of a parameter, for all indices of the lists around it.
struct Data::Table {
  std::string name;
  /// As a message writes it: `jobs[].time`.
  std::string path;
  std::string origin;
  bool hasValues;
  std::vector<ir::Dimension> dimensions;
  std::vector<ir::Value> indexSets;
  /// Null for padding.
  Cells cells;
};

Value Data::declare(const std::string& name, Shape shape, const Datum* datum,
                    const std::string& origin) {
  const Cells cells = datum != nullptr ? Cells{datum} : Cells{};
  const Shape written = shape;
  complete(shape, cells);
  keepOpen(shape, written);
  const Table table{name, name, origin, datum != nullptr, {}, {}, cells};
  if (shape.form != Form::String || origin != name) return declare(table, shape);
  if (datum == nullptr) return {Text{name}};
  if (datum->as<std::string>() == nullptr) throw mismatch(table, *datum, "a string");
  return {Text{name, *datum->as<std::string>()}};
}

Value Data::declare(const Table& table, const Shape& shape) {
  if (shape.isPacked) return declarePacked(table, shape);
  if (shape.form == Form::List) return declareList(table, shape);
  if (shape.form == Form::Record) return declareRecord(table, shape);
  const bool isString = shape.form <= Form::String;
  const ir::TypeId type = isString ? stringType() : ir::intType;
  std::vector<ir::Value> cells;
  for (const Datum* cell : table.cells) {
    cells.push_back(cell != nullptr ? scalar(table, shape.form, *cell)
                                    : ir::Value::integer(isString ? 1 : 0));
  }
  return {addArray(table, {.name = table.name, .span = shape.span}, type, std::move(cells))};
}

Value Data::declareRecord(const Table& table, const Shape& shape) {
  Record record;
  for (const Shape& field : shape.parts) {
    Table column = table;
    column.name += (table.name.empty() ? "" : "_") + field.name;
    column.path += "." + field.name;
    for (const Datum*& cell : column.cells) {
      if (cell == nullptr) continue;
      if (cell->as<data::Object>() == nullptr) throw mismatch(table, *cell, "an object");
      if (fieldOf(*cell, field.name) == nullptr) {
        throw Error(cell->span,
                    fmt::format("in '{}', this object lacks '{}'", table.path, field.name));
      }
      cell = fieldOf(*cell, field.name);
    }
    record.fields.emplace_back(field.name, declare(column, field));
  }
  return Value::of(std::move(record));
}

Value Data::declareList(const Table& table, const Shape& shape) {
  std::vector<ir::Value> lengths;
  std::size_t width = 0;
  for (const Datum* cell : table.cells) {
    if (cell != nullptr && cell->as<data::List>() == nullptr)
      throw mismatch(table, *cell, "a list");
    const std::size_t length = cell != nullptr ? cell->as<data::List>()->size() : 0;
    lengths.push_back(ir::Value::integer(static_cast<Int>(length)));
    width = std::max(width, length);
  }
  if (width * table.cells.size() > limits().expansion) {
    throw Error(shape.span, "'" + table.path + "' is too large as a table; see --max-expansion");
  }
  const ir::Value widest = ir::Value::integer(static_cast<Int>(width));
  const std::string stem = table.name + (table.path.ends_with("[]") ? "_row" : "");
  const ExprId size =
      sizeOf(table, stem + (table.dimensions.empty() ? "_length" : "_width"), shape.span, width);
  ExprId length = size;
  const bool isEven = std::count(lengths.begin(), lengths.end(), widest) == std::ssize(lengths);
  if (!table.dimensions.empty() && !(table.origin.empty() && isEven)) {
    const ExprId possible = terms_.range(terms_.integer(0), size);
    length = addArray(table, helper(stem + "_length", shape.span, possible), ir::intType, lengths);
  }

  Table inner = table;
  const ir::Clause index = terms_.generator("i", terms_.integer(0), terms_.plus(size, -1));
  inner.path += "[]";
  inner.dimensions.push_back({*index.binder, index.expr});
  inner.indexSets.push_back(ir::Value::range(0, widest.asInt() - 1));
  inner.cells.assign(width * table.cells.size(), nullptr);
  for (std::size_t row = 0; row < table.cells.size(); ++row) {
    for (std::size_t i = 0; std::cmp_less(i, lengths[row].asInt()); ++i) {
      inner.cells[row * width + i] = &(*table.cells[row]->as<data::List>())[i];
    }
  }
  return Value::of(List{.sweep = Sweep{*index.binder, terms_.integer(0), terms_.plus(length, -1),
                                       declare(inner, shape.parts.front())}});
}

/// All the lists end to end, with the first and last place of each.
Value Data::declarePacked(const Table& table, const Shape& shape) {
  Table inner{table.name, table.path + "[]", table.origin, table.hasValues};
  std::vector<ir::Value> firsts;
  std::vector<ir::Value> lasts;
  for (const Datum* cell : table.cells) {
    firsts.push_back(ir::Value::integer(std::ssize(inner.cells)));
    for (const Datum& element : *cell->as<data::List>()) inner.cells.push_back(&element);
    lasts.push_back(ir::Value::integer(std::ssize(inner.cells) - 1));
  }
  const ExprId size = sizeOf(table, table.name + "_count", shape.span, inner.cells.size());
  const auto ends = [&](const char* aspect, Int shift, std::vector<ir::Value> places) {
    const ExprId possible = terms_.range(terms_.integer(shift), terms_.plus(size, shift));
    return addArray(table, helper(table.name + aspect, shape.span, possible), ir::intType,
                    std::move(places));
  };
  const ir::Clause index = terms_.generator("i", terms_.integer(0), terms_.plus(size, -1));
  inner.dimensions = {{*index.binder, index.expr}};
  inner.indexSets = {ir::Value::range(0, std::ssize(inner.cells) - 1)};
  return Value::of(List{.sweep = Sweep{*index.binder, ends("_first", 0, std::move(firsts)),
                                       ends("_last", -1, std::move(lasts)),
                                       declare(inner, shape.parts.front())}});
}

ExprId Data::sizeOf(const Table& table, const std::string& name, Span span, std::size_t size) {
  if (table.origin.empty()) return terms_.integer(static_cast<Int>(size));
  const ExprId naturals = terms_.range(terms_.integer(0), terms_.operation(ir::Op::Supremum, {}));
  return addArray({.origin = table.origin, .hasValues = table.hasValues},
                  helper(name, span, naturals), ir::intType,
                  {ir::Value::integer(static_cast<Int>(size))});
}

ExprId Data::addArray(const Table& table, ir::Decl decl, ir::TypeId cell,
                      std::vector<ir::Value> cells) {
  decl.role = table.origin.empty() ? ir::Role::Constant : ir::Role::Parameter;
  std::vector<ExprId> indices;
  for (const ir::Dimension& each : table.dimensions) {
    indices.push_back(terms_.ref(each.binder));
    decl.dimensions.push_back({terms_.model.declare(terms_.model[each.binder]), each.set});
  }
  if (table.hasValues) {
    decl.value = decl.dimensions.empty() ? cells.front()
                                         : ir::Value::array({table.indexSets, std::move(cells)});
  }
  const ir::DeclId id = add(std::move(decl), cell);
  if (!table.origin.empty()) origins_[id] = table.origin;
  return terms_.cell(id, indices);
}

ir::Value Data::scalar(const Table& table, Form form, const Datum& datum) {
  const auto* text = datum.as<std::string>();
  const std::optional<Int> number = integerIn(datum);
  if (form <= Form::String && text != nullptr) return intern(ir::Value::string(*text));
  if (form == Form::String) throw mismatch(table, datum, "a string");
  if (form == Form::Boolean && number != 0 && number != 1) throw mismatch(table, datum, "0 or 1");
  if (!number) {
    throw mismatch(table, datum, form < Form::String ? "an integer or a string" : "an integer");
  }
  return form < Form::String ? intern(ir::Value::integer(*number)) : ir::Value::integer(*number);
}

Error Data::mismatch(const Table& table, const Datum& datum, const std::string& expected) const {
  const Form form = formOfDatum(datum);
  const std::string found = form == Form::List     ? "a list"
                            : form == Form::Record ? "an object"
                            : form == Form::String
                                ? "the string \"" + *datum.as<std::string>() + "\""
                                : std::string(sources_.text(datum.span));
  return {datum.span, fmt::format("in '{}', expected {}, found {}", table.path, expected, found)};
}

std::optional<Datum> Data::datumOf(const Value& value) const {
  if (const auto* term = value.as<ExprId>()) {
    const std::optional<Int> number = terms_.model.integerOf(*term);
    return number ? std::optional(Datum{*number}) : std::nullopt;
  }
  if (const auto* record = value.get<Record>()) {
    data::Object entries;
    for (const auto& [name, content] : record->fields) {
      std::optional<Datum> field = datumOf(content);
      if (!field) return std::nullopt;
      entries.push_back({name, {}, std::move(*field)});
    }
    return Datum{std::move(entries)};
  }
  const auto* list = value.get<List>();
  if (list == nullptr || !list->items) return std::nullopt;
  data::List elements;
  for (const Value& item : *list->items) {
    std::optional<Datum> element = datumOf(item);
    if (!element) return std::nullopt;
    elements.push_back(std::move(*element));
  }
  return Datum{std::move(elements)};
}

std::optional<Value> Data::tabulated(const std::string& name, const Value& list) {
  const std::optional<Datum> datum = datumOf(list);
  Shape shape{name, terms_.span};
  if (!datum || list.get<List>()->items->empty() || !complete(shape, {&*datum}))
    return std::nullopt;
  const Value arrays = declare({name, name, "", true, {}, {}, {&*datum}}, shape);
  return Value::of(List{list.get<List>()->items, arrays.get<List>()->sweep});
}

ir::DeclId Data::add(ir::Decl decl, ir::TypeId cell, std::string description) {
  decl.type = terms_.model.types.arrayOrCell(decl.dimensions.size(), cell);
  const ir::DeclId id = terms_.model.declare(std::move(decl));
  items_.push_back({ir::Declaration{id}, {}, std::move(description)});
  return id;
}

void Data::restrict(ExprId cell, ExprId set) {
  ir::Model& model = terms_.model;
  const ir::DeclId array = model[model[cell].as(ir::Op::Index)->operands[0]].as<ir::Ref>()->decl;
  model[array].domain = ir::ElementOf{set};
  // It must follow what `set` reads.
  std::stable_partition(items_.begin(), items_.end(), [&](const ir::Item& item) {
    return std::get<ir::Declaration>(item.content).decl != array;
  });
}

ExprId Data::define(const std::string& name, ExprId definition, bool introduced) {
  return terms_.ref(add({.name = name,
                         .span = terms_.span,
                         .role = ir::Role::Constant,
                         .definition = definition,
                         .introduced = introduced},
                        terms_.typeOf(definition)));
}

ir::TypeId Data::stringType() {
  ir::Model& model = terms_.model;
  if (!strings_) {
    strings_ = model.enumerations.add({});
    model.enumerations[*strings_].all =
        add({.name = "Strings",
             .role = hasParameters_ ? ir::Role::Parameter : ir::Role::Constant,
             .introduced = true},
            model.types.set(model.types.enumeration(*strings_)),
            "The strings, and any data that the model only compares or shows.");
  }
  return model.types.enumeration(*strings_);
}

ir::Value Data::intern(const ir::Value& spelling) {
  stringType();
  const auto [entry, isNew] = positions_.emplace(spelling, std::ssize(positions_) + 1);
  if (isNew) terms_.model.enumerations[*strings_].members.push_back(spelling);
  return ir::Value::integer(entry->second);
}

ExprId Data::termOf(const Text& text) {
  const ir::TypeId type = stringType();
  const std::string spelling = text.spelling.value_or("");
  if (!hasParameters_) return terms_.build().literal(intern(ir::Value::string(spelling)), type);
  const auto [entry, isNew] = texts_.try_emplace({text.parameter, spelling});
  if (!isNew) return entry->second;
  // The data lists the members, so a string of the model is one more parameter.
  const bool isLiteral = text.parameter.empty();
  ir::Decl decl{.name = isLiteral ? "string_" + spelling : text.parameter,
                .span = terms_.span,
                .role = ir::Role::Parameter,
                .introduced = isLiteral};
  if (terms_.model.hasData) decl.value = intern(ir::Value::string(spelling));
  const ir::DeclId id = add(std::move(decl), type);
  if (!isLiteral) origins_[id] = text.parameter;
  return entry->second = terms_.ref(id);
}

std::optional<std::string> Data::spellingOf(ExprId string) {
  const std::optional<Int> position = terms_.known(string);
  if (!position) return std::nullopt;
  const std::vector<ir::Value>& members = terms_.model.enumerations[*strings_].members;
  const ir::Value& member = members[static_cast<std::size_t>(*position - 1)];
  return member.kind() == ir::Value::Kind::String ? member.asString()
                                                  : std::to_string(member.asInt());
}

std::vector<std::string> Data::parametersIn(ExprId expr) const {
  std::set<std::string> names;
  forEachNode(terms_.model, {expr}, [&](ExprId id) {
    const auto* ref = terms_.model[id].as<ir::Ref>();
    if (ref == nullptr) return;
    if (origins_.contains(ref->decl)) names.insert("'" + origins_.at(ref->decl) + "'");
    if (const std::optional<ExprId> definition = terms_.model[ref->decl].definition) {
      for (const std::string& name : parametersIn(*definition)) names.insert(name);
    }
  });
  return {names.begin(), names.end()};
}

std::vector<ir::Item> Data::finish() {
  ir::Model& model = terms_.model;
  if (strings_ && model.hasData) {
    model[model.enumerations[*strings_].all].value = ir::Value::range(1, std::ssize(positions_));
  }
  return std::move(items_);
}

}  // namespace calque::frontends::casper
