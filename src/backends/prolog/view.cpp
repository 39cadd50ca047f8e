#include "backends/prolog/view.hpp"

#include <algorithm>

#include "backends/prolog/facts.hpp"
#include "backends/prolog/loops.hpp"
#include "backends/prolog/sets.hpp"
#include "backends/prolog/text.hpp"
#include "backends/prolog/values.hpp"
#include "ir/notation.hpp"
#include "ir/program.hpp"
#include "support/text.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

/// Whether a value of the type is shown as the program holds it.
bool isShownAsHeld(const Model& model, TypeId id) {
  const Type& type = model[id];
  if (type.kind != TypeKind::Array && type.kind != TypeKind::Tuple) return id == intType;
  return std::all_of(type.parts.begin(), type.parts.end(),
                     [&](TypeId part) { return isShownAsHeld(model, part); });
}

Term pattern(Predicate& p, TypeId type) {
  if (!p.model().types.is(type, TypeKind::Tuple)) return p.fresh("Member");
  Terms components;
  for (const TypeId part : p.model()[type].parts) components.push_back(pattern(p, part));
  return call("tuple", components);
}

Term spelled(Predicate& p, const Term& held, TypeId type, const std::string& name);

/// Of a list that is nested `depth` deep, with cells of `type`.
Term spelledCells(Predicate& p, const Term& held, std::size_t depth, TypeId type,
                  const std::string& name) {
  if (depth == 0 || isShownAsHeld(p.model(), type)) return spelled(p, held, type, "Name");
  return findAll(p, name, [&] {
    const Term part = depth == 1 ? pattern(p, type) : p.fresh("Row");
    p.add(call("member", {part, held}));
    return spelledCells(p, part, depth - 1, type, "Cells");
  });
}

Term spelled(Predicate& p, const Term& held, TypeId type, const std::string& name) {
  const Model& model = p.model();
  const Type& shape = model[type];
  if (isShownAsHeld(model, type)) return held;
  switch (shape.kind) {
    case TypeKind::Bool: return p.result("nth0", {held, list({atom("false"), atom("true")})}, name);
    case TypeKind::Enum: {
      const DeclId all = model.enumerations[model.types.enumOf(type)].all;
      const Naming& naming = p.context().naming;
      const Term names = p.fetch(naming.spellings(all), naming.variable(all) + "Names");
      return p.result("nth1", {held, names},
                      held.is(Term::Kind::Variable) ? held.text() + "Name" : name);
    }
    case TypeKind::Array: return spelledCells(p, held, shape.detail, shape.parts.front(), name);
    case TypeKind::Set: return call("set", {spelledCells(p, held, 1, shape.parts.front(), name)});
    default: {
      Terms components;
      for (std::size_t i = 0; i < shape.parts.size(); ++i) {
        components.push_back(spelled(p, held.parts().at(i), shape.parts[i], "Name"));
      }
      return call("tuple", components);
    }
  }
}

std::vector<ExprId> componentsOf(const Model& model, ExprId expr) {
  const Operation* node = model[expr].as(Op::TupleOf);
  return node != nullptr ? node->operands : std::vector{expr};
}

Term held(Predicate& p, ExprId expr) {
  Terms components;
  for (const ExprId component : componentsOf(p.model(), expr)) {
    components.push_back(value(p, component));
  }
  return components.size() == 1 ? components.front() : call("tuple", components);
}

Term shown(Predicate& p, ExprId expr, const std::string& name) {
  const Model& model = p.model();
  if (const Fold* elements = model[expr].as(Reduction::List)) {
    return findAll(p, elements->clauses, name, [&] { return shown(p, elements->body, "Element"); });
  }
  const std::vector<std::string>& names = model[model[expr].type].fieldNames;
  if (!names.empty()) {
    Terms fields;
    for (const ExprId content : componentsOf(model, expr)) {
      const std::string& field = names[fields.size()];
      fields.push_back(infix(atom(field), "=", shown(p, content, variableName(field))));
    }
    return call("record", {list(fields)});
  }
  const Fold* fold = model[expr].as(Reduction::Collect);
  if (fold == nullptr) return spelled(p, held(p, expr), model[expr].type, name);
  if (comesInOrder(model, fold->clauses, componentsOf(model, fold->body))) {
    return call("set",
                {findAll(p, fold->clauses, name, [&] { return shown(p, fold->body, "Name"); })});
  }
  const Term found = findAll(p, fold->clauses, "Found", [&] { return held(p, fold->body); });
  return spelled(p, p.result("sort", {found}, "Sorted"), model[expr].type, name);
}

/// A string is an atom.
std::string recordText(const Model& model, const Value& value) {
  if (value.kind() != Value::Kind::Tuple) return Datum::of(value).text;
  std::vector<std::string> arguments;
  for (const Value& each : value.components().subspan(1)) {
    arguments.push_back(recordText(model, each));
  }
  const Record& record = model.records[static_cast<RecordId>(value.items().front().asInt())];
  return atomText(record.predicate) + "(" + join(arguments, ", ") + ")";
}

const Fold* pickedRecords(const Model& model, const Shown& entry) {
  const Fold* fold = model[entry.value].as(Reduction::Collect);
  return fold != nullptr && listedIn(model, fold->body) ? fold : nullptr;
}

Term shownRecords(Predicate& p, const Fold& fold, const std::string& name, std::string& lists) {
  const Listed pick = *listedIn(p.model(), fold.body);
  Datum records;
  for (const Value& each : pick.values) records.items.push_back({recordText(p.model(), each)});
  const std::string predicate = p.context().naming.newPredicate(snakeCase(name) + "_records");
  lists += "\n" + factText(p.dialect(), predicate, records);
  const Term all = p.fetch(predicate, name + "Records");
  return findAll(p, fold.clauses, name + "Value",
                 [&] { return p.result("nth1", {value(p, pick.index), all}, "Record"); });
}

void collectEnumerations(const Model& model, TypeId type, std::set<EnumId>& found) {
  if (model.types.is(type, TypeKind::Enum)) found.insert(model.types.enumOf(type));
  for (const TypeId part : model[type].parts) collectEnumerations(model, part, found);
}

}  // namespace

Term view(Predicate& p, std::string& lists) {
  Terms entries;
  for (const Shown& entry : p.model().view) {
    const std::string name = variableName(entry.name);
    const Fold* records = pickedRecords(p.model(), entry);
    const Term shownValue = records != nullptr ? shownRecords(p, *records, name, lists)
                                               : shown(p, entry.value, name + "Value");
    entries.push_back(infix(atom(entry.name), "=", shownValue));
  }
  return list(entries);
}

bool showsRecords(const Model& model) {
  return !model.view.empty() && pickedRecords(model, model.view.front()) != nullptr;
}

bool mayShowQuotedNames(const Model& model) {
  const auto isQuoted = [&](const Value& member) {
    return member.kind() == Value::Kind::String &&
           memberInSource(model, member) != member.asString();
  };
  return std::ranges::any_of(enumerationsShown(model), [&](EnumId id) {
    const Enumeration& enumeration = model.enumerations[id];
    return model[enumeration.all].role == Role::Parameter ||
           std::ranges::any_of(enumeration.members, isQuoted);
  });
}

std::set<EnumId> enumerationsShown(const Model& model) {
  std::set<EnumId> found;
  for (const Shown& entry : model.view) collectEnumerations(model, model[entry.value].type, found);
  return found;
}

}  // namespace calque::backends::prolog
