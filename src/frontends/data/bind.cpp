#include "frontends/data/bind.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "frontends/data/enumerations.hpp"
#include "frontends/data/fact_readers.hpp"
#include "frontends/data/inputs.hpp"
#include "frontends/data/values.hpp"
#include "frontends/syntax/faults.hpp"
#include "ir/program.hpp"
#include "ir/traverse.hpp"
#include "ir/validate.hpp"
#include "support/text.hpp"

namespace calque::frontends {
namespace {

using data::Entry;
using ir::DeclId;

bool followsFromRuns(const ir::Model& model, DeclId id) {
  const ir::Enumeration* enumeration = model.enumerationDeclaredBy(id);
  return enumeration != nullptr && !enumeration->runs.empty() &&
         model[id].role == ir::Role::Parameter;
}

/// Those that the user's data names, in the order of their declarations.
std::vector<DeclId> parametersOf(const ir::Model& model) {
  std::vector<DeclId> parameters = model.declarations();
  std::erase_if(parameters, [&](DeclId id) {
    return model[id].role != ir::Role::Parameter || model[id].introduced ||
           followsFromRuns(model, id);
  });
  return parameters;
}

data::Ranks ranksOf(const ir::Model& model) {
  data::Ranks ranks;
  for (const DeclId id : parametersOf(model)) {
    if (!model[id].dimensions.empty()) ranks.emplace(model[id].name, model[id].dimensions.size());
  }
  return ranks;
}

class Binder {
 public:
  Binder(ir::Model& model, const Sources& sources, data::FormulaReader readFormula,
         Diagnostics& diagnostics)
      : model_(model), diagnostics_(diagnostics), reader_(model, sources, readFormula) {}

  /// False if an entry is faulty, or a parameter has none.
  bool bind(const data::Object& entries) {
    const std::vector<DeclId> parameters = parametersOf(model_);
    const std::map<DeclId, const Entry*> entryOf = match(parameters, entries);
    reportMissing(parameters, entryOf);
    for (const DeclId id : model_.declarations()) {
      const auto entry = entryOf.find(id);
      const data::Datum* datum = entry != entryOf.end() ? &entry->second->value : nullptr;
      // What is built on a faulty declaration would only repeat its fault.
      if (usesFaulty(id, datum) || !read(id, datum)) faulty_.insert(id);
    }
    return sound_;
  }

  const std::map<DeclId, Span>& places() const { return places_; }

 private:
  void report(Span span, std::string message) {
    sound_ = false;
    syntax::report({span, std::move(message)}, diagnostics_);
  }

  std::map<DeclId, const Entry*> match(const std::vector<DeclId>& parameters,
                                       const data::Object& entries) {
    std::map<std::string, DeclId> named;
    for (const DeclId id : parameters) named.emplace(model_[id].name, id);
    std::map<DeclId, const Entry*> entryOf;
    std::vector<const Entry*> unknown;
    for (const Entry& entry : entries) {
      if (const auto parameter = named.find(entry.key); parameter != named.end()) {
        entryOf[parameter->second] = &entry;
      } else if (!data::isRemark(entry.key) && unknown.size() < syntax::maxErrors) {
        unknown.push_back(&entry);
      }
    }
    for (const Entry* entry : unknown) report(entry->keySpan, whyUnknown(entry->key, parameters));
    return entryOf;
  }

  std::string whyUnknown(const std::string& name, const std::vector<DeclId>& parameters) const {
    for (const DeclId id : model_.declarations()) {
      if (model_[id].name != name || model_[id].introduced) continue;
      return fmt::format("'{}' is no parameter: {}", name,
                         model_[id].role == ir::Role::Variable ? "it is a decision variable"
                                                               : "the model gives it a value");
    }
    std::vector<std::string> names;
    names.reserve(parameters.size());
    for (const DeclId id : parameters) names.push_back(model_[id].name);
    return fmt::format("the model has no parameter '{}'{}", name, didYouMean(name, names));
  }

  void reportMissing(const std::vector<DeclId>& parameters,
                     const std::map<DeclId, const Entry*>& entryOf) {
    std::vector<std::string> names;
    for (const DeclId id : parameters) {
      if (entryOf.contains(id) || model_.types.is(model_[id].type, ir::TypeKind::Option)) continue;
      faulty_.insert(id);
      names.push_back("'" + model_[id].name + "'");
    }
    if (names.empty()) return;
    report(model_[*faulty_.begin()].span, data::missingValues(names));
  }

  bool usesFaulty(DeclId id, const data::Datum* datum) const {
    if (faulty_.empty()) return false;
    // These may read anything that comes before them.
    if (followsFromRuns(model_, id) || (datum != nullptr && datum->as<data::Formula>() != nullptr))
      return true;
    const ir::TypeId cell = model_.types.innermost(model_[id].type);
    const ir::TypeId base =
        model_.types.is(cell, ir::TypeKind::Set) ? model_.types.element(cell) : cell;
    if (model_.types.is(base, ir::TypeKind::Enum) &&
        faulty_.contains(model_.enumerations[model_.types.enumOf(base)].all)) {
      return true;
    }
    const std::vector<ir::ExprId> roots = ir::rootsOf(model_[id]);
    return std::any_of(roots.begin(), roots.end(), [&](ir::ExprId root) {
      return ir::anyNode(model_, root, [&](const ir::Expr& expr) {
        return expr.as<ir::Ref>() != nullptr && faulty_.contains(expr.as<ir::Ref>()->decl);
      });
    });
  }

  bool read(DeclId id, const data::Datum* datum) {
    ir::Decl& decl = model_[id];
    if (datum != nullptr) places_[id] = datum->span;
    try {
      if (followsFromRuns(model_, id)) {
        data::listMembers(model_, model_.types.enumOf(model_.types.element(decl.type)));
      } else if (datum == nullptr) {
        // An optional parameter is absent unless it is given.
        if (decl.role == ir::Role::Parameter && model_.types.is(decl.type, ir::TypeKind::Option))
          decl.value = ir::Value();
      } else if (model_.enumerationDeclaredBy(id) != nullptr) {
        readEnumeration(decl, *datum);
      } else {
        decl.value = reader_.value(decl, *datum);
      }
      return true;
    } catch (const Error& error) {
      report(error.diagnostic().span, error.what());
      return false;
    }
  }

  void readEnumeration(ir::Decl& all, const data::Datum& datum) {
    const ir::TypeId type = model_.types.element(all.type);
    ir::Enumeration& enumeration = model_.enumerations[model_.types.enumOf(type)];
    enumeration.members = reader_.members(all, datum);
    all.value = ir::Value::range(1, std::ssize(enumeration.members));
    for (const ir::MentionedMember& mention : enumeration.mentioned) {
      ir::Decl& parameter = model_[mention.parameter];
      try {
        parameter.value = reader_.member(type, mention.spelling, parameter.span);
      } catch (const Error& error) {
        report(parameter.span, error.what());
        faulty_.insert(mention.parameter);
      }
    }
  }

  ir::Model& model_;
  Diagnostics& diagnostics_;
  data::ValueReader reader_;
  std::map<DeclId, Span> places_;
  std::set<DeclId> faulty_;
  bool sound_ = true;
};

void forgetData(ir::Model& model) {
  for (const DeclId id : model.declarations()) {
    if (model[id].role != ir::Role::Parameter) continue;
    model[id].value.reset();
    if (model.enumerationDeclaredBy(id) != nullptr) {
      model.enumerations[model.types.enumOf(model.types.element(model[id].type))].members.clear();
    }
  }
}

}  // namespace

void bindData(ir::Model& model, const Sources& sources, const DataInputs& inputs,
              data::FormulaReader readFormula, Diagnostics& diagnostics) {
  if (ir::hasRules(model)) return data::bindFacts(model, sources, inputs, diagnostics);
  if (inputs.isBound) return ir::validateDeclarations(model, {}, diagnostics);
  Binder binder(model, sources, readFormula, diagnostics);
  if (inputs.files.empty() && inputs.definitions.empty() && !inputs.required) {
    model.hasData = parametersOf(model).empty();
  } else {
    const std::optional<data::Object> read =
        inputs.entries ? std::nullopt
                       : data::readInputs(sources, inputs, diagnostics, ranksOf(model));
    const std::optional<data::Object>& entries = inputs.entries ? inputs.entries : read;
    model.hasData = entries && binder.bind(*entries);
    if (!model.hasData) forgetData(model);
  }
  ir::validateDeclarations(model, binder.places(), diagnostics);
}

}  // namespace calque::frontends
