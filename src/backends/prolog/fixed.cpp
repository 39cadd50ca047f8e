#include "backends/prolog/fixed.hpp"

#include <algorithm>

#include "backends/patterns.hpp"
#include "backends/prolog/goals.hpp"
#include "backends/prolog/loops.hpp"
#include "backends/prolog/sets.hpp"
#include "backends/prolog/values.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

bool maySucceedTwice(const Term& goal) {
  const Terms& parts = goal.parts();
  if (goal.is(Term::Kind::Conjunction) || goal.is(Term::Kind::IfThenElse)) {
    return std::any_of(parts.begin() + (goal.is(Term::Kind::IfThenElse) ? 1 : 0), parts.end(),
                       maySucceedTwice);
  }
  return goal.is(Term::Kind::Disjunction);
}

Term comparisonTest(Predicate& p, Op op, const Operation& node) {
  const Term left = arithmetic(p, node.operands[0]);
  return infix(left, testOperator(op), arithmetic(p, node.operands[1]));
}

Terms tests(Predicate& p, const std::vector<ExprId>& formulas) {
  Terms goals;
  for (const ExprId formula : formulas) goals.push_back(test(p, formula));
  return goals;
}

Term membershipTest(Predicate& p, ExprId member, ExprId set) {
  if (const Operation* parts = definitionOf(p.model(), set).as(Op::Union)) {
    Terms alternatives;
    for (const ExprId part : parts->operands) {
      alternatives.push_back(membershipTest(p, member, part));
    }
    return disjunction(alternatives);
  }
  if (!isRange(p.model(), set)) return call("memberchk", {value(p, member), members(p, set)});
  Terms goals;
  for (const Bound& bound : boundsToCheck(p, member, set)) {
    goals.push_back(infix(value(p, member), testOperator(bound.comparison), bound.end));
  }
  return conjunction(goals);
}

Term conditionalTest(Predicate& p, const Operation& node) {
  const Term condition = test(p, node.operands[0]);
  const Term then = p.branch([&] { p.add(test(p, node.operands[1])); });
  if (p.model().is(node.operands[2], false)) return conjunction({condition, then});
  return ifThenElse(condition, then, p.branch([&] { p.add(test(p, node.operands[2])); }));
}

Term distinctnessTest(Predicate& p, const Fold& fold) {
  const Term values = findAll(p, fold.clauses, "Values", [&] { return value(p, fold.body); });
  const Term count = p.result("length", {values}, "Count");
  return call("length", {p.result("sort", {values}, "Distinct"), count});
}

Term reduction(Predicate& p, const Fold& fold, const std::string& name) {
  if (fold.reduction == Reduction::Sum) {
    const std::optional<ExprId> whole = arraySweptBy(p.model(), fold);
    const Term values =
        whole ? value(p, *whole)
              : findAll(p, fold.clauses, "Terms", [&] { return value(p, fold.body); });
    return p.result(std::string(p.dialect().sumList), {values}, name);
  }
  const Term ascending = collected(p, fold, "Ascending");
  if (fold.reduction == Reduction::Maximum) return p.result("last", {ascending}, name);
  return p.result("nth1", {integer(1), ascending}, name);
}

/// `kept` if `condition` holds, else what `replace` binds the result to.
Term keptIf(Predicate& p, const Term& condition, const Term& kept, const std::string& name,
            const std::function<Term(const Term&)>& replace) {
  Term result = p.fresh(name);
  p.add(ifThenElse(condition, infix(result, "=", kept), replace(result)));
  return result;
}

}  // namespace

std::optional<Term> applyOperator(const Operation& node,
                                  const std::function<Term(ExprId)>& operand) {
  const auto binary = [&](std::string_view op) {
    const Term left = operand(node.operands[0]);
    return infix(left, op, operand(node.operands[1]));
  };
  switch (node.op) {
    case Op::Negate: return prefix("-", operand(node.operands[0]));
    case Op::Abs: return call("abs", {operand(node.operands[0])});
    case Op::Min: return call("min", {operand(node.operands[0]), operand(node.operands[1])});
    case Op::Max: return call("max", {operand(node.operands[0]), operand(node.operands[1])});
    case Op::Add: return binary("+");
    case Op::Subtract: return binary("-");
    case Op::Multiply: return binary("*");
    case Op::FloorDivide: return binary("div");
    case Op::FloorModulo: return binary("mod");
    case Op::TruncDivide: return binary("//");
    case Op::TruncRemainder: return binary("rem");
    default: return std::nullopt;
  }
}

std::optional<Term> inlineArithmetic(Predicate& p, ExprId expr) {
  const auto* node = p.model()[expr].as<Operation>();
  if (node == nullptr) return std::nullopt;
  if (node->op == Op::Clamp && isRange(p.model(), node->operands[1])) {
    const ExprId set = node->operands[1];
    return call("max",
                {lowEnd(p, set), call("min", {highEnd(p, set), arithmetic(p, node->operands[0])})});
  }
  return applyOperator(*node, [&](ExprId operand) { return arithmetic(p, operand); });
}

Term arithmetic(Predicate& p, ExprId expr) {
  const ExprId id = bare(p.model(), expr);
  const std::optional<Term> written =
      p.deservesVariable(id) ? std::nullopt : inlineArithmetic(p, id);
  return written ? *written : value(p, id);
}

Term computeFixed(Predicate& p, ExprId expr, const std::string& name) {
  if (const auto* fold = p.model()[expr].as<Fold>()) return reduction(p, *fold, name);
  const auto* node = p.model()[expr].as<Operation>();
  if (node == nullptr) unsupported(p.model()[expr]);
  if (isReading(node->op)) return reading(p, *node, name);
  if (node->op == Op::Cardinality) return sizeOf(p, node->operands[0]);
  const Term operand = value(p, node->operands[0]);
  if (node->op == Op::FloorRoot) return p.result("integer_root", {operand}, name);
  if (node->op == Op::NonZero) {
    return keptIf(p, infix(operand, "=\\=", integer(0)), operand, name,
                  [](const Term& result) { return infix(result, "=", integer(1)); });
  }
  if (node->op != Op::Clamp) unsupported(p.model()[expr]);
  const Term set = members(p, node->operands[1]);
  return keptIf(p, call("memberchk", {operand, set}), operand, name,
                [&](const Term& result) { return call("nth1", {integer(1), set, result}); });
}

std::optional<Term> inlineTest(Predicate& p, ExprId formula) {
  if (const auto* fold = p.model()[formula].as<Fold>()) {
    const auto body = [&] { return test(p, fold->body); };
    if (fold->reduction == Reduction::Forall) return holdsForAll(p, fold->clauses, body);
    if (fold->reduction == Reduction::Exists) return holdsForSome(p, fold->clauses, body);
    return distinctnessTest(p, *fold);
  }
  const auto* node = p.model()[formula].as<Operation>();
  if (node == nullptr) return std::nullopt;
  if (isComparison(node->op)) return comparisonTest(p, node->op, *node);
  const std::vector<ExprId>& operands = node->operands;
  switch (node->op) {
    case Op::Not: return test(p, operands[0], false);
    case Op::And: return conjunction(tests(p, operands));
    case Op::Or: return disjunction(tests(p, operands));
    case Op::Implies: return disjunction({test(p, operands[0], false), test(p, operands[1])});
    case Op::Iff: return comparisonTest(p, Op::Equal, *node);
    case Op::If: return conditionalTest(p, *node);
    case Op::Member: return membershipTest(p, operands[0], operands[1]);
    default: return std::nullopt;
  }
}

Term test(Predicate& p, ExprId formula, bool truth) {
  const Expr& expr = p.model()[formula];
  if (expr.as<Literal>() != nullptr) return atom(p.model().is(formula, truth) ? "true" : "fail");
  if (!p.deservesVariable(formula)) {
    const auto* node = expr.as<Operation>();
    if (!truth && node != nullptr && isComparison(node->op)) {
      return comparisonTest(p, negated(node->op), *node);
    }
    if (const std::optional<Term> written = inlineTest(p, formula)) {
      return truth ? *written : negation(*written);
    }
  }
  return infix(value(p, formula), "=:=", integer(truth ? 1 : 0));
}

void check(Predicate& p, ExprId formula, bool truth) {
  const Term goal = test(p, formula, truth);
  p.add(maySucceedTwice(goal) ? call("once", {goal}) : goal);
}

}  // namespace calque::backends::prolog
