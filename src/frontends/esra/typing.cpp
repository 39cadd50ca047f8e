#include "frontends/esra/typing.hpp"

#include <fmt/core.h>

#include "ir/builder.hpp"
#include "support/text.hpp"

namespace calque::frontends::esra {

using ir::DeclId;
using ir::ExprId;
using ir::TypeId;
using ir::TypeKind;

Typing::Typing(ir::Model& model, Sorts& sorts)
    : model_(model),
      sorts_(sorts),
      types_{{integerSort, ir::intType}},
      sortsOfTypes_{{ir::intType, integerSort}} {}

ir::Enumeration& Typing::enumerationOf(TypeId type) const {
  return model_.enumerations[model_.types.enumOf(type)];
}

DeclId Typing::declareEnumeration(const Tree& name, SortId sort) {
  const TypeId type = model_.types.enumeration(model_.enumerations.add({}));
  types_[sort] = type;
  sortsOfTypes_[type] = sort;
  const bool isData = sorts_.origin(sort) == Origin::Data;
  return enumerationOf(type).all =
             model_.declare({.name = name.kind == Kind::Identifier ? name.text : "",
                             .span = name.span,
                             .role = isData ? ir::Role::Parameter : ir::Role::Constant,
                             .type = model_.types.set(type)});
}

DeclId Typing::declareDataDomain(const Tree& name) {
  const SortId sort = sorts_.of(name, Origin::Data);
  if (sort == integerSort) {
    return model_.declare(
        {name.text, name.span, ir::Role::Parameter, model_.types.set(ir::intType)});
  }
  dataDomains_.push_back(sort);
  return declareEnumeration(name, sort);
}

DeclId Typing::declareNames(const Tree& name, const std::vector<std::string>& members) {
  const DeclId all = declareEnumeration(name, sorts_.of(name, Origin::Model));
  const TypeId type = model_.types.element(model_[all].type);
  std::vector<ir::Value>& values = enumerationOf(type).members;
  for (const std::string& spelling : members) {
    values.push_back(ir::Value::string(spelling));
    listed_.emplace(spelling, Member{type, std::ssize(values)});
  }
  model_[all].value = ir::Value::range(1, std::ssize(values));
  return all;
}

TypeId Typing::typeOf(const Tree& node, SortId sort) {
  if (!types_.contains(sort)) {
    if (sorts_.origin(sort) >= Origin::Data) {
      throw Error(node.span, "its uses tie this to a later domain; declare that domain first");
    }
    declareEnumeration(node, sort);
  }
  return types_.at(sort);
}

ExprId Typing::listedName(const Tree& name) {
  const Member& member = listed_.at(name.text);
  return ir::Builder(model_, name.span).literal(ir::Value::integer(member.position), member.type);
}

ExprId Typing::mention(const Tree& name, TypeId type) {
  const ir::Builder build(model_, name.span);
  const auto [place, isNew] = mentions_.try_emplace({type, name.text});
  if (isNew) {
    ir::Enumeration& enumeration = enumerationOf(type);
    place->second = model_.declare({.name = name.text,
                                    .span = name.span,
                                    .role = ir::Role::Parameter,
                                    .type = type,
                                    .domain = ir::ElementOf{build.ref(enumeration.all)},
                                    .introduced = true});
    enumeration.mentioned.push_back({name.text, place->second});
  }
  return build.ref(place->second);
}

ExprId Typing::quotedName(const Tree& name) {
  const SortId sort = sorts_.of(name, Origin::QuotedName);
  const TypeId type = typeOf(name, sort);
  quotedNames_.push_back(&name);
  if (sort == integerSort) {
    throw Error(name.span, fmt::format("'{}' is a name, but the model uses the members of its "
                                       "domain as integers",
                                       name.text));
  }
  if (sorts_.origin(sort) != Origin::Model) return mention(name, type);
  if (isListed(name.text) && listed_.at(name.text).type == type) return listedName(name);
  std::vector<std::string> spellings;
  for (const ir::Value& each : enumerationOf(type).members) spellings.push_back(each.asString());
  throw Error(name.span, fmt::format("'{}' is not in '{}'{}", name.text, domainName(type),
                                     didYouMean(name.text, spellings)));
}

TypeId Typing::memberOfEmptySet(const Tree& set) {
  emptySets_.push_back(sorts_.of(set, Origin::EmptySet));
  return typeOf(set, emptySets_.back());
}

bool Typing::agree(TypeId a, TypeId b) {
  if (a == b) return true;
  if (model_.types.isOrdinal(a) && model_.types.isOrdinal(b)) {
    return sorts_.unify(sortsOfTypes_.at(a), sortsOfTypes_.at(b));
  }
  const ir::Type& first = model_[a];
  const ir::Type& second = model_[b];
  return first.kind == second.kind &&
         std::equal(first.parts.begin(), first.parts.end(), second.parts.begin(),
                    second.parts.end(), [&](TypeId x, TypeId y) { return agree(x, y); });
}

bool Typing::isSingleton(TypeId type) {
  if (!model_.types.isOrdinal(type)) return false;
  // A member of a parameter domain may be an integer, and this use alone does not make it one.
  return sorts_.origin(sortsOfTypes_.at(type)) != Origin::Model;
}

void Typing::applyDefaults() {
  for (const SortId sort : emptySets_) {
    if (sorts_.origin(sort) == Origin::EmptySet) sorts_.unify(sort, integerSort);
  }
  const auto isOpen = [&](const Tree* name) {
    return sorts_.origin(sorts_.of(*name, Origin::QuotedName)) == Origin::QuotedName;
  };
  for (const Tree* name : quotedNames_) {
    if (!isOpen(name) || !isListed(name->text)) continue;
    sorts_.unify(sorts_.of(*name, Origin::QuotedName),
                 sortsOfTypes_.at(listed_.at(name->text).type));
  }
  for (const Tree* name : quotedNames_) {
    if (!isOpen(name)) continue;
    if (dataDomains_.size() != 1) {
      const std::string problem = dataDomains_.empty() ? "no" : "nothing tells which";
      throw Error(name->span, fmt::format("{} domain has the name '{}'", problem, name->text));
    }
    sorts_.unify(sorts_.of(*name, Origin::QuotedName), dataDomains_.front());
  }
}

std::string Typing::domainName(TypeId type) const {
  return type == ir::intType ? "int" : model_[enumerationOf(type).all].name;
}

std::string Typing::signature(TypeId tuple) const {
  std::vector<std::string> parts;
  for (const TypeId part : model_[tuple].parts) {
    const std::string name = domainName(part);
    parts.push_back(name.empty() ? "name" : name);
  }
  return "(" + join(parts, ", ") + ")";
}

std::string Typing::describe(TypeId type) const {
  if (type == ir::boolType) return "a formula";
  const bool isSet = model_.types.is(type, TypeKind::Set);
  const TypeId member = isSet ? model_.types.element(type) : type;
  if (member == ir::intType) return isSet ? "a set of integers" : "an integer";
  if (model_.types.is(member, TypeKind::Tuple)) {
    return (isSet ? "a set of tuples " : "a tuple ") + signature(member);
  }
  const std::string domain = domainName(member);
  if (domain.empty()) return isSet ? "a set of names" : "a name";
  return fmt::format("{} of '{}'", isSet ? "a subset" : "a member", domain);
}

}  // namespace calque::frontends::esra
