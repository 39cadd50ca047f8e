// Writes text directly: a tree for each of a million solutions would cost more than finding them.
#include "solve/json.hpp"

#include <fmt/core.h>

#include "ir/types/values.hpp"
#include "solve/failure.hpp"

namespace calque::solving {
namespace {

using ir::TypeId;
using ir::TypeKind;
using ir::Value;

class Writer {
 public:
  explicit Writer(const ir::Model& model) : model_(model) {}

  std::string take() { return std::move(text_); }

  void write(const Value& value, TypeId type) {
    if (value.isAbsent()) return put("null");
    const ir::Type& shape = model_[type];
    switch (shape.kind) {
      case TypeKind::Goal:
      case TypeKind::Bool: return put(value.asBool() ? "true" : "false");
      case TypeKind::Int: return put(std::to_string(value.asInt()));
      case TypeKind::Float: return put(fmt::format("{}", value.asReal()));
      case TypeKind::Annotation:
      case TypeKind::String: return put(jsonString(value.asString()));
      case TypeKind::Enum: return member(value, model_.enumerations[model_.types.enumOf(type)]);
      case TypeKind::Union: return term(value, *ir::unionOf(model_, type));
      case TypeKind::Extended:
        return write(value, value.kind() == Value::Kind::String
                                ? ir::stringType
                                : ir::extensionOf(model_, type)->base);
      case TypeKind::Option: return write(value, shape.parts.front());
      case TypeKind::Set: {
        const std::vector<Value> members = ir::membersInOrder(model_, value, shape.parts.front());
        return list("[]", members.size(),
                    [&](std::size_t i) { write(members[i], shape.parts.front()); });
      }
      case TypeKind::Array:
        return nested(value.asArray().indexSets, value.asArray().cells, shape.parts.front());
      case TypeKind::Record: return record(value);
      case TypeKind::Any: return anything(value);
      case TypeKind::Tuple: return tuple(value, shape);
    }
  }

 private:
  void put(std::string_view text) { text_ += text; }

  void list(std::string_view brackets, std::size_t count, const auto& writeItem) {
    text_ += brackets.front();
    for (std::size_t i = 0; i < count; ++i) {
      if (i > 0) put(", ");
      writeItem(i);
    }
    text_ += brackets.back();
  }

  void member(const Value& position, const ir::Enumeration& enumeration) {
    if (position.asInt() < 1 || position.asInt() > std::ssize(enumeration.members)) {
      throw SolverFailure("the solver gave an answer in which a number stands for no name");
    }
    const Value& spelling = enumeration.members[static_cast<std::size_t>(position.asInt() - 1)];
    write(spelling, spelling.kind() == Value::Kind::Int ? ir::intType : ir::stringType);
  }

  void term(const Value& value, const ir::UnionType& type) {
    const std::vector<Value>& items = value.items();
    const ir::Constructor& made = type.constructors[static_cast<std::size_t>(items[0].asInt())];
    if (made.arguments.empty()) return put(jsonString(made.name));
    put("{\"c\": " + jsonString(made.name) + ", \"args\": ");
    list("[]", made.arguments.size(),
         [&](std::size_t i) { write(items[i + 1], model_[made.arguments[i]].type); });
    put("}");
  }

  const ir::Record& recordOf(const Value& value) const {
    return model_.records[static_cast<ir::RecordId>(value.items().front().asInt())];
  }

  void record(const Value& value) {
    const std::vector<ir::Attribute>& attributes = recordOf(value).attributes;
    list("{}", attributes.size(), [&](std::size_t i) {
      put(jsonString(attributes[i].name) + ": ");
      write(value.items()[i + 1], attributes[i].type);
    });
  }

  void anything(const Value& value) {
    if (value.kind() != Value::Kind::Tuple) {
      return write(value, value.kind() == Value::Kind::Int ? ir::intType : ir::stringType);
    }
    const ir::Record& made = recordOf(value);
    put("{\"c\": " + jsonString(made.name) + ", \"args\": ");
    list("[]", made.attributes.size(),
         [&](std::size_t i) { write(value.items()[i + 1], made.attributes[i].type); });
    put("}");
  }

  void nested(std::span<const Value> indexSets, std::span<const Value> cells, TypeId cellType) {
    if (indexSets.empty()) return write(cells.front(), cellType);
    const std::size_t rowCount = indexSets.front().items().size();
    list("[]", rowCount, [&](std::size_t row) {
      const std::size_t length = cells.size() / rowCount;
      nested(indexSets.subspan(1), cells.subspan(row * length, length), cellType);
    });
  }

  void tuple(const Value& value, const ir::Type& type) {
    const bool isRecord = type.hasNamedFields();
    list(isRecord ? "{}" : "[]", type.parts.size(), [&](std::size_t i) {
      if (isRecord) put(jsonString(type.fieldNames[i]) + ": ");
      write(value.items()[i], type.parts[i]);
    });
  }

  const ir::Model& model_;
  std::string text_;
};

}  // namespace

std::string jsonString(std::string_view utf8) {
  std::string quoted = "\"";
  for (const char byte : utf8) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    if (static_cast<unsigned char>(byte) < ' ') {
      quoted += fmt::format("\\u{:04x}", static_cast<int>(byte));
    } else {
      quoted += byte;
    }
  }
  return quoted + "\"";
}

std::string inJson(const ir::Model& model, const ir::Value& value, ir::TypeId type) {
  Writer writer(model);
  writer.write(value, type);
  return writer.take();
}

}  // namespace calque::solving
