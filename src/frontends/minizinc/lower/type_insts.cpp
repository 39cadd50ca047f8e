#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/lower/lowering.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

void makeVar(TypeInst& type) {
  type.isVar = true;
  for (TypeInst& field : type.fields) makeVar(field);
}

bool holdsArrays(const TypeInst& type) {
  return !type.indices.empty() || std::any_of(type.fields.begin(), type.fields.end(), holdsArrays);
}

/// Adds a field, keeping those of a record in the order of their names.
void addField(TypeInst& record, const std::string& name, TypeInst type, Span span) {
  auto place = name.empty() ? record.names.end()
                            : std::lower_bound(record.names.begin(), record.names.end(), name);
  if (place != record.names.end() && *place == name) {
    throw Error(span, fmt::format("there are two fields named '{}'", name));
  }
  record.fields.insert(record.fields.begin() + (place - record.names.begin()), std::move(type));
  record.names.insert(place, name.empty() ? std::to_string(record.fields.size()) : name);
}

}  // namespace

TypeInst Lowering::concreteTypeInst(const Tree& tree) {
  TypeInst type = context_.bindings.applied(model_, typeInst(tree));
  if (type.hasVariables()) {
    throw Error(at(tree), "a type variable can only come from the parameters of a function");
  }
  return type;
}

TypeInst Lowering::typeInst(const Tree& tree) {
  switch (tree.kind) {
    case Kind::BaseType:
      return {.base = tree.text == "bool"     ? boolType
                      : tree.text == "int"    ? intType
                      : tree.text == "float"  ? floatType
                      : tree.text == "string" ? stringType
                                              : annotationType};
    case Kind::TypeVariable: return {.variable = tree.text};
    case Kind::Qualified: return qualified(tree);
    case Kind::ArrayType: return arrayType(tree);
    case Kind::TupleType: return recordType(tree);
    default: break;
  }
  if (std::optional<TypeInst> type = namedType(tree)) return std::move(*type);
  const ExprId domain = fixedSet(tree, "a domain");
  const TypeId base = model_.types.element(model_[domain].type);
  if (base == boolType) throw Error(at(tree), "a set of Booleans is no domain; write 'bool'");
  return {.base = base, .domain = domain};
}

ExprId Lowering::fixedSet(const Tree& tree, std::string_view role) {
  const TermBuilder build = builder(tree);
  const Term set = build.settled(term(tree));
  if (!model_.types.is(set.type, TypeKind::Set) || build.isVar(set)) {
    throw Error(at(tree),
                fmt::format("{} must be a fixed set, but this is {}", role, build.describe(set)));
  }
  return set.expr;
}

/// The name of a type, a union type with its level, or tuple and record types joined by `++`.
std::optional<TypeInst> Lowering::namedType(const Tree& tree) {
  if (tree.kind == Kind::Chain && tree[1].text == "++") {
    TypeInst whole;
    for (std::size_t i = 0; i < tree.children.size(); i += 2) {
      const TypeInst part = typeInst(tree[i]);
      if (part.fields.empty()) throw Error(at(tree[i]), "'++' joins only tuple and record types");
      for (std::size_t k = 0; k < part.fields.size(); ++k) {
        addField(whole, part.names[0] == "1" ? "" : part.names[k], part.fields[k], at(tree[i]));
      }
    }
    return whole;
  }
  const bool hasLevel = tree.kind == Kind::Call && tree.children.size() == 1;
  if (tree.kind != Kind::Identifier && !hasLevel) return std::nullopt;
  Global* global = context_.locals.find(tree.text) == nullptr ? findGlobal(tree.text) : nullptr;
  if (global == nullptr || global->owner != nullptr || global->tree->kind == Kind::Declaration) {
    return std::nullopt;
  }
  std::optional<TypeInst> type = declared(*global, tree.span).type;
  if (!hasLevel) return type;
  if (!model_.types.is(type->base, TypeKind::Union)) return std::nullopt;
  const TermBuilder build = builder(tree[0]);
  const Term level = termOf(tree[0], intType);
  if (build.isVar(level)) throw Error(tree[0].span, "a level cannot depend on a decision variable");
  type->domain = build.typed(Operation{Op::UpToLevel, {level.expr}}, model_.types.set(type->base));
  return type;
}

TypeInst Lowering::qualified(const Tree& tree) {
  TypeInst type = tree[0].kind == Kind::None ? TypeInst() : typeInst(tree[0]);
  const bool isText = type.base == stringType || type.base == annotationType;
  if (tree.text == "any") {
    type.isAny = true;
  } else if (tree.text == "var") {
    if (isText) throw Error(at(tree), "a string or an annotation cannot be a decision variable");
    if (type.isSet && type.base == floatType) {
      throw Error(at(tree), "a set of floats cannot be a decision variable");
    }
    makeVar(type);
  } else if (tree.text != "par") {
    const bool isSet = tree.text == "set";
    if (!type.fields.empty() || !type.indices.empty() ||
        (isSet && (isText || type.isSet || model_.types.is(type.base, TypeKind::Union)))) {
      throw Error(at(tree), fmt::format("{} cannot be {}", describe(model_, typeOf(model_, type)),
                                        isSet ? "a member of a set" : "optional"));
    }
    (isSet ? type.isSet : type.isOpt) = true;
  }
  return type;
}

TypeInst Lowering::arrayType(const Tree& tree) {
  std::vector<TypeInst> indices;
  for (const Tree& each : std::span(tree.children).first(tree.children.size() - 1)) {
    TypeInst index = each.kind == Kind::Blank ? TypeInst{.isAny = true} : typeInst(each);
    if (!model_.types.isOrdinal(index.base) || index.isVar || index.isSet || index.isOpt ||
        !index.indices.empty() || !index.fields.empty()) {
      throw Error(at(each), "an index set is a fixed set of integers, an enum, or 'int'");
    }
    if (!index.domain && index.base != intType) index.domain = builder(each).universeOf(index.base);
    indices.push_back(std::move(index));
  }
  TypeInst type = typeInst(tree.back());
  if (holdsArrays(type)) {
    throw Error(at(tree.back()), type.fields.empty()
                                     ? "an array cannot hold arrays; give it more dimensions"
                                     : "an array cannot hold tuples or records that hold arrays");
  }
  type.indices = std::move(indices);
  return type;
}

TypeInst Lowering::recordType(const Tree& tree) {
  if (tree.children.empty()) throw Error(at(tree), "a tuple or record needs a field");
  TypeInst record;
  for (const Tree& each : tree.children) {
    addField(record, each.text, typeInst(each[TypePart]), at(each));
  }
  return record;
}

}  // namespace calque::frontends::minizinc
