#include "backends/minizinc/symbols.hpp"

#include <fmt/core.h>

#include "backends/minizinc/vocabulary.hpp"
#include "ir/notation.hpp"
#include "support/text.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

std::string legal(const std::string& name) {
  const std::string ascii = asciiIdentifier(name);
  return isInternalName(ascii) ? "my_" + ascii : ascii;
}

bool comesFromData(const Model& model, const Enumeration& enumeration) {
  return model[enumeration.all].role == Role::Parameter;
}

}  // namespace

Symbols::Symbols(const Model& model) : model_(model), pool_(reservedNames()) {
  // The source's names come first, so that an introduced one gives way.
  for (const bool introduced : {false, true}) {
    for (const DeclId decl : model.declarations()) {
      if (model[decl].introduced == introduced) decls_[decl] = pool_.take(legal(model[decl].name));
    }
  }
  for (const bool fromData : {false, true}) {
    for (std::size_t index = 0; index < model.enumerations.size(); ++index) {
      const auto id = static_cast<EnumId>(index);
      const Enumeration& enumeration = model.enumerations[id];
      if (comesFromData(model, enumeration) == fromData) nameMembers(id);
      if (!fromData && (comesFromData(model, enumeration) || !showsAsInSource(id))) {
        tables_[id] = pool_.take(of(enumeration.all) + "_names");
      }
    }
    if (fromData) break;
    if (!model.objectives.empty()) objective_ = pool_.take("objective");
    programPool_ = pool_;
  }
}

void Symbols::nameMembers(EnumId id) {
  const Enumeration& enumeration = model_.enumerations[id];
  std::vector<std::string>& names = members_[id];
  for (const Value& member : enumeration.members) {
    const bool isLabel = member.kind() == Value::Kind::Int;
    names.push_back(pool_.take(legal(
        isLabel ? fmt::format("{}_{}", of(enumeration.all), member.asInt()) : member.asString())));
  }
}

bool Symbols::showsAsInSource(EnumId id) const {
  const std::vector<Value>& spelt = model_.enumerations[id].members;
  for (std::size_t i = 0; i < spelt.size(); ++i) {
    if (members(id)[i] != memberInSource(model_, spelt[i])) return false;
  }
  return true;
}

const std::string* Symbols::spellingTable(EnumId id) const {
  const auto table = tables_.find(id);
  return table == tables_.end() ? nullptr : &table->second;
}

const std::string& Symbols::ofEnumeration(TypeId type) const {
  return of(model_.enumerations[model_.types.enumOf(type)].all);
}

std::string Symbols::newName(const std::string& wanted) { return programPool_.take(legal(wanted)); }

const std::string& Symbols::bind(DeclId binder) {
  hidden_[binder].push_back(decls_[binder]);
  return decls_[binder] = programPool_.take(legal(model_[binder].name));
}

void Symbols::unbind(DeclId binder) {
  programPool_.release(decls_.at(binder));
  decls_[binder] = hidden_[binder].back();
  hidden_[binder].pop_back();
}

}  // namespace calque::backends::minizinc
