#include "passes/common/prover.hpp"

#include <algorithm>
#include <utility>

#include "ir/evaluator.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/common/simplifier.hpp"

namespace calque::passes {

using namespace ir;

namespace {

constexpr int stepsOfAProof = 300;

End opposite(End end) { return end == End::Low ? End::High : End::Low; }

Linear constant(Int value) { return {{}, value}; }

/// `form` with `atom` replaced by `bound`.
std::optional<Linear> replaced(Linear form, ExprId atom, const Linear& bound) {
  const Int coefficient = form.atoms.at(atom);
  form.atoms.erase(atom);
  return form.plus(bound, coefficient);
}

}  // namespace

void Prover::assume(const Clauses& clauses) {
  for (const Clause& clause : clauses) assume(clause);
}

void Prover::assume(const Clause& clause) {
  if (!model_[clause.expr].isFixed()) return;
  context_.push_back(clause);
  if (!clause.binder) return assumeCondition(clause.expr);
  extents_.bind({clause});
  const Simplifier build(model_, model_[clause.expr].span);
  assumeCondition(build.isNotEmpty(model_.unfolded(clause.expr)));
}

void Prover::assumeAtLeast(ExprId a, ExprId b, Int margin) {
  if (model_[a].isOpenEnd() || model_[b].isOpenEnd()) return;
  const std::optional<Linear> form = difference(a, b, margin);
  if (form && !form->atoms.empty()) nonNegative_.push_back(*form);
}

void Prover::assumeCondition(ExprId condition) {
  conditions_.push_back(condition);
  const auto* node = model_[condition].as<Operation>();
  if (node == nullptr || node->operands.empty()) return;
  const ExprId a = node->operands.front();
  const ExprId b = node->operands.back();
  if (node->op == Op::And) {
    for (const ExprId operand : node->operands) assumeCondition(operand);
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

std::optional<Linear> Prover::difference(ExprId a, ExprId b, Int margin) const {
  const std::optional<Linear> form = linearDifference(model_, a, b);
  return form ? form->plus(constant(margin), -1) : form;
}

bool Prover::atLeast(ExprId a, ExprId b, Int margin) {
  if (model_[a].as(Op::Supremum) != nullptr || model_[b].as(Op::Infimum) != nullptr) return true;
  const std::optional<Linear> form = difference(a, b, margin);
  if (!form) return false;
  if (depth_++ == 0) fuel_ = stepsOfAProof;
  const bool proved =
      provesNonNegative(*form, 0) || (!nonNegative_.empty() && provesNonNegative(*form, 2));
  --depth_;
  return proved;
}

bool Prover::atLeast(ExprId a, Int least) { return atLeast(a, Builder(model_, {}).integer(least)); }

bool Prover::provesNonNegative(const Linear& form, int assumptionsLeft) {
  if (form.atoms.empty()) return form.constant >= 0;
  if (--fuel_ < 0) return false;
  // The newest atom goes first, since its bounds mention only older ones.
  const auto [atom, coefficient] = *form.atoms.rbegin();
  for (const Linear& bound : boundsOfAtom(atom, coefficient > 0 ? End::Low : End::High)) {
    const std::optional<Linear> weaker = replaced(form, atom, bound);
    if (weaker && provesNonNegative(*weaker, assumptionsLeft)) return true;
  }
  for (std::size_t i = 0; assumptionsLeft > 0 && i < nonNegative_.size(); ++i) {
    const auto shared = nonNegative_[i].atoms.find(atom);
    if (shared == nonNegative_[i].atoms.end() || (shared->second > 0) != (coefficient > 0))
      continue;
    const std::optional<Linear> weaker =
        form.plus(nonNegative_[i], -std::max<Int>(1, coefficient / shared->second));
    if (weaker && provesNonNegative(*weaker, assumptionsLeft - 1)) return true;
  }
  return false;
}

std::optional<Linear> Prover::linearBoundOfSet(ExprId set, End end) {
  const Expr& expr = model_[model_.unfolded(set)];
  const auto extreme = [&](Int a, Int b) {
    return end == End::Low ? std::min(a, b) : std::max(a, b);
  };
  if (const Operation* range = expr.as(Op::Range)) {
    const ExprId bound = range->operands[end == End::Low ? 0 : 1];
    return model_[bound].isOpenEnd() ? std::nullopt : std::optional(linearForm(model_, bound));
  }
  if (const auto* literal = expr.as<Literal>();
      literal != nullptr && !literal->value.items().empty()) {
    return constant(
        extreme(literal->value.items().front().asInt(), literal->value.items().back().asInt()));
  }
  if (const Operation* listed = expr.as(Op::SetOf)) {
    Linear bound = linearForm(model_, listed->operands[0]);
    for (const ExprId member : listed->operands) {
      const Linear other = linearForm(model_, member);
      if (other.atoms != bound.atoms) return std::nullopt;
      bound.constant = extreme(bound.constant, other.constant);
    }
    return bound;
  }
  if (end == End::Low && model_.types.is(model_.types.element(expr.type), TypeKind::Enum))
    return constant(1);
  const std::optional<ExprId> larger = extents_.superset(model_.unfolded(set));
  return larger ? linearBoundOfSet(*larger, end) : std::nullopt;
}

std::optional<ExprId> Prover::boundOfSet(ExprId set, End end) {
  const std::optional<Linear> bound = linearBoundOfSet(set, end);
  return bound ? std::optional(termOf(model_, *bound, model_[set].span)) : std::nullopt;
}

std::vector<Linear> Prover::boundsOfOperation(const Operation& node, End end) {
  if (node.operands.empty()) return {};
  const ExprId a = node.operands.front();
  const ExprId b = node.operands.back();
  const bool low = end == End::Low;
  std::vector<Linear> bounds;
  const auto offer = [&](bool holds, std::optional<Linear> bound) {
    if (holds && bound) bounds.push_back(std::move(*bound));
  };
  switch (node.op) {
    case Op::BoolToInt: return {constant(low ? 0 : 1)};
    case Op::Abs:
    case Op::FloorRoot:
    case Op::Cardinality: offer(low, constant(0)); break;
    case Op::Min:
    case Op::Max:
      if (low == (node.op == Op::Max)) return {linearForm(model_, a), linearForm(model_, b)};
      break;
    case Op::NonZero: offer(low && atLeast(a, 0), constant(1)); break;
    case Op::Multiply:
      if (!low) break;
      if (atLeast(a, 0) && atLeast(b, 0)) {
        offer(atLeast(b, 1), linearForm(model_, a));
        offer(atLeast(a, 1), linearForm(model_, b));
        offer(true, constant(0));
      }
      offer(a == b, constant(0));
      break;
    case Op::FloorDivide:
    case Op::TruncDivide:
      offer(atLeast(a, 0) && atLeast(b, 0), low ? constant(0) : linearForm(model_, a));
      break;
    case Op::FloorModulo:
    case Op::TruncRemainder:
      offer(atLeast(b, 0) && (node.op == Op::FloorModulo || atLeast(a, 0)),
            low ? constant(0) : linearForm(model_, b).plus(constant(1), -1));
      break;
    default: break;
  }
  return bounds;
}

std::vector<Linear> Prover::boundsOfAtom(ExprId atom, End end) {
  if (const std::optional<ExprId> set = extents_.ofTerm(atom)) {
    const std::optional<Linear> bound = linearBoundOfSet(*set, end);
    return bound ? std::vector{*bound} : std::vector<Linear>{};
  }
  if (const auto* node = model_[atom].as<Operation>()) return boundsOfOperation(*node, end);
  if (const Fold* sum = model_[atom].as(Reduction::Sum); sum != nullptr && end == End::Low) {
    extents_.bind(sum->clauses);
    if (atLeast(sum->body, 0)) return {constant(0)};
  }
  return {};
}

std::optional<ExprId> Prover::fixedBound(ExprId term, End end, const Clauses& hidden) {
  const auto mustGo = [&](const std::pair<const ExprId, Int>& entry) {
    return !model_[entry.first].isFixed() || dependsOn(model_, entry.first, hidden);
  };
  if (!mustGo({term, 1})) return term;
  std::optional<Linear> form = linearForm(model_, term);
  for (int step = 0; form && step < stepsOfAProof; ++step) {
    const auto entry = std::find_if(form->atoms.rbegin(), form->atoms.rend(), mustGo);
    if (entry == form->atoms.rend()) return termOf(model_, *form, model_[term].span);
    const std::vector<Linear> bounds =
        boundsOfAtom(entry->first, entry->second > 0 ? end : opposite(end));
    if (bounds.empty()) break;
    form = replaced(*form, entry->first, bounds.back());
  }
  return std::nullopt;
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
