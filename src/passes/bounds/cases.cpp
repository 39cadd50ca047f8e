// The bounds that hold in each case of a disjunction, and so in all.
#include "passes/bounds/grounding.hpp"
#include "passes/common/clauses.hpp"

namespace calque::passes {

using namespace ir;

namespace {

CaseBounds inBothCases(CaseBounds a, const CaseBounds& b) {
  if (!a || !b) return std::nullopt;
  for (const auto& [unknown, values] : *b) (*a)[unknown] = intersection((*a)[unknown], values);
  return a;
}

CaseBounds inEitherCase(const CaseBounds& a, const CaseBounds& b) {
  if (!a || !b) return a ? a : b;
  CaseBounds common(std::in_place);
  for (const auto& [unknown, values] : *a) {
    if (const auto other = b->find(unknown); other != b->end())
      common->emplace(unknown, hull(values, other->second));
  }
  return common;
}

bool areOpposite(const Model& model, ExprId a, ExprId b) {
  if (model[b].as(Op::Not) != nullptr) std::swap(a, b);
  const auto* first = model[a].as<Operation>();
  const auto* second = model[b].as<Operation>();
  if (first != nullptr && first->op == Op::Not) return first->operands[0] == b;
  return first != nullptr && second != nullptr && isComparison(first->op) &&
         second->op == negated(first->op) && first->operands == second->operands;
}

/// Whether two conjuncts are the branches of one condition.
bool areBranches(const Model& model, ExprId first, ExprId second) {
  const Operation* then = model[first].as(Op::Implies);
  const auto* other = model[second].as<Operation>();
  if (then == nullptr || other == nullptr || other->operands.empty()) return false;
  if (other->op == Op::Or) return other->operands[0] == then->operands[0];
  return other->op == Op::Implies && areOpposite(model, other->operands[0], then->operands[0]);
}

}  // namespace

void Grounding::imposeCases(const CaseBounds& found) {
  for (const auto& [unknown, values] : found.value_or(CaseBounds::value_type()))
    propagation_.require(unknown, values);
}

/// What follows from `formula` alone for single cells, given the bounds of the round before.
CaseBounds Grounding::boundsWhere(ExprId formula) {
  const Expr& expr = model_[formula];
  CaseBounds found(std::in_place);
  if (expr.isFixed() && attempt([&] {
        if (!evaluator_.holds(formula)) found.reset();
      }))
    return found;
  if (!mentionsOpen_.contains(formula)) return found;
  if (const Fold* some = expr.as(Reduction::Exists)) {
    CaseBounds any;
    const bool known = attempt([&] {
      evaluator_.forEachBinding(fixedClauses(model_, some->clauses),
                                [&](bool) { any = inEitherCase(any, boundsWhere(some->body)); });
    });
    return known ? any : found;
  }
  const auto* node = expr.as<Operation>();
  if (node == nullptr) return found;
  if (node->op == Op::Or) return boundsOfAny(node->operands);
  if (node->op == Op::And) {
    const std::vector<ExprId>& conjuncts = node->operands;
    found = boundsOfBranches(conjuncts);
    for (std::size_t i = 0; i < conjuncts.size(); ++i) {
      // Going into a branch again would double the work with each link of a chain.
      if (i == 0 || !areBranches(model_, conjuncts[i - 1], conjuncts[i]))
        found = inBothCases(found, boundsWhere(conjuncts[i]));
    }
    return found;
  }
  const ExprId first = node->operands.front();
  const ExprId last = node->operands.back();
  if (node->op == Op::Annotated) return boundsWhere(first);
  if (node->op == Op::If) {
    attempt([&] { found = boundsWhere(evaluator_.holds(first) ? node->operands[1] : last); });
    return found;
  }
  return boundsOfTest(*node);
}

CaseBounds Grounding::boundsOfAny(std::span<const ExprId> disjuncts) {
  CaseBounds found;
  for (const ExprId each : disjuncts) found = inEitherCase(found, boundsWhere(each));
  return found;
}

CaseBounds Grounding::boundsOfTest(const Operation& test) {
  const ExprId first = test.operands.front();
  const ExprId last = test.operands.back();
  CaseBounds found(std::in_place);
  if (test.op == Op::Member) {
    if (const std::optional<TermId> unknown = lookUp(first)) (*found)[*unknown] = members(last);
  } else if (isComparison(test.op)) {
    const auto roughly = [&](ExprId id) {
      const Interval values = model_[id].isFixed() ? fixedValue(id) : ranges_.of(id);
      return values.empty() ? Interval() : values;
    };
    if (const std::optional<TermId> unknown = lookUp(first))
      (*found)[*unknown] = roughly(last) + allowedDifference(test.op);
    if (const std::optional<TermId> unknown = lookUp(last))
      (*found)[*unknown] = roughly(first) - allowedDifference(test.op);
  }
  return found;
}

/// Of the conjuncts that are the two branches of one condition.
CaseBounds Grounding::boundsOfBranches(const std::vector<ExprId>& conjuncts) {
  CaseBounds found(std::in_place);
  for (std::size_t i = 0; i + 1 < conjuncts.size(); ++i) {
    if (!areBranches(model_, conjuncts[i], conjuncts[i + 1])) continue;
    const Operation& then = *model_[conjuncts[i]].as<Operation>();
    const Operation& other = *model_[conjuncts[i + 1]].as<Operation>();
    const CaseBounds taken =
        inBothCases(boundsWhere(then.operands[0]), boundsWhere(then.operands[1]));
    found =
        inBothCases(found, inEitherCase(taken, boundsOfAny(std::span(other.operands).subspan(1))));
  }
  return found;
}

}  // namespace calque::passes
