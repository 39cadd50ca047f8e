#include "verify/stable/reduct.hpp"

#include <algorithm>

#include "ir/types/values.hpp"
#include "support/diagnostics.hpp"

namespace calque::verifying {
namespace {

using ir::Aggregation;
using ir::ExprId;
using ir::Op;
using ir::Value;

bool isInteger(const std::optional<Value>& value) {
  return value && value->kind() == Value::Kind::Int;
}

Int weightOf(Aggregation function, const std::vector<Value>& tuple) {
  if (function == Aggregation::Count) return 1;
  return isInteger(tuple.front()) ? tuple.front().asInt() : 0;
}

/// Nothing for an empty minimum or maximum.
std::optional<Value> totalOf(Aggregation function, const std::set<std::vector<Value>>& tuples) {
  if (function == Aggregation::Min || function == Aggregation::Max) {
    if (tuples.empty()) return std::nullopt;
    return function == Aggregation::Min ? tuples.begin()->front() : tuples.rbegin()->front();
  }
  Int total = 0;
  for (const std::vector<Value>& tuple : tuples) total += weightOf(function, tuple);
  return Value::integer(total);
}

bool meets(const ir::Aggregate& aggregate, const std::optional<Value>& total, const Value& bound) {
  if (total) return ir::satisfies(aggregate.op, *total <=> bound);
  return ir::satisfies(aggregate.op, aggregate.function == Aggregation::Min
                                         ? std::strong_ordering::greater
                                         : std::strong_ordering::less);
}

}  // namespace

std::optional<Value> Reduct::valueOf(ExprId term, const Bindings& bindings) const {
  const ir::Expr& expr = model_[ir::withoutCasts(model_, term)];
  if (const auto* literal = expr.as<ir::Literal>()) return literal->value;
  if (const auto* variable = expr.as<ir::Ref>()) {
    const auto bound = bindings.find(variable->decl);
    return bound == bindings.end() ? std::nullopt : std::optional(bound->second);
  }
  if (const auto* record = expr.as<ir::Construct>()) {
    std::vector<Value> parts{Value::integer(static_cast<Int>(record->constructor))};
    for (const ExprId argument : record->arguments) {
      std::optional<Value> part = valueOf(argument, bindings);
      if (!part) return std::nullopt;
      parts.push_back(std::move(*part));
    }
    return Value::tuple(std::move(parts));
  }
  const auto& node = std::get<ir::Operation>(expr.node);
  const std::optional<Value> left = valueOf(node.operands.front(), bindings);
  const auto right = node.operands.size() > 1 ? valueOf(node.operands[1], bindings) : left;
  if (!isInteger(left) || !isInteger(right)) return std::nullopt;
  const std::optional<Int> result = ir::calculate(node.op, left->asInt(), right->asInt());
  if (result && !ir::fitsRules(*result)) throw Error(expr.span, ir::beyondRules(*result));
  return result ? std::optional(Value::integer(*result)) : std::nullopt;
}

void Reduct::bind(ExprId pattern, const Value& value, Bindings& bindings) const {
  const ir::Expr& expr = model_[ir::withoutCasts(model_, pattern)];
  if (const auto* variable = expr.as<ir::Ref>()) bindings.try_emplace(variable->decl, value);
  const auto* record = expr.as<ir::Construct>();
  if (record == nullptr || value.components().size() != record->arguments.size() + 1) return;
  for (std::size_t i = 0; i < record->arguments.size(); ++i) {
    bind(record->arguments[i], value.components()[i + 1], bindings);
  }
}

void Reduct::match(ExprId pattern, const Value& value, Bindings bindings, const Visitor& next) {
  tick_();
  bind(pattern, value, bindings);
  if (valueOf(pattern, bindings) == value) next(bindings);
}

bool Reduct::isDefined(ExprId pattern, const Bindings& bindings) const {
  const ir::Expr& expr = model_[ir::withoutCasts(model_, pattern)];
  if (const auto* record = expr.as<ir::Construct>()) {
    return std::all_of(record->arguments.begin(), record->arguments.end(),
                       [&](ExprId argument) { return isDefined(argument, bindings); });
  }
  return expr.as<ir::Ref>() != nullptr || valueOf(pattern, bindings).has_value();
}

void Reduct::run(std::span<const ir::Premise> body, const Bindings& bindings,
                 const Visitor& visit) {
  if (body.empty()) return visit(bindings);
  const Visitor next = [&](const Bindings& more) { run(body.subspan(1), more, visit); };
  std::visit([&](const auto& premise) { take(premise, bindings, next); }, body.front().content);
}

void Reduct::take(const ir::Atom& atom, const Bindings& bindings, const Visitor& next) {
  const ir::RecordId record = model_.types.recordOf(model_[atom.term].type);
  const Extent& extent = (atom.negated ? reading_.whole : reading_.part)[ir::indexOf(record)];
  const std::vector<Value>* atoms = &extent.set().items();
  if (const auto* made = model_[atom.term].as<ir::Construct>()) {
    for (std::size_t i = 0; i < made->arguments.size(); ++i) {
      const std::optional<Value> known = valueOf(made->arguments[i], bindings);
      if (known && extent.with(i, *known).size() < atoms->size()) atoms = &extent.with(i, *known);
    }
  }
  if (atom.negated && !isDefined(atom.term, bindings)) return;
  if (atom.negated && reading_.open.contains(record)) return next(bindings);
  bool found = false;
  const Visitor note = [&](const Bindings& /*more*/) { found = true; };
  for (auto each = atoms->begin(); each != atoms->end() && !found; ++each) {
    match(atom.term, *each, bindings, atom.negated ? note : next);
  }
  if (atom.negated && !found) next(bindings);
}

void Reduct::take(const ir::Comparison& comparison, const Bindings& bindings, const Visitor& next) {
  if (const ir::Operation* range =
          model_[ir::withoutCasts(model_, comparison.right)].as(Op::Range)) {
    const std::optional<Value> low = valueOf(range->operands[0], bindings);
    const std::optional<Value> high = valueOf(range->operands[1], bindings);
    if (!isInteger(low) || !isInteger(high)) return;
    if (const std::optional<Value> known = valueOf(comparison.left, bindings)) {
      if (*low <= *known && *known <= *high) next(bindings);
      return;
    }
    for (Int each = low->asInt(); each <= high->asInt(); ++each) {
      match(comparison.left, Value::integer(each), bindings, next);
    }
    return;
  }
  const std::optional<Value> right = valueOf(comparison.right, bindings);
  if (!right) return;
  if (comparison.op == Op::Equal) return match(comparison.left, *right, bindings, next);
  const std::optional<Value> left = valueOf(comparison.left, bindings);
  if (left && ir::satisfies(comparison.op, *left <=> *right)) next(bindings);
}

Reduct::Tuples Reduct::tuplesOf(const std::vector<ir::Element>& elements,
                                const Bindings& bindings) {
  Tuples tuples;
  for (const ir::Element& element : elements) {
    run(element.body, bindings, [&](const Bindings& inner) {
      std::vector<Value> tuple;
      for (const ExprId term : element.terms) {
        std::optional<Value> value = valueOf(term, inner);
        if (!value) return;
        tuple.push_back(std::move(*value));
      }
      tuples.insert(std::move(tuple));
    });
  }
  return tuples;
}

void Reduct::takePossible(const ir::Aggregate& aggregate, const Tuples& tuples,
                          const Bindings& bindings, const Visitor& next) {
  if (aggregate.op != Op::Equal || valueOf(aggregate.bound, bindings)) return next(bindings);
  const bool adds =
      aggregate.function == Aggregation::Count || aggregate.function == Aggregation::Sum;
  std::set<Value> totals;
  if (adds) totals.insert(Value::integer(0));
  for (const std::vector<Value>& tuple : tuples) {
    std::set<Value> more;
    if (!adds) more.insert(tuple.front());
    for (auto total = totals.begin(); adds && total != totals.end(); ++total) {
      tick_();
      more.insert(Value::integer(total->asInt() + weightOf(aggregate.function, tuple)));
    }
    totals.merge(more);
  }
  for (const Value& total : totals) match(aggregate.bound, total, bindings, next);
}

void Reduct::take(const ir::Aggregate& aggregate, const Bindings& bindings, const Visitor& next) {
  const Tuples tuples = tuplesOf(aggregate.elements, bindings);
  bool isOpen = false;
  bool differs = false;
  for (const ir::Element& element : aggregate.elements) {
    ir::forEachAtom(element.body, [&](const ir::Atom& atom) {
      const ir::RecordId id = model_.types.recordOf(model_[atom.term].type);
      isOpen = isOpen || reading_.open.contains(id);
      differs = differs || reading_.part[ir::indexOf(id)].set().items().size() !=
                               reading_.whole[ir::indexOf(id)].set().items().size();
    });
  }
  if (isOpen) return takePossible(aggregate, tuples, bindings, next);

  const Tuples all = differs ? Reduct(model_, {reading_.whole, reading_.whole}, tick_)
                                   .tuplesOf(aggregate.elements, bindings)
                             : tuples;
  const auto takesAway = [&](const auto& tuple) { return weightOf(aggregate.function, tuple) < 0; };
  if (differs &&
      (aggregate.op == Op::NotEqual || (aggregate.function == Aggregation::Sum &&
                                        std::any_of(all.begin(), all.end(), takesAway)))) {
    sawNonConvex_ = true;
  }
  const std::optional<Value> total = totalOf(aggregate.function, tuples);
  Bindings more = bindings;
  if (total && aggregate.op == Op::Equal) bind(aggregate.bound, *total, more);
  const std::optional<Value> bound = valueOf(aggregate.bound, more);
  if (bound && meets(aggregate, total, *bound) &&
      meets(aggregate, totalOf(aggregate.function, all), *bound)) {
    next(more);
  }
}

void Reduct::forEachInstance(const ir::Rule& rule, const Visitor& visit) {
  const auto* choice = std::get_if<ir::Choice>(&rule.head);
  run(rule.body, {}, [&](const Bindings& bindings) {
    const auto fits = [&](std::optional<ExprId> bound) {
      return !bound || isInteger(valueOf(*bound, bindings));
    };
    if (choice == nullptr || (fits(choice->atLeast) && fits(choice->atMost))) visit(bindings);
  });
}

std::set<Value> Reduct::headsOf(const ir::Rule& rule, const Bindings& bindings) {
  std::set<Value> heads;
  if (const auto* derivation = std::get_if<ir::Derivation>(&rule.head)) {
    if (std::optional<Value> head = valueOf(derivation->term, bindings)) heads.insert(*head);
  } else if (const auto* choice = std::get_if<ir::Choice>(&rule.head)) {
    for (const auto& tuple : tuplesOf(choice->elements, bindings)) heads.insert(tuple.front());
  }
  return heads;
}

}  // namespace calque::verifying
