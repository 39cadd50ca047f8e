#include "passes/rules/instances.hpp"

#include <algorithm>

namespace calque::passes::rules {
namespace {

/// A rule that wraps its own head in a record never ends.
constexpr std::size_t deepestValue = 1000;
/// Stands for an undefined term, at half the cost of an `optional`, and fills up a short tuple.
constexpr Symbol noValue = INT64_MIN;

}  // namespace

void Instances::forEach(News news, const Visitor& visit) {
  budget_.blame(task_.span);
  news_ = news;
  std::erase_if(aggregates_, [](const auto& each) { return each.second.isGrowing; });
  Symbols outputs;
  start(task_.query, {}, news.pattern, [&] {
    if (evaluateAll(task_.outputs, outputs)) visit(outputs, conditions_);
  });
}

Symbol Instances::evaluate(const Term& term) {
  switch (term.kind) {
    case Term::Kind::Constant: return term.number;
    case Term::Kind::Slot: return slots_[term.slot()];
    case Term::Kind::Operation: return compute(term);
    case Term::Kind::Pack: return pack(term);
    case Term::Kind::Part: break;
  }
  const Symbol whole = evaluate(term.operands[0]);
  const std::span<const Symbol> parts = program_.symbols.partsOf(whole == noValue ? 0 : whole);
  if (parts.empty() || parts.front() != term.number) return noValue;
  return parts[term.operands[1].slot() + 1];
}

Symbol Instances::compute(const Term& term) {
  const Symbol left = evaluate(term.operands.front());
  const Symbol right = term.operands.size() > 1 ? evaluate(term.operands[1]) : left;
  if (!isInteger(left) || !isInteger(right)) return noValue;
  const std::optional<Int> result = ir::calculate(term.op, left, right);
  if (!result) return noValue;
  if (!ir::fitsRules(*result)) throw Error(task_.span, "in this rule, " + ir::beyondRules(*result));
  return *result;
}

Symbol Instances::pack(const Term& term) {
  Symbols parts;
  parts.reserve(term.operands.size() + 1);
  if (!evaluateAll(term.operands, parts)) return noValue;
  parts.insert(parts.begin(), term.number);
  const std::size_t known = program_.symbols.size();
  const Symbol record = program_.symbols.record(parts);
  if (program_.symbols.size() > known) budget_.spendRecord(term.operands.size());
  if (program_.symbols.depthOf(record) > deepestValue) {
    throw Error(task_.span,
                fmt::format("this rule nests records more than {} levels deep", deepestValue));
  }
  return record;
}

bool Instances::evaluateAll(const std::vector<Term>& terms, Symbols& values) {
  values.clear();
  for (const Term& term : terms) {
    const Symbol value = evaluate(term);
    if (value == noValue) return false;
    values.push_back(value);
  }
  return true;
}

/// Any other term is a range of its one value.
std::optional<std::pair<Int, Int>> Instances::endsOf(const Term& range) {
  const Symbol low = evaluate(range.isRange() ? range.operands[0] : range);
  const Symbol high = range.isRange() ? evaluate(range.operands[1]) : low;
  if (range.isRange() ? !isInteger(low) || !isInteger(high) : low == noValue) {
    return std::nullopt;
  }
  return std::pair(low, high);
}

void Instances::start(const Query& query, const std::vector<std::size_t>& inputs,
                      const Pattern* first, const std::function<void()>& finish) {
  const auto [plan, isNew] = plans_.try_emplace({&query, first});
  if (isNew) {
    std::vector<bool> known(slots_.size());
    for (const std::size_t slot : inputs) known[slot] = true;
    plan->second = planOf(query, std::move(known), first, program_.relations);
  }
  resume({plan->second, finish}, 0);
}

void Instances::resume(const Run& run, std::size_t next) {
  budget_.spendSteps(1);
  if (next == run.plan.size()) return run.finish();
  std::visit([&](const auto& step) { take(step, run, next + 1); }, run.plan[next]);
}

void Instances::resumeIf(const Run& run, std::size_t next, std::span<const Literal> conditions) {
  for (const Literal& each : conditions) conditions_.push_back(each);
  resume(run, next);
  conditions_.resize(conditions_.size() - conditions.size());
}

void Instances::take(const Scan& step, const Run& run, std::size_t next) {
  if (step.index == nullptr) {
    for (std::uint32_t row = news_.begin; row < news_.end; ++row) match(step, row, run, next);
    return;
  }
  key_.clear();
  for (const std::size_t column : step.index->columns) {
    const Term& leaf = step.pattern->leaves[column];
    key_.push_back(leaf.isSlot() ? slots_[leaf.slot()] : leaf.number);
  }
  const auto* rows = program_.relations[indexOf(step.pattern->record)].lookUp(*step.index, key_);
  // What is added meanwhile is news to the next round.
  const std::size_t count = rows == nullptr ? 0 : rows->size();
  for (std::size_t i = 0; i < count; ++i) match(step, (*rows)[i], run, next);
}

void Instances::match(const Scan& step, std::uint32_t row, const Run& run, std::size_t next) {
  const Relation& relation = program_.relations[indexOf(step.pattern->record)];
  const std::span<const Symbol> values = relation.rows()[row];
  for (std::size_t column = 0; column < values.size(); ++column) {
    const Term& leaf = step.pattern->leaves[column];
    if (step.binds[column]) slots_[leaf.slot()] = values[column];
    if ((leaf.isSlot() ? slots_[leaf.slot()] : leaf.number) != values[column]) {
      return budget_.spendSteps(1);
    }
  }
  if (relation.isFact(row)) return resume(run, next);
  const Literal atom{static_cast<FamilyId>(step.pattern->record), row};
  resumeIf(run, next, {&atom, 1});
}

void Instances::take(const Bind& step, const Run& run, std::size_t next) {
  const std::optional<std::pair<Int, Int>> ends = endsOf(step.value);
  if (!ends) return;
  for (Symbol value = ends->first; value <= ends->second; ++value) {
    slots_[step.slot] = value;
    resume(run, next);
  }
}

void Instances::take(const Check& step, const Run& run, std::size_t next) {
  const Test& test = *step.test;
  const Symbol left = evaluate(test.left);
  const std::optional<std::pair<Int, Int>> right = endsOf(test.right);
  if (left == noValue || !right) return;
  if (test.right.isRange() ? right->first <= left && left <= right->second
                           : program_.symbols.compare(test.op, left, right->first)) {
    resume(run, next);
  }
}

void Instances::take(const Exclude& step, const Run& run, std::size_t next) {
  const Relation& relation = program_.relations[indexOf(step.pattern->record)];
  evaluateAll(step.pattern->leaves, key_);
  const std::optional<std::uint32_t> row = relation.rows().find(key_);
  if (row && relation.isFact(*row)) return;
  if (!row && relation.isComplete) return resume(run, next);
  // While the relation grows, a literal only says that something is uncertain.
  const Literal atom{static_cast<FamilyId>(step.pattern->record), row.value_or(0), true};
  resumeIf(run, next, {&atom, 1});
}

void Instances::take(const Tally& step, const Run& run, std::size_t next) {
  const Total& total = *step.total;
  Aggregate& aggregate = aggregateOf(total);
  key_.clear();
  for (const std::size_t slot : total.inputs) key_.push_back(slots_[slot]);
  const std::uint32_t number = aggregate.inputs.insert(key_);
  if (number == aggregate.instances.size()) {
    // Even without tuples, it takes the memory of so many.
    budget_.spendLiterals(1 + ir::weightOfRecord(key_.size()));
    aggregate.instances.push_back(aggregate.totals.instanceOf(gather(total)));
  }
  Totals::Instance& instance = aggregate.instances[number];
  const Term& given = total.bound;
  const auto resumeWith = [&](Symbol bound) {
    static constexpr Literal uncertain;
    const std::optional<Literals>& conditions = aggregate.totals.compare(total, instance, bound);
    if (conditions)
      resumeIf(run, next, aggregate.isGrowing ? std::span(&uncertain, 1) : std::span(*conditions));
  };
  if (!step.bindsBound) return resumeWith(given.isSlot() ? slots_[given.slot()] : given.number);
  for (const Symbol bound : aggregate.totals.valuesOf(total.function, instance)) {
    slots_[given.slot()] = bound;
    resumeWith(bound);
  }
}

Instances::Aggregate& Instances::aggregateOf(const Total& total) {
  if (const auto known = aggregates_.find(&total); known != aggregates_.end()) return known->second;
  const bool isGrowing = reads(
      total, [&](ir::RecordId record) { return !program_.relations[indexOf(record)].isComplete; });
  Aggregate aggregate{Totals(program_, budget_, task_.item, emits_), isGrowing,
                      TupleSet(total.inputs.size())};
  return aggregates_.emplace(&total, std::move(aggregate)).first->second;
}

Gathering Instances::gather(const Total& total) {
  std::size_t width = 0;
  for (const Branch& branch : total.branches) width = std::max(width, branch.tuple.size());
  Gathering gathering(width);
  const std::size_t outer = conditions_.size();
  Symbols tuple;
  for (const Branch& branch : total.branches) {
    start(branch.query, total.inputs, nullptr, [&] {
      if (!evaluateAll(branch.tuple, tuple)) return;
      if (total.function == ir::Aggregation::Sum && !isInteger(tuple.front())) return;
      tuple.resize(width, noValue);
      budget_.spendLiterals(std::max(conditions_.size() - outer, ir::weightOfRecord(width)));
      gathering.add(tuple, std::span(conditions_).subspan(outer));
    });
  }
  return gathering;
}

}  // namespace calque::passes::rules
