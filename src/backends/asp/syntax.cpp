#include "backends/asp/syntax.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/overloaded.hpp"

namespace calque::backends::asp {
namespace {

using Kind = Term::Kind;

std::optional<Int> computed(Kind kind, Int left, Int right) {
  switch (kind) {
    case Kind::Abs: return std::abs(left);
    case Kind::Negate: return -left;
    case Kind::Multiply: return checkedMultiply(left, right);
    case Kind::Divide: return checkedTruncDivide(left, right);
    case Kind::Remainder: return right == 0 ? std::nullopt : std::optional(left % right);
    case Kind::Add: return checkedAdd(left, right);
    case Kind::Subtract: return checkedSubtract(left, right);
    default: return std::nullopt;
  }
}

bool is(const Term& term, Int value) { return term.isNumber() && term.number == value; }

bool hasMinusSign(const Term& term) {
  return term.kind == Kind::Negate || (term.isNumber() && term.number < 0);
}

std::optional<Term> shortened(Kind kind, const Term& left, const Term& right) {
  switch (kind) {
    case Kind::Negate:
      if (left.kind == Kind::Negate) return left.operands.front();
      break;
    case Kind::Add:
      if (is(left, 0)) return right;
      if (is(right, 0)) return left;
      if (hasMinusSign(right)) return left - (-right);
      break;
    case Kind::Subtract:
      if (is(left, 0)) return -right;
      if (is(right, 0)) return left;
      if (hasMinusSign(right)) return left + (-right);
      break;
    case Kind::Multiply:
      if (is(left, 0) || is(right, 1)) return left;
      if (is(right, 0) || is(left, 1)) return right;
      if (is(left, -1)) return -right;
      break;
    default: break;
  }
  return std::nullopt;
}

Term binary(Kind kind, Term left, Term right) {
  std::vector<Term> operands;
  operands.push_back(std::move(left));
  operands.push_back(std::move(right));
  return arithmetic(kind, std::move(operands));
}

}  // namespace

std::strong_ordering Term::operator<=>(const Term& other) const {
  const auto order =
      std::tie(kind, number, name) <=> std::tie(other.kind, other.number, other.name);
  if (std::is_neq(order)) return order;
  return std::lexicographical_compare_three_way(operands.begin(), operands.end(),
                                                other.operands.begin(), other.operands.end());
}

Term number(Int value) { return {.number = value}; }

Term function(std::string name, std::vector<Term> operands) {
  return {Kind::Function, 0, std::move(name), std::move(operands)};
}

Term arithmetic(Kind kind, std::vector<Term> operands) {
  const Term& left = operands.front();
  const Term& right = operands.back();
  if (left.isNumber() && right.isNumber()) {
    const std::optional<Int> value = computed(kind, left.number, right.number);
    if (value && std::abs(*value) <= largestInteger) return number(*value);
  }
  if (std::optional<Term> shorter = shortened(kind, left, right)) return std::move(*shorter);
  return {.kind = kind, .operands = std::move(operands)};
}

Term interval(Term low, Term high) {
  return binary(Kind::Interval, std::move(low), std::move(high));
}
Term operator-(Term operand) { return arithmetic(Kind::Negate, {std::move(operand)}); }
Term operator+(Term left, Term right) {
  return binary(Kind::Add, std::move(left), std::move(right));
}
Term operator-(Term left, Term right) {
  return binary(Kind::Subtract, std::move(left), std::move(right));
}
Term operator*(Term left, Term right) {
  return binary(Kind::Multiply, std::move(left), std::move(right));
}
Term operator/(Term left, Term right) {
  return binary(Kind::Divide, std::move(left), std::move(right));
}
Term operator%(Term left, Term right) {
  return binary(Kind::Remainder, std::move(left), std::move(right));
}

Atom Atom::with(Term last) const {
  Atom longer = *this;
  longer.arguments.push_back(std::move(last));
  return longer;
}

const Atom* positiveAtom(const Literal& literal) {
  const auto* atom = std::get_if<Atom>(&literal);
  return atom != nullptr && !atom->negated ? atom : nullptr;
}

void forEachTerm(Literal& literal, Depth depth, const std::function<void(Term&)>& visit) {
  std::visit(Overloaded{[&](Atom& atom) {
                          for (Term& argument : atom.arguments) visit(argument);
                        },
                        [&](Comparison& comparison) {
                          visit(comparison.left);
                          visit(comparison.right);
                        },
                        [&](Aggregate& aggregate) {
                          for (Bound& bound : aggregate.bounds) visit(bound.term);
                          if (depth == Depth::Outermost) return;
                          for (Rule& element : aggregate.elements) {
                            forEachTerm(element, depth, visit);
                          }
                        }},
             literal);
}

void forEachTerm(Rule& rule, Depth depth, const std::function<void(Term&)>& visit) {
  for (Literal& literal : rule.body) forEachTerm(literal, depth, visit);
  if (rule.head) forEachTerm(*rule.head, depth, visit);
  for (Term& term : rule.tuple) visit(term);
}

void forEachVariable(const Term& term, const std::function<void(const Term&)>& visit) {
  if (term.isVariable()) visit(term);
  for (const Term& operand : term.operands) forEachVariable(operand, visit);
}

std::vector<Aggregate*> aggregatesOf(Rule& rule) {
  std::vector<Aggregate*> aggregates;
  const auto consider = [&](Literal& literal) {
    if (auto* aggregate = std::get_if<Aggregate>(&literal)) aggregates.push_back(aggregate);
  };
  if (rule.head) consider(*rule.head);
  for (Literal& literal : rule.body) consider(literal);
  return aggregates;
}

}  // namespace calque::backends::asp
