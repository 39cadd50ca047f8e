#include "frontends/minizinc/typing/signatures.hpp"

#include <algorithm>

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

bool isForOrdinals(const TypeInst& type) { return type.variable.starts_with("$$"); }

bool takesAnyRank(const TypeInst& type) {
  return type.indices.size() == 1 && !type.indices[0].variable.empty() &&
         !isForOrdinals(type.indices[0]);
}

TypeInst spelt(const Model& model, TypeId type, bool isVar) {
  const Type& shape = model[type];
  TypeInst result{.isVar = isVar, .base = type};
  if (shape.kind == TypeKind::Tuple) {
    result.names = shape.fieldNames;
    for (const TypeId part : shape.parts) result.fields.push_back(spelt(model, part, isVar));
  } else if (!shape.parts.empty()) {
    result = spelt(model, shape.parts[0], isVar);
    result.isOpt = result.isOpt || shape.kind == TypeKind::Option;
    result.isSet = result.isSet || shape.kind == TypeKind::Set;
    if (shape.kind == TypeKind::Array) result.indices.resize(shape.detail);
  }
  return result;
}

class Matcher {
 public:
  explicit Matcher(Model& model) : model_(model), terms_(model, {}) {}

  std::optional<Fit> match(const std::vector<TypeInst>& parameters, const Terms& arguments) && {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (parameters[i].hasVariables() && !bind(parameters[i], arguments[i])) return std::nullopt;
    }
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const TypeInst parameter = fit_.bindings.applied(model_, parameters[i]);
      const std::optional<Int> cost =
          distance(model_, arguments[i].type, typeOf(model_, parameter));
      if (!cost || !admits(parameter, arguments[i])) return std::nullopt;
      fit_.cost += *cost;
    }
    return std::move(fit_);
  }

 private:
  bool admits(const TypeInst& parameter, const Term& argument) {
    for (std::size_t i = 0; i < argument.fields.size(); ++i) {
      if (parameter.fields.empty() || !admits(parameter.field(i), argument.fields[i])) return false;
    }
    if (argument.isRecord()) return true;
    if (terms_.isVar(argument))
      return parameter.isVar && parameter.indices.size() == argument.indices.size();
    if (parameter.isVar) fit_.cost += costs::variable;
    return true;
  }

  bool bind(const TypeInst& parameter, const Term& argument) {
    TypeId cell = cellOf(model_, argument.type);
    std::vector<TypeId> indices = argument.indices;
    if (!parameter.indices.empty() && indices.empty() && model_.types.is(cell, TypeKind::Set)) {
      cell = model_.types.element(cell);
      indices = {intType};
    }
    if (!bindIndices(parameter, indices)) return false;
    if (!parameter.fields.empty() && parameter.fields.size() == argument.fields.size()) {
      for (std::size_t i = 0; i < argument.fields.size(); ++i) {
        if (!bind(parameter.field(i), argument.fields[i])) return false;
      }
      return true;
    }
    if (parameter.variable.empty()) return parameter.fields.empty();
    if (!parameter.isAny && model_.types.is(cell, TypeKind::Option))
      cell = model_.types.element(cell);
    if (parameter.isSet && model_.types.is(cell, TypeKind::Set)) cell = model_.types.element(cell);
    fit_.cost += costs::generality * (parameter.isSet || isForOrdinals(parameter) ? 2
                                      : parameter.isAny                           ? 4
                                                                                  : 3);
    return bindCell(parameter, cell, parameter.isAny && terms_.isVar(argument));
  }

  bool bindIndices(const TypeInst& parameter, const std::vector<TypeId>& indices) {
    if (takesAnyRank(parameter)) {
      std::vector<TypeId>& shape =
          fit_.bindings.shapes.try_emplace(parameter.indices[0].variable, indices).first->second;
      if (indices.empty() || shape.size() != indices.size()) return false;
      if (shape != indices) shape.assign(shape.size(), intType);
      fit_.cost += costs::generality;
      return true;
    }
    if (parameter.indices.size() != indices.size()) return false;
    for (std::size_t i = 0; i < indices.size(); ++i) {
      const TypeInst& index = parameter.indices[i];
      if (!index.variable.empty() && !bindCell(index, indices[i], false)) return false;
    }
    return true;
  }

  bool bindCell(const TypeInst& parameter, TypeId type, bool isVar) {
    if (isForOrdinals(parameter)) {
      const TypeId root = rootOf(model_, baseOf(model_, type));
      if (root != anyType && root != boolType && !model_.types.isOrdinal(root)) return false;
      if (!parameter.isAny && !model_[type].parts.empty()) return false;
      type = withBase(model_, type, root == boolType ? intType : root);
    }
    Bindings::Cell& bound = fit_.bindings.cells[parameter.variable];
    const std::optional<TypeId> common = commonType(model_, bound.type, type);
    bound = {common.value_or(anyType), bound.isVar || isVar};
    return common.has_value();
  }

  Model& model_;
  TermBuilder terms_;
  Fit fit_;
};

}  // namespace

bool TypeInst::hasVariables() const {
  const auto has = [](const TypeInst& part) { return part.hasVariables(); };
  return !variable.empty() || std::any_of(indices.begin(), indices.end(), has) ||
         std::any_of(fields.begin(), fields.end(), has);
}

std::vector<TypeId> TypeInst::indexTypes() const {
  std::vector<TypeId> types;
  types.reserve(indices.size());
  for (const TypeInst& index : indices) types.push_back(index.base);
  return types;
}

TypeInst TypeInst::field(std::size_t index) const {
  TypeInst result = fields[index];
  if (!indices.empty()) result.indices = indices;
  return result;
}

TypeId typeOf(Model& model, const TypeInst& type) {
  TypeId result = type.base;
  if (!type.fields.empty()) {
    Type shape{.kind = TypeKind::Tuple, .fieldNames = type.names};
    for (const TypeInst& field : type.fields) shape.parts.push_back(typeOf(model, field));
    result = model.types.intern(std::move(shape));
  }
  if (type.isSet) result = model.types.set(result);
  if (type.isOpt) result = model.types.option(result);
  return model.types.arrayOrCell(type.indices.size(), result);
}

TypeInst typeInstOf(Model& model, const Term& term) {
  TypeInst result = spelt(model, term.type, TermBuilder(model, {}).isVar(term));
  for (std::size_t i = 0; i < term.indices.size(); ++i) result.indices[i].base = term.indices[i];
  for (std::size_t i = 0; i < term.fields.size(); ++i) {
    result.fields[i] = typeInstOf(model, term.fields[i]);
    if (!term.indices.empty()) result.fields[i].indices.clear();
  }
  return result;
}

TypeInst Bindings::applied(const Model& model, TypeInst type) const {
  const auto shape = takesAnyRank(type) ? shapes.find(type.indices[0].variable) : shapes.end();
  if (shape != shapes.end()) {
    type.indices.clear();
    for (const TypeId index : shape->second) type.indices.push_back({.base = index});
  }
  for (TypeInst& index : type.indices) {
    index = applied(model, std::move(index));
    if (index.base == anyType) index.base = intType;
  }
  for (TypeInst& field : type.fields) field = applied(model, std::move(field));
  const auto cell = cells.find(type.variable);
  if (cell == cells.end()) return type;
  TypeInst result = spelt(model, cell->second.type, type.isAny ? cell->second.isVar : type.isVar);
  result.isOpt = type.isAny ? result.isOpt : type.isOpt;
  result.isSet = result.isSet || type.isSet;
  if (!type.indices.empty()) result.indices = std::move(type.indices);
  return result;
}

std::optional<Fit> fitOf(Model& model, const Signature& signature, const Terms& arguments) {
  if (signature.parameters.size() != arguments.size()) return std::nullopt;
  return Matcher(model).match(signature.parameters, arguments);
}

}  // namespace calque::frontends::minizinc
