#include "ir/program.hpp"

#include <algorithm>

#include "support/graph.hpp"

namespace calque::ir {
namespace {

template <class Content>
std::vector<const Content*> itemsOf(const Model& model) {
  std::vector<const Content*> found;
  for (const Item& item : model.items) {
    if (const auto* content = std::get_if<Content>(&item.content)) found.push_back(content);
  }
  return found;
}

std::uint32_t vertexOf(const Model& model, ExprId term) {
  return static_cast<std::uint32_t>(model.types.recordOf(model[term].type));
}

/// From each record to those that its rules read.
Graph dependenciesOf(const Model& model) {
  Graph graph(model.records.size());
  for (const Rule* rule : rulesOf(model)) {
    for (const ExprId head : headsOf(*rule)) {
      forEachAtom(*rule, [&](const Atom& atom) {
        graph[vertexOf(model, head)].push_back(vertexOf(model, atom.term));
      });
    }
  }
  return graph;
}

/// Calls `visit` on the atoms of `body` that are negated or in an aggregate.
void forEachGuardedAtom(const Body& body, const std::function<void(const Atom&)>& visit) {
  for (const Premise& premise : body) {
    const auto* atom = std::get_if<Atom>(&premise.content);
    if (atom == nullptr || atom->negated) forEachAtom(Body{premise}, visit);
  }
}

/// The records that their strata and those below do not determine.
std::set<std::uint32_t> chosenRecordsOf(const Model& model) {
  const std::vector<std::uint32_t> component = componentsOf(dependenciesOf(model));
  std::set<std::uint32_t> chosen;
  std::set<std::uint32_t> unstratified;
  for (const Rule* rule : rulesOf(model)) {
    const auto* choice = std::get_if<Choice>(&rule->head);
    for (const ExprId term : headsOf(*rule)) {
      const std::uint32_t head = vertexOf(model, term);
      if (choice != nullptr) chosen.insert(head);
      const auto note = [&](const Atom& atom) {
        if (component[vertexOf(model, atom.term)] == component[head]) {
          unstratified.insert(component[head]);
        }
      };
      if (choice == nullptr) forEachGuardedAtom(rule->body, note);
    }
  }
  for (std::uint32_t record = 0; record < component.size(); ++record) {
    if (unstratified.contains(component[record])) chosen.insert(record);
  }
  return chosen;
}

}  // namespace

bool hasRules(const Model& model) {
  return std::any_of(model.items.begin(), model.items.end(), [&](const Item& item) {
    const auto* declaration = std::get_if<Declaration>(&item.content);
    return declaration != nullptr ? recordDeclaredBy(model, declaration->decl).has_value()
                                  : std::holds_alternative<Rule>(item.content) ||
                                        std::holds_alternative<Verbatim>(item.content);
  });
}

std::vector<const Rule*> rulesOf(const Model& model) { return itemsOf<Rule>(model); }

std::vector<const Verbatim*> verbatimsOf(const Model& model) { return itemsOf<Verbatim>(model); }

std::optional<RecordId> recordDeclaredBy(const Model& model, DeclId decl) {
  const TypeId type = model[decl].type;
  if (!model.types.is(type, TypeKind::Set)) return std::nullopt;
  const TypeId element = model.types.element(type);
  if (!model.types.is(element, TypeKind::Record)) return std::nullopt;
  const RecordId record = model.types.recordOf(element);
  return model.records[record].relation == decl ? std::optional(record) : std::nullopt;
}

std::vector<RecordId> shownRecordsOf(const Model& model) {
  std::vector<RecordId> shown;
  shown.reserve(model.view.size());
  for (const Shown& each : model.view) {
    shown.push_back(model.types.recordOf(model.types.element(model[each.value].type)));
  }
  return shown;
}

std::vector<std::string> inputsOf(const Model& model) {
  const std::vector<const Rule*> rules = rulesOf(model);
  std::set<std::uint32_t> read;
  for (const Rule* rule : rules) {
    forEachAtom(*rule, [&](const Atom& atom) { read.insert(vertexOf(model, atom.term)); });
  }
  for (const Rule* rule : rules) {
    for (const ExprId head : headsOf(*rule)) read.erase(vertexOf(model, head));
  }
  std::vector<std::string> names;
  for (const DeclId decl : model.declarations()) {
    const std::optional<RecordId> record = recordDeclaredBy(model, decl);
    if (record && read.contains(static_cast<std::uint32_t>(*record))) {
      names.push_back(model[decl].name);
    }
  }
  return names;
}

std::set<Int> constantLevelsOf(const Model& model) {
  std::set<Int> levels;
  for (const Rule* rule : rulesOf(model)) {
    const auto* penalty = std::get_if<Penalty>(&rule->head);
    if (penalty == nullptr) continue;
    if (const std::optional<Int> level = model.integerOf(penalty->level)) levels.insert(*level);
  }
  return levels;
}

std::optional<Listed> listedIn(const Model& model, ExprId expr) {
  const Operation* lookup = model[expr].as(Op::Index);
  if (lookup == nullptr || !model.types.is(model[expr].type, TypeKind::Record)) return std::nullopt;
  const auto* list = model[lookup->operands[0]].as<Literal>();
  if (list == nullptr) return std::nullopt;
  return Listed{list->value.asArray().cells, lookup->operands[1]};
}

std::vector<Stratum> strataOf(const Model& model) {
  const Graph graph = dependenciesOf(model);
  const std::vector<std::uint32_t> component = componentsOf(graph);
  std::vector<Stratum> strata(graph.size());
  for (std::uint32_t record = 0; record < graph.size(); ++record) {
    Stratum& stratum = strata[component[record]];
    stratum.records.push_back(static_cast<RecordId>(record));
    for (const std::uint32_t read : graph[record]) {
      if (component[read] == component[record]) stratum.isRecursive = true;
    }
  }
  std::erase_if(strata, [](const Stratum& each) { return each.records.empty(); });
  return strata;
}

bool hidesChoices(const Model& model) {
  if (!hasRules(model)) {
    const std::vector<DeclId> all = model.declarations();
    return std::any_of(all.begin(), all.end(), [&](DeclId id) { return model[id].existential; });
  }
  std::set<std::uint32_t> hidden = chosenRecordsOf(model);
  for (const RecordId shown : shownRecordsOf(model))
    hidden.erase(static_cast<std::uint32_t>(shown));
  return !hidden.empty() || !verbatimsOf(model).empty();
}

std::vector<DeclId> reportedVariablesOf(const Model& model) {
  std::vector<DeclId> variables = model.declarations();
  std::erase_if(variables, [&](DeclId id) {
    const TypeId cell = model.types.innermost(model[id].type);
    if (model.needsExpansion)
      return model[id].role != Role::Variable || cell == annotationType || cell == stringType;
    return !model[id].isFree() || (model[id].existential && model.objectives.empty());
  });
  return variables;
}

}  // namespace calque::ir
