#include "verify/shown_values.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ir/effort.hpp"
#include "ir/types/values.hpp"
#include "support/ascii.hpp"
#include "support/diagnostics.hpp"

namespace calque::verifying {
namespace {

using frontends::data::Datum;
using frontends::data::List;
using frontends::data::Object;
using ir::TypeId;
using ir::TypeKind;
using ir::Value;

class ShownReader {
 public:
  ShownReader(const ir::Model& model, const std::string& name) : model_(model), name_(name) {}

  Value read(TypeId type, const Datum& datum) const {
    const ir::Type& shape = model_[type];
    switch (shape.kind) {
      case TypeKind::Goal:
      case TypeKind::Bool: return Value::boolean(as<bool>(datum, "true or false"));
      case TypeKind::Int: return Value::integer(as<Int>(datum, "an integer"));
      case TypeKind::Float:
        return Value::real(datum.as<Int>() != nullptr ? static_cast<double>(*datum.as<Int>())
                                                      : as<double>(datum, "a number"));
      case TypeKind::Annotation:
      case TypeKind::String: return Value::string(as<std::string>(datum, "a string"));
      case TypeKind::Enum: return member(model_.enumerations[model_.types.enumOf(type)], datum);
      case TypeKind::Union: return term(*ir::unionOf(model_, type), datum);
      case TypeKind::Extended: return extended(*ir::extensionOf(model_, type), datum);
      case TypeKind::Option:
        return datum.as<frontends::data::Null>() != nullptr ? Value() : read(shape.parts[0], datum);
      case TypeKind::Set: return set(shape.parts[0], datum);
      case TypeKind::Array: return array(shape, datum);
      case TypeKind::Record: return record(model_.types.recordOf(type), datum, true);
      case TypeKind::Any: return anything(datum);
      case TypeKind::Tuple: break;
    }
    const auto names = shape.hasNamedFields() ? shape.fieldNames : std::vector<std::string>();
    return Value::tuple(parts({}, shape.parts, names, datum));
  }

 private:
  Error mismatch(const Datum& datum, std::string_view expected) const {
    return {datum.span, fmt::format("in '{}', expected {}", name_, expected)};
  }

  template <class Alternative>
  const Alternative& as(const Datum& datum, std::string_view expected) const {
    if (datum.as<Alternative>() == nullptr) throw mismatch(datum, expected);
    return *datum.as<Alternative>();
  }

  const Datum& field(const Datum& datum, const std::string& key) const {
    const Datum* found = memberOf(datum, key);
    if (found == nullptr) throw mismatch(datum, "an object with the key \"" + key + "\"");
    return *found;
  }

  /// `values`, then the parts of an object or, without `names`, of a list.
  std::vector<Value> parts(std::vector<Value> values, const std::vector<TypeId>& types,
                           const std::vector<std::string>& names, const Datum& datum) const {
    const std::string expected = fmt::format("a list of {}", types.size());
    if (names.empty() && as<List>(datum, expected).size() != types.size()) {
      throw mismatch(datum, expected);
    }
    for (std::size_t i = 0; i < types.size(); ++i) {
      values.push_back(
          read(types[i], names.empty() ? (*datum.as<List>())[i] : field(datum, names[i])));
    }
    return values;
  }

  Value member(const ir::Enumeration& enumeration, const Datum& datum) const {
    const Datum& plain = untagged(datum, "e");
    const std::string expected = "a member of '" + model_[enumeration.all].name + "'";
    const std::optional<std::string> text =
        spellingIn(datum, [&](const Datum& number) { return as<Int>(number, expected); });
    if (!text) throw mismatch(datum, expected);
    const Value spelling =
        plain.as<Int>() != nullptr ? Value::integer(*plain.as<Int>()) : Value::string(*text);
    const std::vector<Value>& members = enumeration.members;
    const auto found = std::find(members.begin(), members.end(), spelling);
    if (found == members.end()) throw mismatch(datum, expected);
    return Value::integer(found - members.begin() + 1);
  }

  Value term(const ir::UnionType& type, const Datum& datum) const {
    const Datum& head = datum.as<std::string>() != nullptr ? datum : field(datum, "c");
    const std::string expected = "a constructor of '" + type.name + "'";
    for (Int tag = 0; const ir::Constructor& constructor : type.constructors) {
      std::vector<Value> start{Value::integer(tag++)};
      if (constructor.name != as<std::string>(head, expected)) continue;
      std::vector<TypeId> types;
      types.reserve(constructor.arguments.size());
      for (const ir::DeclId argument : constructor.arguments)
        types.push_back(model_[argument].type);
      return Value::tuple(types.empty() ? start : parts(start, types, {}, field(datum, "args")));
    }
    throw mismatch(head, expected);
  }

  Value extended(const ir::Extension& type, const Datum& datum) const {
    const auto* name = datum.as<std::string>();
    const auto isAmong = [&](const std::vector<std::string>& names) {
      return name != nullptr && std::find(names.begin(), names.end(), *name) != names.end();
    };
    return isAmong(type.below) || isAmong(type.above) ? Value::string(*name)
                                                      : read(type.base, datum);
  }

  Value set(TypeId element, const Datum& datum) const {
    const Datum& plain = untagged(datum, "set");
    const bool hasTuples = model_.types.is(element, TypeKind::Tuple);
    if (hasTuples && datum.as<Object>() != nullptr && plain.as<List>() == nullptr) {
      return function(model_[element].parts, *datum.as<Object>());
    }
    const bool hasRanges = &plain != &datum && model_.types.isOrdinal(element);
    std::vector<Value> members;
    for (const Datum& each : as<List>(plain, "a list")) {
      if (!hasRanges || each.as<List>() == nullptr) {
        members.push_back(read(element, each));
        continue;
      }
      const std::vector<Value> ends = parts({}, {element, element}, {}, each);
      const Value range = Value::range(ends[0].asInt(), ends[1].asInt());
      ir::checkSize(std::max(range.size(), members.size()), each.span);
      members.insert(members.end(), range.items().begin(), range.items().end());
    }
    return Value::set(std::move(members));
  }

  /// From an object with a key for each argument. `types` are those of a pair's components.
  Value function(const std::vector<TypeId>& types, const Object& entries) const {
    std::vector<Value> pairs;
    for (const frontends::data::Entry& entry : entries) {
      if (entry.value.as<frontends::data::Null>() != nullptr) continue;
      const std::optional<Int> number =
          hasNames(types[0]) ? std::nullopt : ascii::integerIn(entry.key);
      const Datum key = number ? Datum{*number, entry.keySpan} : Datum{entry.key, entry.keySpan};
      std::vector<Value> pair{read(types[0], key)};
      if (types.size() == 2) pair.push_back(read(types[1], entry.value));
      if (types.size() > 2) pair = parts(pair, {types.begin() + 1, types.end()}, {}, entry.value);
      pairs.push_back(Value::tuple(std::move(pair)));
    }
    return Value::set(std::move(pairs));
  }

  bool hasNames(TypeId type) const {
    if (!model_.types.is(type, TypeKind::Enum)) return false;
    const std::vector<Value>& members = model_.enumerations[model_.types.enumOf(type)].members;
    return !members.empty() && members.front().kind() == Value::Kind::String;
  }

  Value array(const ir::Type& type, const Datum& datum) const {
    ir::ArrayValue result;
    std::vector<const Datum*> rows{&datum};
    while (result.indexSets.size() < type.detail) {
      const std::size_t size = rows.empty() ? 0 : as<List>(*rows.front(), "a list").size();
      std::vector<const Datum*> inner;
      for (const Datum* row : rows) {
        if (as<List>(*row, "a list").size() != size) {
          throw mismatch(*row, fmt::format("a list of {}, like the row before it", size));
        }
        for (const Datum& each : *row->as<List>()) inner.push_back(&each);
      }
      result.indexSets.push_back(Value::range(1, static_cast<Int>(size)));
      rows = std::move(inner);
    }
    for (const Datum* cell : rows) result.cells.push_back(read(type.parts[0], *cell));
    return Value::array(std::move(result));
  }

  Value record(ir::RecordId id, const Datum& datum, bool byName) const {
    std::vector<TypeId> types;
    std::vector<std::string> names;
    for (const ir::Attribute& attribute : model_.records[id].attributes) {
      types.push_back(attribute.type);
      if (byName) names.push_back(attribute.name);
    }
    return Value::tuple(parts({Value::integer(static_cast<Int>(id))}, types, names, datum));
  }

  Value anything(const Datum& datum) const {
    if (datum.as<Int>() != nullptr) return read(ir::intType, datum);
    if (datum.as<std::string>() != nullptr) return read(ir::stringType, datum);
    const Datum& head = field(datum, "c");
    for (std::size_t index = 0; index < model_.records.size(); ++index) {
      const auto id = static_cast<ir::RecordId>(index);
      if (model_.records[id].name == as<std::string>(head, "the name of a record")) {
        return record(id, field(datum, "args"), false);
      }
    }
    throw mismatch(head, "the name of a record");
  }

  const ir::Model& model_;
  const std::string& name_;
};

}  // namespace

Value readShown(const ir::Model& model, const ir::Shown& shown, const Datum& datum) {
  return ShownReader(model, shown.name).read(model[shown.value].type, datum);
}

}  // namespace calque::verifying
