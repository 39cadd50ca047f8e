#include "backends/prolog/constraints.hpp"

#include <algorithm>

#include "backends/prolog/fixed.hpp"
#include "backends/prolog/formulas.hpp"
#include "backends/prolog/loops.hpp"
#include "backends/prolog/named_calls.hpp"
#include "backends/prolog/natives.hpp"
#include "backends/prolog/sets.hpp"
#include "backends/prolog/terms.hpp"
#include "backends/prolog/values.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

/// A formula, or its negation.
struct Signed {
  ExprId formula;
  bool truth;
};

/// Posts a formula that has no better form than its reified one.
void postReified(Predicate& p, const Term& written) {
  p.add(written.isSimple() ? infix(written, "#=", integer(1)) : written);
}

/// A sum over variables that nothing else needs the value of.
const Fold* plainSum(const Predicate& p, ExprId expr) {
  if (p.isFixed(expr) || p.deservesVariable(expr)) return nullptr;
  return p.model()[expr].as(Reduction::Sum);
}

/// `abs(E) #\= C` prunes nothing until E is known, except on SWI-Prolog for a difference.
bool postDistance(Predicate& p, ExprId left, ExprId right) {
  const Operation* absolute = p.model()[left].as(Op::Abs);
  if (absolute == nullptr || !p.isFixed(right) || p.dialect().is(System::Swi)) return false;
  const Term distance = value(p, right);
  const Term both = p.branch([&] {
    const Term inner = term(p, absolute->operands[0]);
    p.add(infix(inner, "#\\=", distance));
    p.add(infix(inner, "#\\=", prefix("-", distance)));
  });
  p.add(p.isNatural(right) ? both
                           : ifThenElse(infix(distance, ">=", integer(0)), both, atom("true")));
  return true;
}

void postComparison(Predicate& p, Op op, ExprId left, ExprId right) {
  if (op == Op::NotEqual && (postDistance(p, left, right) || postDistance(p, right, left))) return;
  if (plainSum(p, left) == nullptr && plainSum(p, right) != nullptr) {
    postComparison(p, mirrored(op), right, left);
  } else if (const Fold* sum = plainSum(p, left)) {
    const Summands lists = summands(p, *sum);
    postSum(p, lists, op, p.isGnu() ? term(p, right) : value(p, right));
  } else {
    const Term first = term(p, left);
    p.add(infix(first, constraintOperator(op), term(p, right)));
  }
}

void postMembership(Predicate& p, ExprId member, ExprId set) {
  if (isRange(p.model(), set)) {
    const Fold* sum = plainSum(p, member);
    const std::vector<Bound> bounds = boundsToCheck(p, member, set);
    if (bounds.empty()) return;
    if (sum != nullptr && bounds.size() == 1) {
      postSum(p, summands(p, *sum), bounds[0].comparison, bounds[0].end);
      return;
    }
  } else if (p.isGnu() && definitionOf(p.model(), set).as(Op::Union) == nullptr) {
    p.add(call("in_set", {term(p, member), members(p, set)}));
    return;
  }
  postReified(p, membership(p, member, set));
}

/// The fixed disjuncts are tested first, and may leave one that can be posted as it stands.
void postDisjunction(Predicate& p, std::vector<Signed> disjuncts) {
  Terms tests;
  for (const auto& [disjunct, truth] : disjuncts) {
    if (p.isFixed(disjunct)) tests.push_back(test(p, disjunct, !truth));
  }
  std::erase_if(disjuncts, [&](const Signed& each) { return p.isFixed(each.formula); });
  const auto postRest = [&] {
    if (disjuncts.size() == 1) {
      post(p, disjuncts[0].formula, disjuncts[0].truth);
      return;
    }
    Terms operands;
    for (const auto& [disjunct, truth] : disjuncts) operands.push_back(formula(p, disjunct, truth));
    p.add(chain(operands, "#\\/"));
  };
  if (tests.empty()) {
    postRest();
  } else {
    p.add(ifThenElse(conjunction(tests), p.branch(postRest), atom("true")));
  }
}

void postJunction(Predicate& p, const std::vector<Signed>& parts, bool allMustHold) {
  if (!allMustHold) {
    postDisjunction(p, parts);
    return;
  }
  for (const auto& [part, truth] : parts) post(p, part, truth);
}

void postConditional(Predicate& p, const Operation& node, bool truth) {
  if (p.model().is(node.operands[2], !truth)) {
    check(p, node.operands[0], true);
    // As a branch, so that nothing of it moves ahead of the test.
    return p.add(p.branch([&] { post(p, node.operands[1], truth); }));
  }
  const Term condition = test(p, node.operands[0]);
  const Term then = p.branch([&] { post(p, node.operands[1], truth); });
  p.add(ifThenElse(condition, then, p.branch([&] { post(p, node.operands[2], truth); })));
}

void postAllDifferent(Predicate& p, const Fold& fold) {
  const Terms lists = loop(p, fold.clauses, {"Values"}, [&] { return Terms{value(p, fold.body)}; });
  const char* predicate = !p.isGnu()               ? "all_different"
                          : p.isNatural(fold.body) ? "fd_all_different"
                                                   : "signed_all_different";
  p.add(call(predicate, lists));
}

/// `exists (...) (x = a /\ y = b)` is a table, if only the fixed sides vary. False if it is not.
bool postAsTable(Predicate& p, const Fold& fold) {
  const Model& model = p.model();
  const Operation* conjuncts = model[fold.body].as(Op::And);
  if (conjuncts == nullptr || p.isGnu()) return false;
  const auto isBinder = [&](DeclId local) {
    return std::ranges::any_of(fold.clauses,
                               [&](const Clause& each) { return each.binder == local; });
  };
  std::vector<ExprId> variables;
  std::vector<ExprId> entries;
  for (const ExprId conjunct : conjuncts->operands) {
    const Operation* equation = model[conjunct].as(Op::Equal);
    if (equation == nullptr) return false;
    const std::size_t fixedSide = p.isFixed(equation->operands[0]) ? 0 : 1;
    entries.push_back(equation->operands[fixedSide]);
    variables.push_back(equation->operands[1 - fixedSide]);
    if (!p.isFixed(entries.back()) ||
        std::ranges::any_of(model[variables.back()].freeLocals, isBinder))
      return false;
  }
  const auto valuesOf = [&](const std::vector<ExprId>& exprs) {
    Terms values;
    for (const ExprId expr : exprs) values.push_back(value(p, expr));
    return list(values);
  };
  const Term rows = findAll(p, fold.clauses, "Rows", [&] { return valuesOf(entries); });
  // The filters may be what keeps the variable sides defined.
  p.add(infix(rows, "\\==", list({})));
  p.add(call("in_rows", {valuesOf(variables), rows}));
  return true;
}

/// False if the quantifier has to be reified.
bool postFold(Predicate& p, const Fold& fold, bool truth) {
  if (fold.reduction == (truth ? Reduction::Forall : Reduction::Exists)) {
    loop(p, fold.clauses, {}, [&] {
      post(p, fold.body, truth);
      return Terms{};
    });
    return true;
  }
  if (!truth) return false;
  if (fold.reduction == Reduction::AllDifferent) {
    postAllDifferent(p, fold);
  } else if (!postAsTable(p, fold)) {
    postSum(p, {std::nullopt, truths(p, fold)}, Op::GreaterEqual, integer(1));
  }
  return true;
}

/// False if the operation has to be reified.
bool postOperation(Predicate& p, const Operation& node, bool truth) {
  const std::vector<ExprId>& operands = node.operands;
  if (isComparison(node.op)) {
    postComparison(p, truth ? node.op : negated(node.op), operands[0], operands[1]);
  } else if (node.op == Op::And || node.op == Op::Or) {
    std::vector<Signed> parts;
    parts.reserve(operands.size());
    for (const ExprId operand : operands) parts.push_back({operand, truth});
    postJunction(p, parts, (node.op == Op::And) == truth);
  } else if (node.op == Op::Implies) {
    if (truth && !p.isFixed(operands[0]) && !p.isFixed(operands[1])) return false;
    postJunction(p, {{operands[0], !truth}, {operands[1], truth}}, !truth);
  } else if (node.op == Op::Iff) {
    const Term left = formula(p, operands[0]);
    p.add(infix(left, p.dialect().iff, formula(p, operands[1], truth)));
  } else if (node.op == Op::Not) {
    post(p, operands[0], !truth);
  } else if (node.op == Op::If) {
    postConditional(p, node, truth);
  } else if (node.op == Op::Member && truth) {
    postMembership(p, operands[0], operands[1]);
  } else {
    return false;
  }
  return true;
}

}  // namespace

void post(Predicate& p, ExprId formula, bool truth) {
  if (p.isFixed(formula)) {
    check(p, formula, truth);
    return;
  }
  const Expr& expr = p.model()[formula];
  if (const auto* native = expr.as<Call>(); native != nullptr && truth)
    return postNative(p, *native);
  if (const std::optional<NamedCall> named = namedCallOf(p.model(), formula))
    return postNamedCall(p, *named, truth);
  const auto* fold = expr.as<Fold>();
  if (fold != nullptr && postFold(p, *fold, truth)) return;
  const auto* node = expr.as<Operation>();
  if (node != nullptr && postOperation(p, *node, truth)) return;
  const Term written = prolog::formula(p, formula);
  if (written.isSimple()) {
    p.add(infix(written, "#=", integer(truth ? 1 : 0)));
  } else {
    p.add(truth ? written : prefix("#\\", written));
  }
}

}  // namespace calque::backends::prolog
