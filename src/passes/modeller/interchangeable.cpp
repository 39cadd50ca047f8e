#include <algorithm>
#include <map>

#include "ir/evaluator.hpp"
#include "passes/modeller/distinctions.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// The value of a distinction for all values of its locals.
class DistinctionTable {
 public:
  DistinctionTable(const Model& model, const Distinction& distinction) : distinction_(distinction) {
    Evaluator evaluator(model);
    evaluator.forEachBinding(distinction.context, [&](bool) {
      Row locals;
      for (const DeclId local : model[distinction.expr].freeLocals)
        locals.push_back(*evaluator.valueOf(local));
      const auto [entry, isNew] = values_.try_emplace(std::move(locals));
      if (isNew) entry->second = evaluator.evaluate(distinction.expr).value_or(Value());
    });
  }

  bool survives(const Value& a, const Value& b) const {
    return std::ranges::all_of(values_, [&](const auto& entry) {
      Row image = entry.first;
      for (std::size_t i = 0; i < image.size(); ++i) {
        if (distinction_.sortedLocals[i]) image[i] = exchanged(image[i], a, b);
      }
      const auto other = values_.find(image);
      return other != values_.end() &&
             other->second ==
                 (distinction_.isSorted ? exchanged(entry.second, a, b) : entry.second);
    });
  }

 private:
  using Row = std::vector<Value>;

  static Value exchanged(const Value& value, const Value& a, const Value& b) {
    if (value.kind() != Value::Kind::Set) return value == a ? b : value == b ? a : value;
    if (value.find(a).has_value() == value.find(b).has_value()) return value;
    std::vector<Value> members = value.items();
    for (Value& member : members) member = exchanged(member, a, b);
    return Value::set(std::move(members));
  }

  const Distinction& distinction_;
  std::map<Row, Value> values_;
};

}  // namespace

std::vector<std::vector<Value>> interchangeable(const Model& model, const Value& elements,
                                                const std::vector<Distinction>& distinctions) {
  std::vector<DistinctionTable> tables;
  bool isKnown = true;
  try {
    for (const Distinction& distinction : distinctions) tables.emplace_back(model, distinction);
  } catch (const Error&) {
    // What is too large to list may tell any two apart.
    isKnown = false;
  }
  // Exchanges compose, so one member speaks for its class.
  std::vector<std::vector<Value>> classes;
  for (const Value& element : elements.items()) {
    const auto home = std::ranges::find_if(classes, [&](const std::vector<Value>& members) {
      return isKnown && std::ranges::all_of(tables, [&](const DistinctionTable& table) {
               return table.survives(members.front(), element);
             });
    });
    (home == classes.end() ? classes.emplace_back() : *home).push_back(element);
  }
  return classes;
}

}  // namespace calque::passes
