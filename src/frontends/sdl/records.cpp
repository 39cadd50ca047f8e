#include "frontends/sdl/records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "frontends/data/patterns.hpp"
#include "support/text.hpp"

namespace calque::frontends::sdl {
namespace {

/// Every use of a record makes a variable of each leaf, and nesting can double them at each level.
constexpr std::size_t maxLeaves = 1000;
constexpr std::size_t maxDepth = 100;

/// The name of a record in ASP, where `not` is reserved.
std::string predicateOf(std::string name, const std::map<std::string, const RecordSyntax*>& all) {
  if (name == "Not") {
    while (all.contains(name)) name += '_';
  }
  name.front() = static_cast<char>(std::tolower(name.front()));
  return name;
}

}  // namespace

Records::Records(const Syntax& syntax, ir::Model& model, Diagnostics& diagnostics) : model_(model) {
  std::vector<const RecordSyntax*> all;
  for (const Statement& statement : syntax.statements) {
    if (const auto* record = std::get_if<RecordSyntax>(&statement.content)) all.push_back(record);
  }
  declare(all, diagnostics);
  if (diagnostics.hasErrors()) return;
  for (const RecordSyntax* record : all) {
    for (const AttributeSyntax& attribute : record->attributes) {
      try {
        addAttribute(model_.records[named(record->name)], attribute);
      } catch (const Error& error) {
        syntax::report(error, diagnostics);
      }
    }
  }
  try {
    std::vector<ir::RecordId> enclosing;
    for (const RecordSyntax* record : all) countLeaves(named(record->name), enclosing);
  } catch (const Error& error) {
    syntax::report(error, diagnostics);
  }
}

void Records::declare(const std::vector<const RecordSyntax*>& all, Diagnostics& diagnostics) {
  std::map<std::string, const RecordSyntax*> byName;
  for (const RecordSyntax* record : all) {
    const auto [first, isFirst] = byName.emplace(record->name.text, record);
    if (isFirst) continue;
    syntax::reportRedeclaration(first->first, record->name.span, first->second->name.span,
                                diagnostics);
  }
  std::map<std::pair<std::size_t, std::string>, const Tree*> inTermOrder;
  for (const auto& [name, record] : byName) {
    inTermOrder[{record->attributes.size(), predicateOf(name, byName)}] = &record->name;
  }
  for (const auto& [key, name] : inTermOrder) {
    const ir::RecordId id = model_.records.add({.name = name->text, .predicate = key.second});
    model_.records[id].relation =
        model_.declare({.name = name->text,
                        .span = name->span,
                        .role = ir::Role::Variable,
                        .type = model_.types.set(model_.types.record(id))});
    ids_.emplace(name->text, id);
  }
}

void Records::addAttribute(ir::Record& record, const AttributeSyntax& attribute) {
  const auto isNamesake = [&](const ir::Attribute& each) {
    return each.name == attribute.name.text;
  };
  if (std::any_of(record.attributes.begin(), record.attributes.end(), isNamesake)) {
    throw Error(attribute.name.span,
                fmt::format("'{}' has two attributes '{}'", record.name, attribute.name.text));
  }
  const Tree& type = attribute.type;
  ir::Attribute added{attribute.name.text, ir::stringType};
  if (type.kind == Kind::String) {
    data::checkPattern(type.text, type.span);
    added.pattern = type.text;
  } else if (type.text == "int") {
    added.type = ir::intType;
  } else if (type.text == "any") {
    added.type = ir::anyType;
  } else if (type.text != "str") {
    added.type = model_.types.record(named(type));
  }
  record.attributes.push_back(std::move(added));
}

std::size_t Records::countLeaves(ir::RecordId id, std::vector<ir::RecordId>& enclosing) {
  if (const auto known = leafCounts_.find(id); known != leafCounts_.end()) return known->second;
  const ir::Record& record = model_.records[id];
  const Span span = model_[record.relation].span;
  if (auto first = std::find(enclosing.begin(), enclosing.end(), id); first != enclosing.end()) {
    std::string chain;
    for (; first != enclosing.end(); ++first) chain += model_.records[*first].name + " holds ";
    throw Error(span, fmt::format("the record '{0}' contains itself: {1}{0}", record.name, chain));
  }
  if (enclosing.size() == maxDepth) {
    throw Error(span, fmt::format("records are nested more than {} levels deep", maxDepth));
  }
  enclosing.push_back(id);
  std::size_t count = 0;
  for (const ir::Attribute& attribute : record.attributes) {
    const bool isNested = model_.types.is(attribute.type, ir::TypeKind::Record);
    count += isNested ? countLeaves(model_.types.recordOf(attribute.type), enclosing) : 1;
  }
  enclosing.pop_back();
  if (count > maxLeaves) {
    throw Error(span, fmt::format("'{}' has more than {} attributes, nested ones included",
                                  record.name, maxLeaves));
  }
  return leafCounts_[id] = count;
}

ir::RecordId Records::named(const Tree& name) const {
  if (const auto found = ids_.find(name.text); found != ids_.end()) return found->second;
  std::vector<std::string> names;
  names.reserve(ids_.size());
  for (const auto& [each, id] : ids_) names.push_back(each);
  throw Error(name.span,
              fmt::format("there is no record '{}'{}", name.text, didYouMean(name.text, names)));
}

}  // namespace calque::frontends::sdl
