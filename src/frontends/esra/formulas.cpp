#include <fmt/core.h>

#include "frontends/esra/expressions.hpp"
#include "frontends/esra/sets.hpp"

namespace calque::frontends::esra {
namespace {

using ir::ExprId;
using ir::Op;

/// Orders `inf`, every integer and `sup`.
int rankOf(const Tree& side) {
  if (side.kind == Kind::Infimum) return -1;
  return side.kind == Kind::Supremum ? 1 : 0;
}

bool holds(Op comparison, int left, int right) {
  if (left == right) {
    return comparison == Op::Equal || comparison == Op::LessEqual || comparison == Op::GreaterEqual;
  }
  if (left > right) comparison = ir::mirrored(comparison);
  return comparison == Op::NotEqual || comparison == Op::Less || comparison == Op::LessEqual;
}

bool joinsFormulas(const Tree& node) {
  return node.kind == Kind::Connective || node.kind == Kind::ReverseImplication;
}

const Tree& firstAtom(const Tree& node) { return joinsFormulas(node) ? firstAtom(node[0]) : node; }

const Tree& lastAtom(const Tree& node) {
  const bool hasBody =
      (node.kind == Kind::Forall || node.kind == Kind::Exists) && node.children.size() > 1;
  return joinsFormulas(node) || hasBody ? lastAtom(node.back()) : node;
}

}  // namespace

ExprId Expressions::formula(const Tree& node) {
  Term expr = term(node);
  const auto mistaken = besideReverseImplication_.find(&node);
  if (expr && model_.types.isOrdinal(typeOf(*expr)) &&
      mistaken != besideReverseImplication_.end()) {
    report({mistaken->second, "'<=' is reverse implication; write '=<' for 'at most'"});
    expr.reset();
  }
  return expecting(node, expr, ir::boolType);
}

ExprId Expressions::connective(const Tree& node) {
  std::vector<ExprId> operands;
  operands.reserve(node.children.size());
  for (const Tree& child : node.children) operands.push_back(formula(child));
  return at(node).operation(node.op, std::move(operands));
}

ExprId Expressions::reverseImplication(const Tree& node) {
  // `<=` binds loosely: in `p /\ x <= y` its operand is not `x`, though its author may think so.
  const Tree& before = lastAtom(node[0]);
  const Tree& after = firstAtom(node[1]);
  besideReverseImplication_[&before] = besideReverseImplication_[&after] =
      syntax::spanning(before.span, after.span);
  const ExprId conclusion = formula(node[0]);
  return at(node).operation(Op::Implies, {formula(node[1]), conclusion});
}

Term Expressions::comparison(const Tree& node) {
  if (node.op == Op::Equal && isClosure(node[0])) return closure(node[0], &node[1]);
  if (rankOf(node[0]) != 0 || rankOf(node[1]) != 0) return comparisonWithInfinity(node);
  const Term left = term(node[0]);
  const Term right = term(node[1]);
  return left && right ? Term(compare(node, *left, *right)) : std::nullopt;
}

ExprId Expressions::comparisonWithInfinity(const Tree& node) {
  const ir::Builder build = at(node);
  const bool truth = holds(node.op, rankOf(node[0]), rankOf(node[1]));
  if (rankOf(node[0]) != 0 && rankOf(node[1]) != 0) return build.boolean(truth);
  // The answer is known, but only where the other side is defined.
  const ExprId finite = integer(rankOf(node[0]) == 0 ? node[0] : node[1]);
  const ExprId admitted = truth ? range({Kind::Integers, node.span}) : build.emptySet(ir::intType);
  return build.operation(Op::Member, {finite, admitted});
}

ExprId Expressions::compare(const Tree& node, ExprId left, ExprId right) {
  const bool isEquality = node.op == Op::Equal || node.op == Op::NotEqual;
  for (const auto& [side, expr] : {std::pair(&node[0], left), std::pair(&node[1], right)}) {
    if (side->kind == Kind::Count) {
      throw Error(side->span,
                  "'count (m) (...)' is a formula; the number itself is 'sum (...) (1)'");
    }
    if (typeOf(expr) == ir::boolType) {
      throw Error(side->span, node.op == Op::Equal ? "formulas are compared with '<=>', not '='"
                                                   : "a formula cannot be compared");
    }
    if (!isEquality && !model_.types.isOrdinal(typeOf(expr))) {
      throw Error(side->span, "only integers and names are ordered, but this is " + describe(expr));
    }
    if (isSet(expr) && isInfinite(model_, expr)) {
      throw Error(side->span, "cannot compare an infinite set; 'S(x)' tests whether x is in S");
    }
  }
  // An integer or `{}` adapts to a set on the other side.
  const bool leftAdapts = isSet(right) && (!isSet(left) || isEmptyLiteral(left));
  const Term first = leftAdapts ? converted(node[0], left, typeOf(right)) : left;
  const Term second = leftAdapts ? right : converted(node[1], right, typeOf(left));
  if (!first || !second) {
    throw Error(node.span,
                fmt::format("cannot compare {} with {}", describe(left), describe(right)));
  }
  return at(node).operation(node.op, {*first, *second});
}

}  // namespace calque::frontends::esra
