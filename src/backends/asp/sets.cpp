#include "backends/asp/sets.hpp"

#include "backends/asp/derived.hpp"
#include "backends/asp/formulas.hpp"
#include "backends/asp/shapes.hpp"
#include "backends/asp/terms.hpp"
#include "backends/patterns.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;

Term termOfRun(ir::Interval run) {
  const auto [low, high] = run;
  return low == high ? number(low) : interval(number(low), number(high));
}

/// An interval or a single member, if `set` is no more than that.
std::optional<Term> asOneTerm(Body& body, const Scope& scope, ExprId set) {
  const ir::Expr& expr = body.model()[set];
  if (const ir::Operation* range = expr.as(Op::Range)) {
    std::vector<Term> ends = termsOf(body, scope, range->operands);
    return interval(std::move(ends[0]), std::move(ends[1]));
  }
  const ir::Operation* list = expr.as(Op::SetOf);
  if (list != nullptr && list->operands.size() == 1) return termOf(body, scope, list->operands[0]);
  const auto* literal = expr.as<ir::Literal>();
  if (literal == nullptr) return std::nullopt;
  const auto runs = runsOf(literal->value);
  if (runs.size() > 1) return std::nullopt;
  return termOfRun(runs.empty() ? ir::Interval{1, 0} : runs.front());
}

void defineByEnumerating(const Atom& head, Body body, const Scope& scope, ExprId set) {
  const Term member = body.variable("X");
  enumerate(body, scope, set, member);
  emit({.head = head.with(member)}, std::move(body));
}

void definePart(const Atom& head, Body body, const Scope& scope, ExprId part) {
  const bool isRepeated = body.context->joins.isRepeated(part);
  (isRepeated ? defineByEnumerating : defineMembers)(head, std::move(body), scope, part);
}

void defineMember(const Atom& head, Body body, const Scope& scope, ExprId member) {
  Term value = termOf(body, scope, member);
  emit({.head = head.with(std::move(value))}, std::move(body));
}

void defineBranches(const Atom& head, const Body& body, const Scope& scope,
                    const ir::Operation& choice) {
  for (const bool truth : {true, false}) {
    Body branch = body;
    Scope inner = scope;
    enter(branch, inner, Step{std::nullopt, choice.operands[0], truth});
    definePart(head, std::move(branch), inner, choice.operands[truth ? 1 : 2]);
  }
}

}  // namespace

void enumerate(Body& body, const Scope& scope, ExprId set, const Term& variable) {
  set = bare(body.model(), set);
  if (std::optional<Term> members = asOneTerm(body, scope, set)) {
    const bool isClosed = body.model()[set].freeLocals.empty();
    const bool isInterval = members->kind == Term::Kind::Interval;
    body.add(Comparison{Op::Equal, variable, std::move(*members),
                        isClosed && isInterval ? std::optional(set) : std::nullopt});
  } else {
    body.add(atomOfSet(body, scope, set).with(variable));
  }
}

Atom atomOfSet(Body& body, const Scope& scope, ExprId set) {
  set = bare(body.model(), set);
  const std::optional<ir::DeclId> decl = ir::declarationAt(body.model(), set);
  if (!decl) return derivedAtom(*body.context, scope, set, Reading::Members);
  if (body.model()[*decl].dimensions.empty()) body.context->usedSets.insert(*decl);
  return atomOfCell(body, scope, set);
}

Term countMembers(Body& body, const Scope& scope, ExprId set) {
  Term size = body.variable("Size");
  const Term member = body.variable("X");
  Body condition = body.nested(scope);
  enumerate(condition, scope, set, member);
  Aggregate count{.kind = Aggregate::Kind::Count, .bounds = {{Op::Equal, size}}};
  addElements(count, {{member}}, std::move(condition));
  body.add(std::move(count));
  return size;
}

void defineMembers(const Atom& head, Body body, const Scope& scope, ExprId set) {
  set = bare(body.model(), set);
  const ir::Expr& expr = body.model()[set];
  if (const auto* literal = expr.as<ir::Literal>()) {
    for (const auto& run : runsOf(literal->value)) emit({.head = head.with(termOfRun(run))}, body);
  } else if (std::optional<Term> members = asOneTerm(body, scope, set)) {
    emit({.head = head.with(std::move(*members))}, std::move(body));
  } else if (const ir::Operation* list = expr.as(Op::SetOf)) {
    for (const ExprId member : list->operands) defineMember(head, body, scope, member);
  } else if (const ir::Operation* both = expr.as(Op::Union)) {
    for (const ExprId part : both->operands) definePart(head, body, scope, part);
  } else if (const ir::Operation* choice = expr.as(Op::If)) {
    defineBranches(head, body, scope, *choice);
  } else if (const ir::Fold* collected = expr.as(ir::Reduction::Collect)) {
    Scope inner = scope;
    enter(body, inner, collected->clauses);
    defineMember(head, std::move(body), inner, collected->body);
  } else if (ir::declarationAt(body.model(), set)) {
    defineByEnumerating(head, std::move(body), scope, set);
  } else {
    throw unsupported(expr);
  }
}

}  // namespace calque::backends::asp
