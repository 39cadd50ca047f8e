// What the front end does with the data before it is bound.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/lower/lowering.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

/// The field `index` of a record in JSON, or of each record in `rank` levels of lists.
data::Datum fieldOf(const data::Datum& datum, const TypeInst& type, std::size_t index,
                    std::size_t rank) {
  const auto* list = datum.as<data::List>();
  const bool isTupleType = type.names[0] == "1";
  if (rank > 0 && list != nullptr) {
    data::List column;
    column.reserve(list->size());
    for (const data::Datum& each : *list) column.push_back(fieldOf(each, type, index, rank - 1));
    return {std::move(column), datum.span};
  }
  if (isTupleType && list != nullptr && list->size() == type.fields.size()) return (*list)[index];
  const auto* object = datum.as<data::Object>();
  if (isTupleType || object == nullptr) {
    throw Error(datum.span,
                isTupleType ? fmt::format("expected a tuple, as a list of {}", type.fields.size())
                            : "expected a record, as an object");
  }
  const data::Datum* found = nullptr;
  for (const data::Entry& entry : *object) {
    if (std::find(type.names.begin(), type.names.end(), entry.key) == type.names.end()) {
      throw Error(entry.keySpan, fmt::format("this record has no field '{}'", entry.key));
    }
    if (entry.key == type.names[index]) found = &entry.value;
  }
  if (found != nullptr) return *found;
  if (type.fields[index].isOpt) return {data::Null{}, datum.span};
  throw Error(datum.span, fmt::format("this record lacks its field '{}'", type.names[index]));
}

void addFields(const data::Entry& entry, const TypeInst& type, data::Object& entries) {
  if (type.fields.empty()) return entries.push_back(entry);
  for (std::size_t i = 0; i < type.fields.size(); ++i) {
    addFields({entry.key + "." + type.names[i], entry.keySpan,
               fieldOf(entry.value, type, i, type.indices.size())},
              type.field(i), entries);
  }
}

}  // namespace

void Lowering::collectData(DataInputs& inputs) {
  for (data::Entry& entry : *inputs.entries) {
    const auto found = globals_.find(entry.key);
    if (found == globals_.end() || found->second.value != nullptr) continue;
    Global& global = found->second;
    global.entry = &entry;
    // A bare string is the value of a -D.
    const bool isText =
        entry.value.as<data::Formula>() != nullptr || entry.value.as<std::string>() != nullptr;
    if (global.tree->kind != Kind::Enum || !isText) continue;
    takenEntries_.insert(entry.key);
    const auto parse = [&] {
      global.value = &dataTrees_.emplace_back(parseExpression(sources_, entry.value.span));
    };
    if (!attempt(parse)) global.state = Global::State::Faulty;
  }
}

void Lowering::handBackData(DataInputs& inputs) {
  data::Object& entries = *inputs.entries;
  std::erase_if(entries,
                [&](const data::Entry& entry) { return takenEntries_.contains(entry.key); });
  for (data::Entry& entry : fieldEntries_) entries.push_back(std::move(entry));
  inputs.partOfModel = dataInModel_;
}

/// Whether the binder can read `datum` by itself: it holds no names but the members of `base`.
bool Lowering::isPlain(const data::Datum& datum, TypeId base) {
  if (const auto* list = datum.as<data::List>()) {
    return std::all_of(list->begin(), list->end(),
                       [&](const data::Datum& each) { return isPlain(each, base); });
  }
  if (const auto* object = datum.as<data::Object>()) {
    return std::all_of(object->begin(), object->end(),
                       [&](const data::Entry& each) { return isPlain(each.value, base); });
  }
  const auto* name = datum.as<std::string>();
  if (name == nullptr) return datum.as<data::Formula>() == nullptr;
  if (sources_.text(datum.span).starts_with('"')) return true;
  const Global* global = findGlobal(*name);
  if (base == stringType) return global == nullptr;
  return global != nullptr && global->owner != nullptr && global->owner->type &&
         global->owner->type->base == base;
}

void Lowering::typeData(Global& global, TypeInst& type) {
  data::Entry& entry = *global.entry;
  if (!type.fields.empty()) takenEntries_.insert(entry.key);
  if (isPlain(entry.value, type.base)) {
    if (!type.fields.empty()) addFields(entry, type, fieldEntries_);
    return;
  }
  const Entered inData(*this, {.inData = true});
  const Span span = entry.value.span;
  const Term value = conformed(parseExpression(sources_, span), type, entry.key);
  if (!value.isRecord()) {
    entry.value.content = data::Formula{value.expr};
    return;
  }
  eachLeaf(entry.key, type, &value,
           [&](const std::string& name, const TypeInst&, const Term* leaf) {
             fieldEntries_.push_back({name, entry.keySpan, {data::Formula{leaf->expr}, span}});
             return *leaf;
           });
}

ExprId Lowering::formulaIn(Span span, TypeId type) {
  const TermBuilder build = builder(span);
  const Tree tree = parseExpression(sources_, span);
  const auto add = [&](const std::string& name, ExprId meaning) {
    globals_[name] = {.tree = &tree, .state = Global::State::Done, .term = build.term(meaning)};
  };
  for (const DeclId id : model_.declarations()) {
    const Decl& decl = model_[id];
    if (decl.role == Role::Variable || decl.introduced) continue;
    add(decl.name, build.ref(id));
    const Enumeration* enumeration = model_.enumerationDeclaredBy(id);
    for (std::size_t i = 0; enumeration != nullptr && i < enumeration->members.size(); ++i) {
      const Value& member = enumeration->members[i];
      if (member.kind() != Value::Kind::String) continue;
      add(member.asString(),
          build.literal(Value::integer(static_cast<Int>(i + 1)), model_.types.element(decl.type)));
    }
  }
  const Term value = termOf(tree, type);
  if (value.isRecord()) throw Error(span, "give tuples in JSON, as lists");
  return value.expr;
}

}  // namespace calque::frontends::minizinc
