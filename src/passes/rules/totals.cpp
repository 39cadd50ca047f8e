#include "passes/rules/totals.hpp"

#include <algorithm>

#include "support/vectors.hpp"

namespace calque::passes::rules {
namespace {

using ir::Aggregation;
using ir::Op;

bool isCertain(const Gathering::Entry& entry) { return entry.conditions.front().empty(); }

/// The least and greatest sum, and the part of it that is certain.
struct Reach {
  Int low = 0;
  Int high = 0;
  Int certain = 0;

  void add(Int weight, bool isCertain) {
    if (isCertain) certain += weight;
    if (isCertain || weight < 0) low += weight;
    if (isCertain || weight > 0) high += weight;
  }

  std::optional<bool> decides(Op op, Symbol bound) const {
    const bool atLow = holds(op, low <=> bound);
    const bool isInside = low < bound && bound < high;
    if (atLow != holds(op, high <=> bound) || isInside) return std::nullopt;
    return atLow;
  }

  /// At an end of the reach, an equality is an inequality, which is simpler in a loop.
  Op simplified(Op op, Symbol bound) const {
    if (op == Op::Equal && bound == low) return Op::LessEqual;
    if (op == Op::Equal && bound == high) return Op::GreaterEqual;
    if (op == Op::NotEqual && bound == low) return Op::Greater;
    return op == Op::NotEqual && bound == high ? Op::Less : op;
  }
};

void requireFit(const Reach& reach, Span span) {
  for (const Int end : {reach.low, reach.high}) {
    if (!ir::fitsRules(end)) throw Error(span, "a sum here may reach " + ir::beyondRules(end));
  }
}

}  // namespace

void Gathering::add(std::span<const Symbol> tuple, std::span<const Literal> condition) {
  const std::uint32_t number = tuples_.insert(tuple);
  if (number == entries_.size()) entries_.push_back({tuple.front()});
  std::vector<Literals>& conditions = entries_[number].conditions;
  if (!conditions.empty() && conditions.front().empty()) return;
  if (condition.empty()) conditions.clear();
  conditions.emplace_back(condition.begin(), condition.end());
}

FamilyId Totals::family(std::optional<FamilyId>& id, Family::Kind kind) {
  if (!id) id = program_.add({kind, {item_}});
  return *id;
}

Totals::Instance Totals::instanceOf(Gathering gathering) {
  Instance instance{std::move(gathering.entries())};
  for (Gathering::Entry& entry : instance.entries) {
    std::vector<Literals>& conditions = entry.conditions;
    sortDistinct(conditions);
    if (conditions.size() == 1 || !emits_) continue;
    const FamilyId id = family(alternatives_, Family::Kind::Alternatives);
    Rows& rows = program_.families[id].rows.emplace_back();
    for (Literals& condition : conditions) rows.push_back({std::move(condition)});
    conditions = {{{id, static_cast<std::uint32_t>(program_.families[id].size() - 1)}}};
  }
  return instance;
}

Symbols Totals::valuesOf(Aggregation function, const Instance& instance) const {
  Symbols values;
  if (function >= Aggregation::Min) {
    for (const Gathering::Entry& entry : instance.entries) values.push_back(entry.value);
    sortDistinct(values);
    return values;
  }
  Reach reach;
  values = {0};
  for (const Gathering::Entry& entry : instance.entries) {
    const Int weight = function == Aggregation::Count ? 1 : entry.value;
    reach.add(weight, isCertain(entry));
    if (isCertain(entry)) continue;
    Symbols shifted = values;
    for (Symbol& each : shifted) each += weight;
    Symbols both;
    std::set_union(values.begin(), values.end(), shifted.begin(), shifted.end(),
                   std::back_inserter(both));
    budget_.spendLiterals(both.size() - values.size());
    values = std::move(both);
    budget_.spendSteps(values.size());
  }
  requireFit(reach, budget_.span());
  for (Symbol& each : values) each += reach.certain;
  return values;
}

const std::optional<Literals>& Totals::compare(const Total& total, Instance& instance,
                                               Symbol bound) {
  const auto [verdict, isNew] = instance.verdicts.try_emplace(bound);
  if (!isNew) return verdict->second;
  budget_.spendLiterals(1);
  budget_.spendSteps(instance.entries.size());
  if (total.function >= Aggregation::Min) {
    return verdict->second = compareExtreme(total, instance, bound);
  }
  const auto weigh = [&](Symbol value) { return total.function == Aggregation::Count ? 1 : value; };
  return verdict->second = compareSum(instance, weigh, total.op, bound, instance.sum);
}

std::optional<Literals> Totals::compareExtreme(const Total& total, const Instance& instance,
                                               Symbol bound) {
  // In the words of a minimum.
  const bool isMin = total.function == Aggregation::Min;
  const auto is = [&](Op op, Symbol value) {
    return program_.symbols.compare(isMin ? op : mirrored(op), value, bound);
  };
  const auto weighed = [&](const Weigh& weigh, Op op) {
    std::optional<std::uint32_t> sum;
    return compareSum(instance, weigh, op, 0, sum);
  };
  const auto some = [&](Op op, bool truth) {
    return weighed([&](Symbol value) { return is(op, value) ? 1 : 0; },
                   truth ? Op::Greater : Op::LessEqual);
  };
  const Op op = isMin ? total.op : mirrored(total.op);
  if (op == Op::Less || op == Op::LessEqual) return some(op, true);
  if (op == Op::Greater || op == Op::GreaterEqual) return some(negated(op), false);
  if (op == Op::Equal) {
    const std::optional<Literals> noneBelow = some(Op::Less, false);
    const std::optional<Literals> reached = noneBelow ? some(Op::Equal, true) : std::nullopt;
    return reached ? std::optional(joined(*reached, *noneBelow)) : std::nullopt;
  }
  // One tuple below the bound outweighs all that are at it.
  const Int ties = std::count_if(instance.entries.begin(), instance.entries.end(),
                                 [&](const Gathering::Entry& each) { return each.value == bound; });
  return weighed([&](Symbol value) { return is(Op::Less, value) ? -ties : Int{value == bound}; },
                 Op::LessEqual);
}

std::optional<Literals> Totals::compareSum(const Instance& instance, const Weigh& weigh, Op op,
                                           Symbol bound, std::optional<std::uint32_t>& sum) {
  Reach reach;
  for (const Gathering::Entry& each : instance.entries) {
    reach.add(weigh(each.value), isCertain(each));
  }
  requireFit(reach, budget_.span());
  if (const std::optional<bool> truth = reach.decides(op, bound)) {
    return *truth ? std::optional(Literals{}) : std::nullopt;
  }
  if (!emits_) return Literals(1);
  if (!sum) {
    Rows rows;
    for (const Gathering::Entry& each : instance.entries) {
      const Int weight = weigh(each.value);
      if (weight != 0 && !isCertain(each)) rows.push_back({each.conditions.front(), weight});
    }
    sum = addSum(std::move(rows)).node;
  }
  return Literals{addLimit(reach.simplified(op, bound), *sum, bound - reach.certain)};
}

Literal Totals::addSum(Rows rows) {
  budget_.spendLiterals(rows.size());
  const FamilyId id = family(sums_, Family::Kind::Sums);
  program_.families[id].rows.push_back(std::move(rows));
  return {id, static_cast<std::uint32_t>(program_.families[id].size() - 1)};
}

Literal Totals::addLimit(Op op, std::uint32_t sum, Int bound) {
  const auto [id, isNew] = limits_.try_emplace(op);
  if (isNew) {
    id->second =
        program_.add({Family::Kind::Limits, {item_}, {}, family(sums_, Family::Kind::Sums), op});
  }
  std::vector<Family::Limit>& limits = program_.families[id->second].limits;
  limits.push_back({sum, bound});
  return {id->second, static_cast<std::uint32_t>(limits.size() - 1)};
}

}  // namespace calque::passes::rules
