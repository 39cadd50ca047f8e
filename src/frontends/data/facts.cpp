#include "frontends/data/facts.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace calque::frontends::data {
namespace {

std::optional<ir::RecordId> lookUp(const std::map<std::string_view, ir::RecordId>& table,
                                   std::string_view key) {
  const auto found = table.find(key);
  return found == table.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

Facts::Facts(ir::Model& model, Diagnostics& diagnostics)
    : model_(model), diagnostics_(diagnostics), facts_(model.records.size()) {
  for (std::size_t index = 0; index < model.records.size(); ++index) {
    const auto id = static_cast<ir::RecordId>(index);
    byName_.emplace(model.records[id].name, id);
    byPredicate_.emplace(model.records[id].predicate, id);
  }
}

std::optional<ir::RecordId> Facts::named(std::string_view name) const {
  return lookUp(byName_, name);
}

std::optional<ir::RecordId> Facts::withPredicate(std::string_view predicate) const {
  return lookUp(byPredicate_, predicate);
}

std::string Facts::hintOn(std::string_view name) const {
  std::vector<std::string> names;
  for (const ir::Record& record : model_.records) names.push_back(record.name);
  return didYouMean(capitalised(std::string(name)), names);
}

std::vector<Slot> Facts::slotsOf(ir::RecordId record, const std::string& path) const {
  std::vector<Slot> slots;
  for (const ir::Attribute& attribute : model_.records[record].attributes) {
    slots.push_back({&attribute, path + "." + attribute.name});
  }
  return slots;
}

std::optional<ir::RecordId> Facts::recordIn(const Slot& slot) const {
  if (!model_.types.is(slot.type(), ir::TypeKind::Record)) return std::nullopt;
  return model_.types.recordOf(slot.type());
}

ir::Value Facts::integer(const Slot& slot, Int value, Span span) const {
  if (slot.type() != ir::intType && slot.type() != ir::anyType) {
    throw mismatch(slot, fmt::format("the integer {}", value), span);
  }
  if (!ir::fitsRules(value)) {
    throw Error(span, fmt::format("in '{}', {}", slot.path, ir::beyondRules(value)));
  }
  return ir::Value::integer(value);
}

ir::Value Facts::string(const Slot& slot, std::string text, Span span) {
  if (slot.type() != ir::stringType && slot.type() != ir::anyType) {
    throw mismatch(slot, "the string \"" + text + "\"", span);
  }
  if (text.find('\0') != std::string::npos) {
    throw Error(span, fmt::format("'{}' cannot hold a null character", slot.path));
  }
  ir::Value value = ir::Value::string(std::move(text));
  patterns_.check(*slot.attribute, value, slot.path, span);
  return value;
}

Error Facts::mismatch(const Slot& slot, const std::string& found, Span span) const {
  std::string wanted = "an integer, a string or a record";
  if (slot.type() == ir::intType) wanted = "an integer";
  if (slot.type() == ir::stringType) wanted = "a string";
  if (const auto record = recordIn(slot)) wanted = "a record " + model_.records[*record].name;
  return {span, fmt::format("'{}' must be {}, but is {}", slot.path, wanted, found)};
}

void Facts::add(ir::Value fact) {
  const auto record = static_cast<std::size_t>(fact.items().front().asInt());
  facts_[record].push_back(std::move(fact));
}

void Facts::store() {
  for (std::size_t index = 0; index < facts_.size(); ++index) {
    model_.records[static_cast<ir::RecordId>(index)].facts =
        ir::Value::set(std::move(facts_[index]));
  }
}

}  // namespace calque::frontends::data
