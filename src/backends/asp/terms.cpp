#include "backends/asp/terms.hpp"

#include <algorithm>

#include "backends/asp/aggregates.hpp"
#include "backends/asp/derived.hpp"
#include "backends/asp/formulas.hpp"
#include "backends/asp/sets.hpp"
#include "backends/asp/shapes.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;

/// A square root is found in two searches, by steps of this size and then by ones.
constexpr Int rootStride = 256;

Term read(Body& body, const Atom& atom) {
  Term value = body.variable(*atom.predicate->valueName);
  body.add(atom.with(value));
  return value;
}

bool dividesByVariable(const Term& term) {
  const bool divides = term.kind == Term::Kind::Divide || term.kind == Term::Kind::Remainder;
  return (divides && !term.operands[1].isNumber()) ||
         std::ranges::any_of(term.operands, dividesByVariable);
}

/// Whether `term` is a division that only a test in the same body keeps from dividing by 0.
/// clingo may make that test last.
bool isGuardedDivision(Context& context, const Scope& scope, ExprId term) {
  const auto* node = context.model[term].as<ir::Operation>();
  if (node == nullptr || !ir::isDivision(node->op)) return false;
  const ExprId divisor = node->operands[1];
  const auto testsDivisor = [&](const Step& step) {
    const auto* test = step.binder ? nullptr : context.model[step.expr].as<ir::Operation>();
    return test != nullptr && std::ranges::find(test->operands, divisor) != test->operands.end();
  };
  return std::ranges::any_of(scope.steps, testsDivisor) && context.boundsOf(divisor).contains(0);
}

/// A variable for `term`, which spells `source`, unless that is short enough to repeat.
Term named(Body& body, const Scope& scope, ExprId source, Term term, std::string name) {
  if (term.operands.empty()) return term;
  // clingo may ground an assignment before the filter that keeps its divisor from 0.
  if (dividesByVariable(term)) return derivedValue(body, scope, source);
  Term variable = body.variable(std::move(name));
  body.compare(variable, Op::Equal, std::move(term));
  return variable;
}

/// clingo's `/` and `\` round toward zero.
Term division(Body& body, const Scope& scope, ExprId whole, Term dividend, Term divisor) {
  Context& context = *body.context;
  const ir::Operation& node = *context.model[whole].as<ir::Operation>();
  const bool wantsQuotient = node.op == Op::FloorDivide || node.op == Op::TruncDivide;
  const ir::Interval divisors = context.boundsOf(node.operands[1]);
  if (!context.model[node.operands[1]].isFixed() && divisors.contains(0)) {
    body.compare(divisor, Op::NotEqual, number(0));
  }
  const bool truncates = node.op == Op::TruncDivide || node.op == Op::TruncRemainder;
  if (truncates || (context.boundsOf(node.operands[0]).low >= 0 && divisors.low >= 0)) {
    return wantsQuotient ? std::move(dividend) / std::move(divisor)
                         : std::move(dividend) % std::move(divisor);
  }

  ir::Ranges& ranges = context.joins.ranges();
  const ir::Interval remainders = ranges.of(node.operands[1]);
  context.checkFits(remainders + remainders, whole);
  divisor = named(body, scope, node.operands[1], std::move(divisor), "Divisor");
  if (wantsQuotient)
    dividend = named(body, scope, node.operands[0], std::move(dividend), "Dividend");
  Term remainder = (dividend % divisor + divisor) % divisor;
  if (!wantsQuotient) return remainder;
  context.checkFits(ranges.of(node.operands[0]) - hull(remainders, ir::Interval::point(0)), whole);
  return (std::move(dividend) - std::move(remainder)) / std::move(divisor);
}

/// The largest `base + stride*K`, for K from 0 to `steps`, whose square is at most `square`.
Term largestRoot(Body& body, const Term& square, const Term& base, Int stride, Int steps) {
  const Term step = body.variable("K");
  const Term root = base + number(stride) * step;
  // Dividing, unlike squaring, cannot overflow.
  const Rule fitting{.tuple = {step},
                     .body = {Comparison{Op::Equal, step, interval(number(1), number(steps))},
                              Comparison{Op::LessEqual, root, square / root}}};
  const Term largest = body.variable("Root");
  body.add(
      Aggregate{Aggregate::Kind::Max, {{.tuple = {number(0)}}, fitting}, {{Op::Equal, largest}}});
  return base + number(stride) * largest;
}

Term squareRoot(Body& body, const Scope& scope, ExprId operand, Term value) {
  const Term square = named(body, scope, operand, std::move(value), "Square");
  const Int highest = floorRoot(std::min(body.context->boundsOf(operand).high, largestInteger));
  if (highest < rootStride) return largestRoot(body, square, number(0), 1, highest);
  const Term rough = largestRoot(body, square, number(0), rootStride, highest / rootStride);
  return largestRoot(body, square, rough, 1, rootStride - 1);
}

Term sizeBetween(const std::vector<Term>& ends) {
  return ends[0].isNumber() ? ends[1] - (ends[0] - number(1)) : ends[1] - ends[0] + number(1);
}

Term sizeOfSet(Body& body, const Scope& scope, ExprId set) {
  if (!body.context->joins.hasPlainSize(set)) return countMembers(body, scope, set);
  const ir::Operation& range = *body.model()[plainSet(body.model(), set)].as(Op::Range);
  return sizeBetween(termsOf(body, scope, range.operands));
}

Term operation(Body& body, const Scope& scope, ExprId whole, const ir::Operation& node) {
  if (node.op == Op::Cardinality) return sizeOfSet(body, scope, node.operands[0]);
  std::vector<Term> operands = termsOf(body, scope, node.operands);
  if (ir::isDivision(node.op)) {
    return division(body, scope, whole, std::move(operands[0]), std::move(operands[1]));
  }
  switch (node.op) {
    case Op::Negate: return arithmetic(Term::Kind::Negate, std::move(operands));
    case Op::Abs: return arithmetic(Term::Kind::Abs, std::move(operands));
    case Op::Add: return arithmetic(Term::Kind::Add, std::move(operands));
    case Op::Subtract: return arithmetic(Term::Kind::Subtract, std::move(operands));
    case Op::Multiply: return arithmetic(Term::Kind::Multiply, std::move(operands));
    case Op::FloorRoot: return squareRoot(body, scope, node.operands[0], std::move(operands[0]));
    case Op::NonZero: {
      Term divisor = named(body, scope, node.operands[0], std::move(operands[0]), "Divisor");
      body.compare(divisor, Op::NotEqual, number(0));
      return divisor;
    }
    default: throw unsupported(body.model()[whole]);
  }
}

/// For a term that is not defined by cases.
Term termInPlace(Body& body, const Scope& scope, ExprId term) {
  const ir::Expr& expr = body.model()[term];
  if (const auto* literal = expr.as<ir::Literal>()) return number(literal->value.asInt());
  if (cellOf(body.model(), term)) return read(body, atomOfCell(body, scope, term));
  if (const auto* binder = expr.as<ir::Ref>()) return scope.variables.at(binder->decl);
  if (const auto* node = expr.as<ir::Operation>()) return operation(body, scope, term, *node);
  return valueOfFold(body, scope, term);
}

/// Emits `head` with `value` where `left op right`.
void defineWhere(const Atom& head, Term value, Body body, const Term& left, Op op,
                 const Term& right) {
  body.compare(left, op, right);
  emit({.head = head.with(std::move(value))}, std::move(body));
}

void defineExtreme(const Atom& head, Body body, const Scope& scope, const ir::Operation& node) {
  const std::vector<Term> terms = termsOf(body, scope, node.operands);
  const Op firstWins = node.op == Op::Min ? Op::LessEqual : Op::GreaterEqual;
  defineWhere(head, terms[0], body, terms[0], firstWins, terms[1]);
  defineWhere(head, terms[1], body, terms[0], ir::negated(firstWins), terms[1]);
}

void defineSizeOfRange(const Atom& head, Body body, const Scope& scope,
                       const ir::Operation& range) {
  const std::vector<Term> ends = termsOf(body, scope, range.operands);
  defineWhere(head, sizeBetween(ends), body, ends[0], Op::LessEqual, ends[1]);
  defineWhere(head, number(0), body, ends[0], Op::Greater, ends[1]);
}

void defineByCondition(const Atom& head, const Body& body, const Scope& scope,
                       const ir::Operation& node) {
  for (const bool truth : {true, false}) {
    Body branch = body;
    Scope inner = scope;
    require(branch, inner, {node.operands[0], truth, true});
    if (node.op == Op::BoolToInt) {
      emit({.head = head.with(number(truth ? 1 : 0))}, std::move(branch));
      continue;
    }
    inner.steps.push_back({std::nullopt, node.operands[0], truth});
    Term value = termOf(branch, inner, node.operands[truth ? 1 : 2]);
    emit({.head = head.with(std::move(value))}, std::move(branch));
  }
}

}  // namespace

Term termOf(Body& body, const Scope& scope, ExprId term) {
  term = bare(body.model(), term);
  const ir::Expr& expr = body.model()[term];
  const ir::Operation* size = expr.as(Op::Cardinality);
  const bool usesAggregate =
      expr.as<ir::Fold>() != nullptr ||
      (size != nullptr && !body.context->joins.hasPlainSize(size->operands[0]));
  if (body.context->joins.hasOwnRules(term) || (usesAggregate && body.isNested) ||
      isGuardedDivision(*body.context, scope, term)) {
    return derivedValue(body, scope, term);
  }
  return termInPlace(body, scope, term);
}

Term derivedValue(Body& body, const Scope& scope, ExprId term) {
  return read(body, derivedAtom(*body.context, scope, bare(body.model(), term), Reading::Value));
}

std::vector<Term> termsOf(Body& body, const Scope& scope, std::span<const ExprId> terms) {
  const std::set<ExprId> tooWide = body.context->joins.tooWideAmong(terms);
  std::vector<Term> result;
  result.reserve(terms.size());
  for (const ExprId term : terms) {
    result.push_back((tooWide.contains(term) ? derivedValue : termOf)(body, scope, term));
  }
  return result;
}

Atom atomOfCell(Body& body, const Scope& scope, ExprId cell) {
  const std::optional<Cell> parts = cellOf(body.model(), cell);
  if (!parts) throw unsupported(body.model()[cell]);
  const std::optional<ir::DeclId> decl = ir::declarationAt(body.model(), cell);
  Atom atom = decl ? Atom{&body.context->symbols.of(*decl)}
                   : derivedAtom(*body.context, scope, parts->array, Reading::Elements);
  for (Term& index : termsOf(body, scope, parts->indices))
    atom.arguments.push_back(std::move(index));
  return atom;
}

Atom atomOf(Body& body, const Scope& scope, ExprId term) {
  const bool isCell = cellOf(body.model(), term) && !body.context->joins.isRepeated(term);
  return isCell ? atomOfCell(body, scope, term)
                : derivedAtom(*body.context, scope, term, Reading::Value);
}

void defineValue(const Atom& head, Body body, const Scope& scope, ExprId term) {
  const ir::Model& model = body.model();
  term = bare(model, term);
  const auto* node = model[term].as<ir::Operation>();
  const Op op = node != nullptr ? node->op : Op::Index;
  if (op == Op::If || op == Op::BoolToInt) {
    defineByCondition(head, body, scope, *node);
  } else if (op == Op::Min || op == Op::Max) {
    defineExtreme(head, std::move(body), scope, *node);
  } else if (op == Op::Cardinality && limitsOf(model, node->operands[0])) {
    const ir::Operation& range = *model[model.unfolded(node->operands[0])].as(Op::Range);
    defineSizeOfRange(head, std::move(body), scope, range);
  } else {
    Term value = termInPlace(body, scope, term);
    emit({.head = head.with(std::move(value))}, std::move(body));
  }
}

}  // namespace calque::backends::asp
