#include "backends/prolog/sets.hpp"

#include "backends/patterns.hpp"
#include "backends/prolog/fixed.hpp"
#include "backends/prolog/loops.hpp"
#include "backends/prolog/values.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

constexpr Int longestListedRange = 8;

/// A name for something about a set: `LinesMax` if the set has a name, else `Max`.
std::string nameFor(const Predicate& p, ExprId set, const std::string& aspect) {
  const auto* ref = p.model()[set].as<Ref>();
  return ref != nullptr ? variableName(p.model()[ref->decl].name) + aspect : aspect;
}

/// The expression for an end of a `Range`, or of a `SetOf` one member.
std::optional<ExprId> endOf(const Model& model, ExprId set, bool high) {
  const auto* node = definitionOf(model, set).as<Operation>();
  if (node == nullptr) return std::nullopt;
  return high ? node->operands.back() : node->operands.front();
}

std::optional<Int> literalHighEnd(const Model& model, ExprId set) {
  if (const std::optional<Interval> ends = literalRange(model, set)) return ends->high;
  const std::optional<ExprId> end = endOf(model, set, true);
  return end ? literalNumber(model, *end) : std::nullopt;
}

bool isOpen(const Model& model, ExprId set, bool high) {
  const std::optional<ExprId> end = endOf(model, set, high);
  return end && isInfinite(model, *end);
}

Term sizeOfRange(Predicate& p, ExprId set) {
  const ExprId high = *endOf(p.model(), set, true);
  const std::optional<Int> low = literalLowEnd(p.model(), set);
  if (low == 1 && p.isNatural(high)) return highEnd(p, set);
  const Operation* last = p.model()[high].as(Op::Subtract);
  if (low == 0 && last != nullptr && p.model().integerOf(last->operands[1]) == 1 &&
      p.isNatural(last->operands[0]))
    return value(p, last->operands[0]);
  const Term size =
      low ? plus(highEnd(p, set), 1 - *low) : plus(infix(highEnd(p, set), "-", lowEnd(p, set)), 1);
  Term result = p.fresh(nameFor(p, set, "Size"));
  p.add(infix(result, "is", call("max", {integer(0), size})));
  return result;
}

Term listedMembers(Predicate& p, const Value& set) {
  Terms listed;
  for (const Value& member : set.items()) listed.push_back(integer(member.asInt()));
  return p.listOf(std::move(listed));
}

/// SICStus wants braces round a lone value, and SWI-Prolog none.
Term literalDomain(const Dialect& dialect, const Value& set) {
  Terms runs;
  for (const Interval run : runsOf(set)) {
    const Term low = integer(run.low);
    if (run.low < run.high) {
      runs.push_back(infix(low, "..", integer(run.high)));
    } else {
      runs.push_back(dialect.is(System::Sicstus) ? Term(Term::Kind::Braces, "", {low}) : low);
    }
  }
  return chain(runs, "\\/");
}

}  // namespace

Term members(Predicate& p, ExprId set, const std::string& name) { return value(p, set, name); }

Term computeSet(Predicate& p, ExprId set, const std::string& name) {
  const Expr& expr = p.model()[set];
  if (isInfinite(p.model(), set)) unsupported(expr);
  const std::optional<Interval> ends = literalRange(p.model(), set);
  if (const std::optional<Value> listed = literalSet(p.model(), set)) {
    if (!ends || ends->size() <= longestListedRange) return listedMembers(p, *listed);
  }
  if (ends || expr.as(Op::Range) != nullptr) {
    return p.result("range", {lowEnd(p, set), highEnd(p, set)}, name);
  }
  if (const Fold* fold = expr.as(Reduction::Collect)) return collected(p, *fold, name);
  if (expr.as(Op::SetOf) == nullptr && expr.as(Op::Union) == nullptr) unsupported(expr);
  Terms parts;
  for (const ExprId operand : expr.as<Operation>()->operands) parts.push_back(value(p, operand));
  if (expr.as(Op::SetOf) != nullptr) {
    return parts.size() == 1 ? list(parts) : p.result("sort", {list(parts)}, name);
  }
  const Term all = p.result(std::string(p.dialect().concatenate), {list(parts)}, "Members");
  return p.result("sort", {all}, name);
}

bool comesInOrder(const Model& model, const Clauses& clauses,
                  const std::vector<ExprId>& components) {
  std::size_t position = 0;
  for (const Clause& clause : clauses) {
    if (!clause.binder) continue;
    if (position == components.size()) return false;
    const auto* ref = model[bare(model, components[position++])].as<Ref>();
    if (ref == nullptr || ref->decl != *clause.binder) return false;
  }
  return true;
}

Term collected(Predicate& p, const Fold& fold, const std::string& name) {
  const auto body = [&] { return value(p, fold.body); };
  if (comesInOrder(p.model(), fold.clauses, {fold.body}))
    return findAll(p, fold.clauses, name, body);
  return p.result("sort", {findAll(p, fold.clauses, "Values", body)}, name);
}

Term sizeOf(Predicate& p, ExprId set) {
  const Model& model = p.model();
  if (const std::optional<Interval> ends = literalRange(model, set)) return integer(ends->size());
  if (const std::optional<Value> listed = literalSet(model, set)) {
    return integer(std::ssize(listed->items()));
  }
  return p.remember(Form::Size, {set}, [&] {
    if (definitionOf(model, set).as(Op::Range) != nullptr) return sizeOfRange(p, set);
    return p.result("length", {members(p, set)}, nameFor(p, set, "Size"));
  });
}

Term domainOf(Predicate& p, ExprId set) {
  if (isRange(p.model(), set)) {
    const Term low = lowEnd(p, set);
    return infix(low, "..", highEnd(p, set));
  }
  if (const std::optional<Value> listed = literalSet(p.model(), set)) {
    return literalDomain(p.dialect(), *listed);
  }
  if (const Operation* parts = definitionOf(p.model(), set).as(Op::Union)) {
    Terms domains;
    for (const ExprId part : parts->operands) domains.push_back(domainOf(p, part));
    return chain(domains, "\\/");
  }
  return p.remember(Form::Domain, {set}, [&] {
    return p.result("set_domain", {members(p, set)}, nameFor(p, set, "Domain"));
  });
}

std::optional<Int> literalLowEnd(const Model& model, ExprId set) {
  if (const std::optional<Interval> ends = literalRange(model, set)) return ends->low;
  const std::optional<ExprId> end = endOf(model, set, false);
  return end ? literalNumber(model, *end) : 1;
}

Term lowEnd(Predicate& p, ExprId set) {
  if (const std::optional<Int> low = literalLowEnd(p.model(), set)) return integer(*low);
  if (isOpen(p.model(), set, false)) return atom("inf");
  return value(p, *endOf(p.model(), set, false), nameFor(p, set, "Min"));
}

Term highEnd(Predicate& p, ExprId set) {
  if (const std::optional<Int> high = literalHighEnd(p.model(), set)) return integer(*high);
  if (isOpen(p.model(), set, true)) return atom("sup");
  const std::optional<ExprId> end = endOf(p.model(), set, true);
  return end ? value(p, *end, nameFor(p, set, "Max")) : sizeOf(p, set);
}

std::vector<Bound> boundsToCheck(Predicate& p, ExprId member, ExprId set) {
  const Model& model = p.model();
  if (isPoint(model, set)) return {{Op::Equal, lowEnd(p, set)}};
  const Interval values = p.context().ranges.of(member);
  const std::optional<Int> low = literalLowEnd(model, set);
  const std::optional<Int> high = literalHighEnd(model, set);
  std::vector<Bound> bounds;
  if (!isOpen(model, set, false) && !(low && *low <= values.low)) {
    bounds.push_back({Op::GreaterEqual, lowEnd(p, set)});
  }
  if (!isOpen(model, set, true) && !(high && *high >= values.high)) {
    bounds.push_back({Op::LessEqual, highEnd(p, set)});
  }
  return bounds;
}

}  // namespace calque::backends::prolog
