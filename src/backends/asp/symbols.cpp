#include "backends/asp/symbols.hpp"

#include <algorithm>
#include <tuple>

#include "backends/asp/shapes.hpp"
#include "ir/builder.hpp"
#include "support/ascii.hpp"
#include "support/text.hpp"

namespace calque::backends::asp {
namespace {

constexpr const char* reservedWord = "not";

std::string predicateName(const std::string& name) { return snakeCase(asciiIdentifier(name)); }

std::optional<ir::ExprId> setOfValues(const ir::Decl& decl) {
  if (const auto* element = std::get_if<ir::ElementOf>(&decl.domain)) return element->set;
  if (const auto* subset = std::get_if<ir::SubsetOf>(&decl.domain)) return subset->universe;
  return std::nullopt;
}

/// That of the set of an array's values, if it has a name that no index has; else that of the
/// last word of the array's name.
std::string initialOfValues(const ir::Model& model, const ir::Decl& array) {
  const std::optional<ir::ExprId> values = setOfValues(array);
  const auto* named = values ? model[*values].as<ir::Ref>() : nullptr;
  const bool isTelling =
      named != nullptr &&
      std::none_of(array.dimensions.begin(), array.dimensions.end(),
                   [&](const ir::Dimension& dimension) { return dimension.set == *values; });
  if (isTelling) return variableName(model[named->decl].name).substr(0, 1);
  const std::string name = variableName(predicateName(array.name));
  return {*std::find_if(name.rbegin(), name.rend(), ascii::isUpper)};
}

}  // namespace

bool isIdentifier(const std::string& word) {
  const auto isLegal = [](char byte) { return ascii::isLetterOrDigit(byte) || byte == '_'; };
  return !word.empty() && ascii::isLower(word.front()) && word != reservedWord &&
         std::all_of(word.begin(), word.end(), isLegal);
}

Symbols::Symbols(ir::Model& model) : model_(model), names_({reservedWord}) {
  std::vector<ir::DeclId> declarations = model.declarations();
  const auto isNamedSet = [&](ir::DeclId id) {
    return model[id].role != ir::Role::Variable &&
           model.types.is(model[id].type, ir::TypeKind::Set);
  };
  // Unlike their order as items, this does not depend on the data.
  std::ranges::sort(declarations, {}, [&](ir::DeclId id) {
    return std::tuple(model[id].introduced, isNamedSet(id), id);
  });
  for (const ir::DeclId decl : declarations) {
    Predicate predicate = predicateFor(decl);
    // `Weeks = 1..weeks` is common.
    if (isNamedSet(decl) && names_.isTaken(predicate.name)) predicate.name += "_set";
    declared_[decl] = &add(std::move(predicate));
    bySourceName_.emplace(model[decl].name, declared_[decl]);
  }
  for (std::size_t index = 0; index < model.enumerations.size(); ++index) {
    const auto id = static_cast<ir::EnumId>(index);
    const std::string name = predicateName(model[model.enumerations[id].all].name) + "_name";
    spellings_[id] = &add({.name = name, .arity = 2, .valueName = "Name"});
  }
}

Predicate Symbols::predicateFor(ir::DeclId id) const {
  const ir::Decl& decl = model_[id];
  const ir::TypeId cell = model_.cellTypeOf(decl);
  const bool isScalar = decl.dimensions.empty();
  Predicate predicate{.name = predicateName(decl.name)};
  for (const ir::Dimension& dimension : decl.dimensions) {
    predicate.memberships.emplace_back(predicate.arity++, plainSet(model_, dimension.set));
  }
  if (cell == ir::boolType) return predicate;

  if (const std::optional<ir::ExprId> values = setOfValues(decl)) {
    predicate.memberships.emplace_back(predicate.arity, plainSet(model_, *values));
  }
  ++predicate.arity;
  if (model_.types.is(cell, ir::TypeKind::Set)) {
    if (isScalar) predicate.lists = model_.unfolded(ir::Builder(model_, decl.span).ref(id));
    return predicate;
  }
  predicate.valueName = isScalar ? variableName(decl.name) : initialOfValues(model_, decl);
  // The source's constants are defined, but one that a pass made may lack a value nobody needs.
  predicate.alwaysHolds = isScalar && decl.role != ir::Role::Variable &&
                          model_.types.isOrdinal(cell) && !(decl.introduced && decl.definition);
  return predicate;
}

const Predicate& Symbols::add(Predicate predicate) {
  predicate.name = names_.take(predicate.name);
  return predicates_.emplace_back(std::move(predicate));
}

std::string Symbols::shownName(const std::string& name) {
  const auto declared = bySourceName_.find(name);
  return declared != bySourceName_.end() ? declared->second->name
                                         : names_.take(predicateName(name));
}

Term Symbols::variable(std::string name) {
  return {Term::Kind::Variable, ++variableCount_, std::move(name)};
}

Term Symbols::variableFor(ir::DeclId binder) {
  Term term = variable(variableName(model_[binder].name));
  term.isBinder = true;
  return term;
}

Atom Symbols::patternOf(ir::DeclId decl) {
  Atom atom{&of(decl)};
  for (const ir::Dimension& dimension : model_[decl].dimensions) {
    atom.arguments.push_back(variableFor(dimension.binder));
  }
  if (atom.arguments.size() == atom.predicate->arity) return atom;
  return atom.with(variable(atom.predicate->valueName.value_or("X")));
}

}  // namespace calque::backends::asp
