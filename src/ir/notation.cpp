#include "ir/notation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ir/types/values.hpp"
#include "support/ascii.hpp"
#include "support/text.hpp"

namespace calque::ir {
namespace {

bool isBareName(const Model& model, const std::string& name) {
  const auto continuesName = [](char c) { return ascii::isLetterOrDigit(c) || c == '_'; };
  const std::vector<std::string>& reserved = model.notation.reservedWords;
  return !name.empty() && ascii::isLetter(name.front()) &&
         std::all_of(name.begin(), name.end(), continuesName) &&
         std::find(reserved.begin(), reserved.end(), name) == reserved.end();
}

/// A quote inside is doubled.
std::string quoted(const std::string& text, const std::string& quote) {
  std::string result = quote;
  for (const char byte : text)
    result += quote == std::string(1, byte) ? quote + quote : std::string(1, byte);
  return result + quote;
}

std::string listed(const Model& model, std::span<const Value> values, TypeId type) {
  std::vector<std::string> parts;
  for (const Value& value : values) parts.push_back(inSourceNotation(model, value, type));
  return join(parts, ", ");
}

std::string nested(const Model& model, std::span<const Value> indexSets,
                   std::span<const Value> cells, TypeId cellType) {
  if (indexSets.size() == 1) return "[" + listed(model, cells, cellType) + "]";
  const std::size_t rowCount = indexSets.front().items().size();
  std::vector<std::string> rows;
  for (std::size_t row = 0; row < rowCount; ++row) {
    const std::size_t length = cells.size() / rowCount;
    rows.push_back(
        nested(model, indexSets.subspan(1), cells.subspan(row * length, length), cellType));
  }
  return "[" + join(rows, ", ") + "]";
}

std::string term(const Model& model, const Value& value, const UnionType& type) {
  const std::vector<Value>& items = value.items();
  const Constructor& constructor = type.constructors[static_cast<std::size_t>(items[0].asInt())];
  std::vector<std::string> arguments;
  for (std::size_t i = 1; i < items.size(); ++i) {
    arguments.push_back(
        inSourceNotation(model, items[i], model[constructor.arguments[i - 1]].type));
  }
  return constructor.name + (arguments.empty() ? "" : "(" + join(arguments, ", ") + ")");
}

std::string tuple(const Model& model, const Value& value, const Type& type) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < type.parts.size(); ++i) {
    const std::string label = type.hasNamedFields() ? type.fieldNames[i] + ": " : "";
    parts.push_back(label + inSourceNotation(model, value.items()[i], type.parts[i]));
  }
  return "(" + join(parts, ", ") + ")";
}

}  // namespace

std::string inFactNotation(const Model& model, const Value& value) {
  if (value.kind() == Value::Kind::Int) return std::to_string(value.asInt());
  if (value.kind() == Value::Kind::String) {
    std::string text = "\"";
    for (const char byte : value.asString()) {
      if (byte == '"' || byte == '\\' || byte == '\n') text += '\\';
      text += byte == '\n' ? 'n' : byte;
    }
    return text + '"';
  }
  const std::vector<Value>& items = value.items();
  std::string text = model.records[static_cast<RecordId>(items.front().asInt())].predicate;
  for (std::size_t i = 1; i < items.size(); ++i) {
    text += (i == 1 ? "(" : ",") + inFactNotation(model, items[i]);
  }
  return text + ")";
}

std::string memberInSource(const Model& model, const Value& member) {
  if (member.kind() == Value::Kind::Int) return std::to_string(member.asInt());
  const std::string& name = member.asString();
  return isBareName(model, name) ? name : quoted(name, model.notation.nameQuote);
}

std::string inSourceNotation(const Model& model, const Value& value, TypeId type) {
  if (value.isAbsent()) return "<>";
  const Type& shape = model[type];
  switch (shape.kind) {
    case TypeKind::Annotation: return value.asString();
    case TypeKind::Goal:
    case TypeKind::Bool: return value.asBool() ? "true" : "false";
    case TypeKind::Int: return std::to_string(value.asInt());
    case TypeKind::Float: return fmt::format("{:#}", value.asReal());
    case TypeKind::String: return quoted(value.asString(), "\"");
    case TypeKind::Enum: {
      const std::vector<Value>& members = model.enumerations[model.types.enumOf(type)].members;
      if (value.asInt() < 1 || value.asInt() > std::ssize(members))
        return std::to_string(value.asInt());
      return memberInSource(model, members[static_cast<std::size_t>(value.asInt() - 1)]);
    }
    case TypeKind::Union: return term(model, value, *unionOf(model, type));
    case TypeKind::Extended:
      if (value.kind() == Value::Kind::String) return value.asString();
      return inSourceNotation(model, value, extensionOf(model, type)->base);
    case TypeKind::Record:
    case TypeKind::Any: return inFactNotation(model, value);
    case TypeKind::Option: return inSourceNotation(model, value, shape.parts.front());
    case TypeKind::Set:
      return "{" +
             listed(model, membersInOrder(model, value, shape.parts.front()), shape.parts.front()) +
             "}";
    case TypeKind::Array:
      return nested(model, value.asArray().indexSets, value.asArray().cells, shape.parts.front());
    case TypeKind::Tuple: return tuple(model, value, shape);
  }
  return "";
}

}  // namespace calque::ir
