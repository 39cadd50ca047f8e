#include "backends/prolog/formulas.hpp"

#include "backends/prolog/loops.hpp"
#include "backends/prolog/sets.hpp"
#include "backends/prolog/terms.hpp"
#include "backends/prolog/values.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

Term comparison(Predicate& p, Op op, const Operation& node) {
  const Term left = term(p, node.operands[0]);
  return infix(left, constraintOperator(op), term(p, node.operands[1]));
}

Term connective(Predicate& p, const Operation& node, std::string_view op) {
  if (node.operands.empty()) return integer(node.op == Op::And ? 1 : 0);
  Terms operands;
  for (const ExprId operand : node.operands) operands.push_back(formula(p, operand));
  return chain(operands, op);
}

/// Each side gets a variable, since SWI and GNU Prolog would take it apart twice.
Term equivalence(Predicate& p, const Operation& node) {
  const Term left = value(p, node.operands[0]);
  return infix(left, p.isGnu() ? p.dialect().iff : "#=", value(p, node.operands[1]));
}

Term quantified(Predicate& p, const Fold& fold) {
  const Term each = truths(p, fold);
  const Term count = total(p, {std::nullopt, each}, "Count");
  if (fold.reduction == Reduction::Exists) return infix(count, "#>", integer(0));
  return infix(count, "#>=", p.result("length", {each}, "All"));
}

}  // namespace

Term truths(Predicate& p, const Fold& quantifier) {
  return loop(p, quantifier.clauses, {"Truths"}, [&] { return Terms{value(p, quantifier.body)}; })
      .front();
}

Term membership(Predicate& p, ExprId member, ExprId set) {
  if (isRange(p.model(), set)) {
    const std::vector<Bound> bounds = boundsToCheck(p, member, set);
    if (bounds.empty()) return integer(1);
    const Term number = bounds.size() == 1 ? term(p, member) : value(p, member);
    if (bounds.size() == 1 || p.isGnu()) {
      Terms comparisons;
      for (const Bound& bound : bounds) {
        comparisons.push_back(infix(number, constraintOperator(bound.comparison), bound.end));
      }
      return chain(comparisons, "#/\\");
    }
  }
  const Term number = value(p, member);
  if (!p.isGnu()) return infix(number, "in", domainOf(p, set));
  const Operation* parts = definitionOf(p.model(), set).as(Op::Union);
  if (parts == nullptr) return p.result("whether_in_set", {number, members(p, set)}, "IsMember");
  Terms alternatives;
  for (const ExprId part : parts->operands) alternatives.push_back(membership(p, member, part));
  return chain(alternatives, "#\\/");
}

std::optional<Term> inlineFormula(Predicate& p, ExprId expr) {
  if (const auto* fold = p.model()[expr].as<Fold>()) {
    if (fold->reduction == Reduction::AllDifferent) unsupported(p.model()[expr]);
    return quantified(p, *fold);
  }
  const auto* node = p.model()[expr].as<Operation>();
  if (node == nullptr) return std::nullopt;
  if (isComparison(node->op)) return comparison(p, node->op, *node);
  switch (node->op) {
    case Op::Not: return formula(p, node->operands[0], false);
    case Op::And: return connective(p, *node, "#/\\");
    case Op::Or: return connective(p, *node, "#\\/");
    case Op::Implies: return connective(p, *node, p.dialect().implies);
    case Op::Iff: return equivalence(p, *node);
    case Op::Member: return membership(p, node->operands[0], node->operands[1]);
    default: return std::nullopt;
  }
}

Term formula(Predicate& p, ExprId expr) {
  const bool needsVariable = p.isFixed(expr) || p.deservesVariable(expr);
  const std::optional<Term> written = needsVariable ? std::nullopt : inlineFormula(p, expr);
  return written ? *written : value(p, expr);
}

Term formula(Predicate& p, ExprId expr, bool truth) {
  if (truth) return formula(p, expr);
  const auto* node = p.model()[expr].as<Operation>();
  if (node != nullptr && isComparison(node->op) && !p.isFixed(expr) && !p.deservesVariable(expr)) {
    return comparison(p, negated(node->op), *node);
  }
  return prefix("#\\", formula(p, expr));
}

}  // namespace calque::backends::prolog
