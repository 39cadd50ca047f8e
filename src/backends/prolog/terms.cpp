#include "backends/prolog/terms.hpp"

#include "backends/prolog/cells.hpp"
#include "backends/prolog/fixed.hpp"
#include "backends/prolog/formulas.hpp"
#include "backends/prolog/loops.hpp"
#include "backends/prolog/sets.hpp"
#include "backends/prolog/values.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

Term defined(Predicate& p, const Term& definition, const std::string& name) {
  Term result = p.fresh(name);
  p.add(infix(result, "#=", definition));
  return result;
}

Term truthOf(Predicate& p, const Term& condition, const std::string& name) {
  Term result = p.fresh(name);
  p.add(infix(result, p.dialect().iff, condition));
  return result;
}

const char* signedPredicate(Op op) {
  switch (op) {
    case Op::Multiply: return "times";
    case Op::Abs: return "magnitude";
    case Op::Min: return "smaller";
    case Op::Max: return "larger";
    case Op::FloorDivide: return "floor_quotient";
    case Op::FloorModulo: return "modulo";
    case Op::TruncDivide: return "quotient";
    case Op::TruncRemainder: return "remainder";
    default: return nullptr;
  }
}

/// The propagators of SWI-Prolog for `div` and `//` lose solutions among negative values.
bool isRiskyQuotient(const Predicate& p, const Operation& node) {
  if (node.op != Op::FloorDivide && node.op != Op::TruncDivide) return false;
  const ExprId divisor = node.operands[1];
  return !p.isNatural(divisor) || !(p.isFixed(divisor) || p.isNatural(node.operands[0]));
}

/// Each result gets a variable of its own. Within a larger term GNU Prolog would multiply it
/// before it has bounds, and overflow.
Term gnuOperator(Predicate& p, Operation node, const std::string& name) {
  const ExprId last = node.operands.back();
  const bool isNative = node.op != Op::Abs && p.isNatural(node.operands.front()) &&
                        p.isNatural(last) && (!isDivision(node.op) || p.isFixed(last));
  if (isNative) {
    if (node.op == Op::FloorDivide) node.op = Op::TruncDivide;
    if (node.op == Op::FloorModulo) node.op = Op::TruncRemainder;
    return defined(p, *applyOperator(node, [&](ExprId operand) { return value(p, operand); }),
                   name);
  }
  Terms operands;
  for (const ExprId operand : node.operands) operands.push_back(term(p, operand));
  return p.result(signedPredicate(node.op), operands, name);
}

Term extremum(Predicate& p, const Fold& fold, const std::string& name) {
  const Terms lists = loop(p, fold.clauses, {"Terms"}, [&] { return Terms{value(p, fold.body)}; });
  Term result = p.fresh(name);
  p.add(call(fold.reduction == Reduction::Minimum ? "minimum" : "maximum", {result, lists[0]}));
  return result;
}

Term nonZero(Predicate& p, ExprId operand, const std::string& name) {
  const Term number = value(p, operand);
  const Term sum = infix(number, "+", truthOf(p, infix(number, "#=", integer(0)), "IsZero"));
  if (p.isGnu() && !p.isNatural(operand)) return p.result("simplified", {sum}, name);
  return defined(p, sum, name);
}

Term clamp(Predicate& p, ExprId id, const Operation& node, const std::string& name) {
  const ExprId operand = node.operands[0];
  const ExprId set = node.operands[1];
  if (isRange(p.model(), set)) {
    const Term number = term(p, operand);
    const Term low = lowEnd(p, set);
    const Term high = highEnd(p, set);
    if (!p.isGnu()) return defined(p, call("max", {low, call("min", {high, number})}), name);
    return p.result("larger", {low, p.result("smaller", {high, number}, "Capped")}, name);
  }
  const Term first = p.result("nth1", {integer(1), members(p, set)}, "First");
  const Term number = value(p, operand);
  const Term inside = truthOf(p, membership(p, operand, set), "Inside");
  return element(p, defined(p, plus(inside, 1), "Choice"), list({first, number}), id, name);
}

}  // namespace

bool mayHoldExpression(const Predicate& p, ExprId expr) {
  return p.isGnu() &&
         (!p.isNatural(expr) || p.model()[bare(p.model(), expr)].as<Fold>() != nullptr);
}

std::optional<Term> inlineTerm(Predicate& p, ExprId expr) {
  if (const Fold* sum = p.model()[expr].as(Reduction::Sum); sum != nullptr && p.isGnu()) {
    return p.remember(Form::Sum, {expr}, [&] { return total(p, summands(p, *sum), "Sum"); });
  }
  const auto* node = p.model()[expr].as<Operation>();
  if (node == nullptr || isRiskyQuotient(p, *node)) return std::nullopt;
  if (p.isGnu() && !isLinear(p.model(), *node)) return std::nullopt;
  return applyOperator(*node, [&](ExprId operand) { return term(p, operand); });
}

Term term(Predicate& p, ExprId expr) {
  const ExprId id = bare(p.model(), expr);
  const bool needsVariable = p.isFixed(id) || p.deservesVariable(id);
  const std::optional<Term> written = needsVariable ? std::nullopt : inlineTerm(p, id);
  return written ? *written : value(p, id);
}

Term computeTerm(Predicate& p, ExprId expr, const std::string& name) {
  const Expr& whole = p.model()[expr];
  if (const Fold* sum = whole.as(Reduction::Sum)) return total(p, summands(p, *sum), name);
  if (const auto* fold = whole.as<Fold>()) return extremum(p, *fold, name);
  const auto* node = whole.as<Operation>();
  if (node == nullptr) unsupported(whole);
  switch (node->op) {
    case Op::Clamp: return clamp(p, expr, *node, name);
    case Op::NonZero: return nonZero(p, node->operands[0], name);
    case Op::FloorRoot: return p.result("floor_root", {value(p, node->operands[0])}, name);
    default: break;
  }
  if (signedPredicate(node->op) == nullptr) unsupported(whole);
  if (p.isGnu()) return gnuOperator(p, *node, name);
  return p.result(signedPredicate(node->op),
                  {value(p, node->operands[0]), value(p, node->operands[1])}, name);
}

Summands summands(Predicate& p, const Fold& sum) {
  const Operation* product = p.model()[sum.body].as(Op::Multiply);
  if (!p.isGnu() && product != nullptr && isLinear(p.model(), *product)) {
    const std::size_t factor = p.isFixed(product->operands[0]) ? 0 : 1;
    const Terms lists = loop(p, sum.clauses, {"Factors", "Terms"}, [&] {
      return Terms{value(p, product->operands[factor]), value(p, product->operands[1 - factor])};
    });
    return {lists[0], lists[1]};
  }
  const bool counts = p.model()[bare(p.model(), sum.body)].type == boolType;
  const Terms lists = loop(p, sum.clauses, {counts ? "Truths" : "Terms"}, [&] {
    return Terms{p.isGnu() ? term(p, sum.body) : value(p, sum.body)};
  });
  return {std::nullopt, lists[0]};
}

void postSum(Predicate& p, const Summands& sum, Op comparison, const Term& bound) {
  const std::string relation(constraintOperator(comparison));
  if (p.isGnu()) {
    p.add(infix(total(p, sum, "Sum"), relation, bound));
  } else if (sum.coefficients) {
    p.add(call("scalar_product", {*sum.coefficients, sum.terms, atom(relation), bound}));
  } else {
    p.add(call("sum", {sum.terms, atom(relation), bound}));
  }
}

Term total(Predicate& p, const Summands& sum, const std::string& name) {
  if (p.isGnu()) return p.result("sum_of", {sum.terms}, name);
  Term result = p.fresh(name);
  postSum(p, sum, Op::Equal, result);
  return result;
}

}  // namespace calque::backends::prolog
