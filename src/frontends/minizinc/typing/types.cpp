#include "frontends/minizinc/typing/types.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

bool isContainer(const Type& type) {
  return type.kind == TypeKind::Array || type.kind == TypeKind::Option ||
         type.kind == TypeKind::Set;
}

std::optional<Int> plus(std::optional<Int> cost, Int more) {
  return cost ? std::optional(*cost + more) : std::nullopt;
}

std::optional<Int> widening(const Model& model, TypeId from, TypeId to) {
  if (from == to) return 0;
  if (const Extension* extension = extensionOf(model, to)) {
    return plus(widening(model, from, extension->base), costs::widening);
  }
  if (from == intType) return to == floatType ? std::optional(costs::number) : std::nullopt;
  if (from != boolType && !model.types.is(from, TypeKind::Enum)) return std::nullopt;
  return plus(widening(model, intType, to), from == boolType ? costs::number : costs::generality);
}

std::optional<Int> narrowing(const Model& model, TypeId from, TypeId to) {
  const Extension* extension = extensionOf(model, from);
  if (extension != nullptr && from != to) {
    return plus(narrowing(model, extension->base, to), costs::narrowing);
  }
  if (from != to && extensionOf(model, to) != nullptr) return std::nullopt;
  return widening(model, from, to);
}

std::string describeFields(const Model& model, const Type& record) {
  std::vector<std::string> fields;
  fields.reserve(record.parts.size());
  for (std::size_t i = 0; i < record.parts.size(); ++i) {
    fields.push_back(describe(model, record.parts[i]) +
                     (isTuple(record) ? "" : ": " + record.fieldNames[i]));
  }
  return fmt::format("{}({})", isTuple(record) ? "tuple" : "record", join(fields, ", "));
}

}  // namespace

TypeId cellOf(const Model& model, TypeId type) {
  return model.types.is(type, TypeKind::Array) ? model.types.element(type) : type;
}

TypeId baseOf(const Model& model, TypeId type) {
  return isContainer(model[type]) ? baseOf(model, model.types.element(type)) : type;
}

TypeId withBase(Model& model, TypeId type, TypeId base) {
  if (!isContainer(model[type])) return base;
  Type shape = model[type];
  shape.parts[0] = withBase(model, shape.parts[0], base);
  return model.types.intern(std::move(shape));
}

std::size_t rankOf(const Model& model, TypeId type) {
  return model.types.is(type, TypeKind::Array) ? model[type].detail : 0;
}

TypeId settled(Model& model, TypeId type) {
  if (model[type].parts.empty()) return type == anyType ? intType : type;
  Type shape = model[type];
  for (TypeId& part : shape.parts) part = settled(model, part);
  return model.types.intern(std::move(shape));
}

std::optional<Int> distance(const Model& model, TypeId from, TypeId to) {
  const Type& source = model[from];
  const Type& target = model[to];
  if (from == to || (from == anyType && target.kind != TypeKind::Array)) return 0;
  if (target.kind == TypeKind::Array && source.kind == TypeKind::Set && target.detail == 1) {
    return plus(distance(model, source.parts[0], target.parts[0]), costs::setAsArray);
  }
  if (target.kind == TypeKind::Option && source.kind != TypeKind::Option) {
    return plus(distance(model, from, target.parts[0]), costs::option);
  }
  if (source.parts.empty() && target.parts.empty()) {
    const std::optional<Int> cost = widening(model, from, to);
    return cost ? cost : narrowing(model, from, to);
  }
  if (source.kind != target.kind || source.detail != target.detail ||
      source.fieldNames != target.fieldNames) {
    return std::nullopt;
  }
  std::optional<Int> total = 0;
  for (std::size_t i = 0; total && i < source.parts.size(); ++i) {
    total = plus(distance(model, source.parts[i], target.parts[i]), *total);
  }
  return total;
}

std::optional<TypeId> commonType(Model& model, TypeId a, TypeId b) {
  if (a == b || b == anyType) return a;
  if (a == anyType) return b;
  const Types& types = model.types;
  if (types.is(a, TypeKind::Option) != types.is(b, TypeKind::Option)) {
    if (types.is(b, TypeKind::Option)) std::swap(a, b);
    if (types.is(b, TypeKind::Array)) return std::nullopt;
    return commonType(model, a, model.types.option(b));
  }
  Type shape = model[a];
  const Type& other = model[b];
  if (shape.parts.empty() && other.parts.empty()) {
    for (const TypeId candidate : {a, b, intType}) {
      if (widening(model, a, candidate) && widening(model, b, candidate)) return candidate;
    }
    return std::nullopt;
  }
  if (shape.kind != other.kind || shape.detail != other.detail ||
      shape.fieldNames != other.fieldNames) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i < shape.parts.size(); ++i) {
    const std::optional<TypeId> part = commonType(model, shape.parts[i], other.parts[i]);
    if (!part) return std::nullopt;
    shape.parts[i] = *part;
  }
  return model.types.intern(std::move(shape));
}

bool isTuple(const Type& record) { return record.fieldNames.front() == "1"; }

std::string describe(const Model& model, TypeId type, bool isVar) {
  const Type& shape = model[type];
  if (shape.kind == TypeKind::Array) {
    return fmt::format("array[{}] of {}", join(std::vector<std::string>(shape.detail, "int"), ", "),
                       describe(model, shape.parts[0], isVar));
  }
  if (isVar) return "var " + describe(model, type);
  switch (shape.kind) {
    case TypeKind::Bool: return "bool";
    case TypeKind::Int: return "int";
    case TypeKind::Float: return "float";
    case TypeKind::String: return "string";
    case TypeKind::Annotation: return "ann";
    case TypeKind::Enum: return model[model.enumerations[model.types.enumOf(type)].all].name;
    case TypeKind::Union: return model.unions[static_cast<UnionId>(shape.detail)].name;
    case TypeKind::Extended: return extensionOf(model, type)->name;
    case TypeKind::Option: return "opt " + describe(model, shape.parts[0]);
    case TypeKind::Set: return "set of " + describe(model, shape.parts[0]);
    case TypeKind::Tuple: return describeFields(model, shape);
    default: return "_";
  }
}

}  // namespace calque::frontends::minizinc
