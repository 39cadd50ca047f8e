#include <fmt/core.h>

#include <algorithm>

#include "frontends/data/fact_readers.hpp"
#include "support/text.hpp"

namespace calque::frontends::data {
namespace {

std::string kindOfDatum(const Datum& datum) {
  if (const auto* real = datum.as<double>()) return fmt::format("the number {:#}", *real);
  if (datum.as<bool>() != nullptr) return "a Boolean";
  if (datum.as<List>() != nullptr) return "an array";
  return datum.as<Object>() != nullptr ? "an object" : "null";
}

class JsonFactReader {
 public:
  explicit JsonFactReader(Facts& facts) : facts_(facts) {}

  void read(const Entry& entry) {
    const std::optional<ir::RecordId> id = facts_.named(entry.key);
    if (!id && isRemark(entry.key)) return;
    if (!id) throw noRecord(entry.key, entry.keySpan);
    const auto wrongShape = [&](Span span) {
      return Error(span,
                   fmt::format(R"(the facts of '{}' are an array of objects: [{{"{}": ...}}])",
                               entry.key, facts_.model().records[*id].attributes[0].name));
    };
    if (entry.value.as<List>() == nullptr) throw wrongShape(entry.value.span);
    for (const Datum& fact : *entry.value.as<List>()) {
      if (fact.as<Object>() == nullptr) throw wrongShape(fact.span);
      facts_.add(record(*id, entry.key, fact));
    }
  }

 private:
  Error noRecord(const std::string& name, Span span) const {
    return {span, fmt::format("the model has no record '{}'{}", name, facts_.hintOn(name))};
  }

  ir::Value record(ir::RecordId id, const std::string& path, const Datum& datum) {
    const Object& object = *datum.as<Object>();
    const std::vector<Slot> slots = facts_.slotsOf(id, path);
    std::vector<std::string> names;
    names.reserve(slots.size());
    for (const Slot& slot : slots) names.push_back(slot.attribute->name);
    for (const Entry& entry : object) {
      if (std::count(names.begin(), names.end(), entry.key) > 0 || isRemark(entry.key)) continue;
      throw Error(entry.keySpan, fmt::format("'{}' has no attribute '{}'; it has {}", path,
                                             entry.key, join(names, ", ")));
    }
    std::vector<ir::Value> parts{tagOf(id)};
    for (const Slot& slot : slots) {
      const Datum* given = memberOf(datum, slot.attribute->name);
      if (given == nullptr) throw Error(datum.span, "no value for '" + slot.path + "'");
      parts.push_back(value(slot, *given));
    }
    return ir::Value::tuple(std::move(parts));
  }

  ir::Value value(const Slot& slot, const Datum& datum) {
    if (const auto* number = datum.as<Int>()) return facts_.integer(slot, *number, datum.span);
    if (const auto* text = datum.as<std::string>()) return facts_.string(slot, *text, datum.span);
    if (datum.as<Object>() != nullptr) {
      if (const auto id = facts_.recordIn(slot)) return record(*id, slot.path, datum);
      if (slot.type() == ir::anyType) return term(slot, datum);
    }
    throw facts_.mismatch(slot, kindOfDatum(datum), datum.span);
  }

  ir::Value term(const Slot& slot, const Datum& datum) {
    const Datum* name = memberOf(datum, "c");
    const Datum* arguments = memberOf(datum, "args");
    if (name == nullptr || name->as<std::string>() == nullptr || arguments == nullptr ||
        arguments->as<List>() == nullptr || datum.as<Object>()->size() != 2) {
      throw Error(datum.span, fmt::format(R"(a record in '{}' is written {{"c": "Name", "args": )"
                                          "[...]}}, since its type is any",
                                          slot.path));
    }
    const std::string& text = *name->as<std::string>();
    const std::optional<ir::RecordId> id = facts_.named(text);
    if (!id) throw noRecord(text, name->span);
    const std::vector<Slot> slots = facts_.slotsOf(*id, slot.path);
    const List& given = *arguments->as<List>();
    if (given.size() != slots.size()) {
      throw Error(arguments->span, fmt::format("in '{}', '{}' needs {} values, but has {}",
                                               slot.path, text, slots.size(), given.size()));
    }
    std::vector<ir::Value> parts{tagOf(*id)};
    for (std::size_t i = 0; i < slots.size(); ++i) {
      // A nested record may be written either way.
      const std::optional<ir::RecordId> nested = facts_.recordIn(slots[i]);
      const bool isTerm = nested && isTermOf(given[i], *nested);
      parts.push_back(isTerm ? term(slots[i], given[i]) : value(slots[i], given[i]));
    }
    return ir::Value::tuple(std::move(parts));
  }

  bool isTermOf(const Datum& datum, ir::RecordId id) const {
    const Datum* name = memberOf(datum, "c");
    const Datum* arguments = memberOf(datum, "args");
    return name != nullptr && name->as<std::string>() != nullptr && arguments != nullptr &&
           arguments->as<List>() != nullptr && facts_.named(*name->as<std::string>()) == id;
  }

  Facts& facts_;
};

}  // namespace

void readJsonFacts(const Object& entries, Facts& facts) {
  for (const Entry& entry : entries) JsonFactReader(facts).read(entry);
}

}  // namespace calque::frontends::data
