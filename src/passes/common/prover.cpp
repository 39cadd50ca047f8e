#include "passes/common/prover.hpp"

#include <algorithm>
#include <utility>

#include "ir/evaluator.hpp"
#include "ir/substitute.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/common/simplifier.hpp"

namespace calque::passes {

using namespace ir;

void Prover::assume(const Clauses& clauses) {
  for (const Clause& clause : clauses) assume(clause);
}

void Prover::assume(const Clause& clause) {
  if (!model_[clause.expr].isFixed()) return;
  context_.push_back(clause);
  if (!clause.binder) return assumeCondition(clause.expr);
  extents_.bind({clause});
  const Simplifier build(model_, model_[clause.expr].span);
  const ExprId set = model_.unfolded(clause.expr);
  assumeCondition(build.isNotEmpty(set));
  // A member of `{e | e in S where p(e)}` has `p`.
  const Fold* subset = model_[set].as(Reduction::Collect);
  if (subset == nullptr || subset->body != build.ref(*subset->clauses.front().binder)) return;
  const Replacements member{{*subset->clauses.front().binder, build.ref(*clause.binder)}};
  for (std::size_t i = 1; i < subset->clauses.size() && !subset->clauses[i].binder; ++i)
    assumeCondition(substitute(model_, subset->clauses[i].expr, member));
}

void Prover::assumeCondition(ExprId condition) {
  conditions_.push_back(condition);
  const auto* node = model_[condition].as<Operation>();
  if (node == nullptr || node->operands.empty()) return;
  const ExprId a = node->operands.front();
  const ExprId b = node->operands.back();
  if (node->op == Op::And) {
    for (const ExprId operand : node->operands) assumeCondition(operand);
  } else if (node->op == Op::Not) {
    const Simplifier build(model_, model_[condition].span);
    for (const ExprId way : flattened(model_, a, Op::Or)) {
      const ExprId opposite = build.negation(way);
      if (opposite != condition) assumeCondition(opposite);
    }
  } else if (node->op == Op::If && model_.is(b, false)) {
    assumeCondition(a);
    assumeCondition(node->operands[1]);
  } else if (const Operation* range =
                 node->op == Op::Member ? model_[model_.unfolded(b)].as(Op::Range) : nullptr) {
    assumeAtLeast(a, range->operands[0], 0);
    assumeAtLeast(range->operands[1], a, 0);
  } else if (isComparison(node->op) && model_.types.isOrdinal(model_[a].type)) {
    const bool differ = node->op == Op::NotEqual;
    if (node->op == Op::Greater || (differ && atLeast(a, b))) return assumeAtLeast(a, b, 1);
    if (node->op == Op::Less || (differ && atLeast(b, a))) return assumeAtLeast(b, a, 1);
    if (node->op == Op::Equal || node->op == Op::GreaterEqual) assumeAtLeast(a, b, 0);
    if (node->op == Op::Equal || node->op == Op::LessEqual) assumeAtLeast(b, a, 0);
  }
}

bool Prover::isAssumed(ExprId condition) const {
  return std::find(conditions_.begin(), conditions_.end(), condition) != conditions_.end();
}

bool Prover::proves(ExprId condition) {
  if (isAssumed(condition)) return true;
  const auto* node = model_[condition].as<Operation>();
  if (node == nullptr || node->operands.size() != 2) return false;
  const ExprId a = node->operands[0];
  const ExprId b = node->operands[1];
  if (!model_.types.isOrdinal(model_[a].type)) return false;
  switch (node->op) {
    case Op::Member: return isWithin(a, b);
    case Op::Equal: return atLeast(a, b) && atLeast(b, a);
    case Op::NotEqual:
      return model_.integerOf(b) == 0 ? isNonZero(a) : atLeast(a, b, 1) || atLeast(b, a, 1);
    case Op::Less: return atLeast(b, a, 1);
    case Op::LessEqual: return atLeast(b, a);
    case Op::Greater: return atLeast(a, b, 1);
    case Op::GreaterEqual: return atLeast(a, b);
    default: return false;
  }
}

bool Prover::isNonZero(ExprId term) {
  const Builder build(model_, model_[term].span);
  const ExprId zero = build.integer(0);
  if (atLeast(term, zero, 1) || atLeast(zero, term, 1)) return true;
  if (const std::optional<ExprId> set = extents_.ofTerm(term)) {
    const Operation* listed = model_[model_.unfolded(*set)].as(Op::SetOf);
    const auto isNonZeroNumber = [&](ExprId member) {
      const Linear form = linearForm(model_, member);
      return form.atoms.empty() && form.constant != 0;
    };
    if (listed != nullptr &&
        std::all_of(listed->operands.begin(), listed->operands.end(), isNonZeroNumber))
      return true;
  }
  const Operation* gap = model_[term].as(Op::Subtract);
  const ExprId a = gap != nullptr ? gap->operands[0] : term;
  const ExprId b = gap != nullptr ? gap->operands[1] : zero;
  return isAssumed(build.operation(Op::NotEqual, {a, b})) ||
         isAssumed(build.operation(Op::NotEqual, {b, a}));
}

bool Prover::isWithinRange(ExprId term, const Operation& range) {
  return atLeast(term, range.operands[0]) && atLeast(range.operands[1], term);
}

bool Prover::isWithin(ExprId term, ExprId set) {
  if (isAssumed(Builder(model_, model_[term].span).operation(Op::Member, {term, set}))) return true;
  const std::optional<ExprId> known = extents_.ofTerm(term);
  if (known && isSubset(*known, set)) return true;
  const Expr& members = model_[model_.unfolded(set)];
  if (const Operation* range = members.as(Op::Range)) return isWithinRange(term, *range);
  if (const Operation* listed = members.as(Op::SetOf)) {
    return std::find(listed->operands.begin(), listed->operands.end(), term) !=
           listed->operands.end();
  }
  if (const auto* listed = members.as<Literal>()) {
    return model_[term].as<Literal>() != nullptr &&
           listed->value.find(model_[term].as<Literal>()->value);
  }
  if (const Operation* product = members.as(Op::Product)) {
    const std::vector<ExprId> components = componentsOf(model_, term);
    auto next = components.begin();
    return std::all_of(product->operands.begin(), product->operands.end(), [&](ExprId factor) {
      const auto first =
          std::exchange(next, next + static_cast<std::ptrdiff_t>(widthOf(model_, factor)));
      return isWithin(tupleOf(model_, {first, next}), factor);
    });
  }
  // Only a value that stands in for an undefined one can lie outside its enumeration.
  const bool isPlainName = model_[term].as<Literal>() != nullptr ||
                           (model_[term].as<Ref>() != nullptr && model_[term].freeLocals.empty());
  return isPlainName && isContiguous(model_, set);
}

bool Prover::isSubset(ExprId smaller, ExprId larger) {
  const ExprId whole = model_.unfolded(larger);
  const Expr& part = model_[model_.unfolded(smaller)];
  if (model_.unfolded(smaller) == whole) return true;
  if (const Operation* listed = part.as(Op::SetOf)) {
    const auto inside = [&](ExprId member) { return isWithin(member, larger); };
    if (std::all_of(listed->operands.begin(), listed->operands.end(), inside)) return true;
  }
  if (const Operation* range = model_[whole].as(Op::Range)) {
    const auto covers = [&](End end) {
      const ExprId limit = range->operands[end == End::Low ? 0 : 1];
      if (model_[limit].isOpenEnd()) return true;
      const std::optional<ExprId> bound = boundOfSet(smaller, end);
      return bound && (end == End::Low ? atLeast(*bound, limit) : atLeast(limit, *bound));
    };
    if (covers(End::Low) && covers(End::High)) return true;
  } else if (isContiguous(model_, whole) && part.as<Operation>() == nullptr &&
             model_[smaller].as<Fold>() == nullptr) {
    return true;
  }
  const std::optional<ExprId> between = extents_.superset(smaller);
  return between && isSubset(*between, larger);
}

bool Prover::isNotEmpty(ExprId set) {
  const Expr& expr = model_[model_.unfolded(set)];
  if (const Operation* range = expr.as(Op::Range))
    return atLeast(range->operands[1], range->operands[0]);
  if (const Operation* product = expr.as(Op::Product)) {
    return std::all_of(product->operands.begin(), product->operands.end(),
                       [&](ExprId factor) { return isNotEmpty(factor); });
  }
  if (expr.stage == Stage::Constant && expr.freeLocals.empty() && expr.as(Op::Hull) == nullptr)
    return Evaluator(model_).sizeOf(set).value_or(0) > 0;
  const ExprId condition = Simplifier(model_, expr.span).isNotEmpty(model_.unfolded(set));
  return expr.as(Op::SetOf) != nullptr || model_.is(condition, true) || isAssumed(condition);
}

}  // namespace calque::passes
