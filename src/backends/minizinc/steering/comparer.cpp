#include "backends/minizinc/steering/comparer.hpp"

#include <algorithm>

#include "ir/traverse.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::minizinc {

using namespace ir;

Comparer::Comparer(const Model& model) : model_(model), ranges_(model), evaluator_(model) {
  forEachNode(model, rootsOf(model), [&](ExprId id) {
    if (const auto* let = model[id].as<Let>()) valueOfLocal_.emplace(let->local, let->value);
    const auto* fold = model[id].as<Fold>();
    if (fold == nullptr) return;
    for (const Clause& clause : fold->clauses) {
      if (clause.binder) setOfBinder_.emplace(*clause.binder, clause.expr);
    }
  });
}

void Comparer::Assumption::add(ExprId condition, bool truth) {
  if (comparer_.model_[condition].isFixed()) comparer_.assume(condition, truth);
}

void Comparer::assume(ExprId condition, bool truth) {
  const auto* node = model_[condition].as<Operation>();
  if (node == nullptr) return;
  if (node->op == Op::Not) return assume(node->operands[0], !truth);
  if (node->op == (truth ? Op::And : Op::Or)) {
    for (const ExprId operand : node->operands) assume(operand, truth);
  }
  const bool isMembership = node->op == Op::Member && truth;
  if (!isMembership && !isComparison(node->op)) return;
  const ExprId left = node->operands[0];
  const ExprId right = node->operands[1];
  if (!model_.types.isOrdinal(model_[left].type)) return;
  const auto order = [&](ExprId lesser, ExprId greater, long double gap) {
    facts_.push_back(sumOf(greater).plus(sumOf(lesser), -1).plus({{}, gap}, -1));
  };
  if (isMembership) {
    if (const Operation* range = model_[resolved(right)].as(Op::Range)) {
      order(range->operands[0], left, 0);
      order(left, range->operands[1], 0);
    }
    return;
  }
  const Op op = truth ? node->op : negated(node->op);
  const bool differ = op == Op::NotEqual;
  if (op == Op::Less || (differ && isBelow(left, right))) order(left, right, 1);
  if (op == Op::Greater || (differ && isBelow(right, left))) order(right, left, 1);
  if (op == Op::LessEqual || op == Op::Equal) order(left, right, 0);
  if (op == Op::GreaterEqual || op == Op::Equal) order(right, left, 0);
}

std::optional<ExprId> Comparer::valueOf(DeclId local) const {
  const auto value = valueOfLocal_.find(local);
  return value == valueOfLocal_.end() ? std::nullopt : std::optional(value->second);
}

ExprId Comparer::resolved(ExprId expr) const {
  expr = model_.unfolded(expr);
  const Expr& node = model_[expr];
  if (const Operation* cast = node.as(Op::Cast)) {
    const TypeId from = model_[cast->operands[0]].type;
    const bool keepsNumbers =
        model_.types.isOrdinal(node.type) ||
        (model_.types.is(node.type, TypeKind::Set) && model_.types.is(from, TypeKind::Set));
    return keepsNumbers ? resolved(cast->operands[0]) : expr;
  }
  if (!node.isFixed()) return expr;
  if (const Operation* within = node.as(Op::Within)) return resolved(within->operands[0]);
  const auto value = node.as<Ref>() != nullptr ? valueOf(node.as<Ref>()->decl) : std::nullopt;
  return value && !model_.types.is(node.type, TypeKind::Array) ? resolved(*value) : expr;
}

std::optional<ExprId> Comparer::setAround(ExprId term) const {
  if (const Operation* cell = model_[term].as(Op::Index)) term = cell->operands[0];
  const auto* ref = model_[term].as<Ref>();
  if (ref == nullptr) return std::nullopt;
  if (setOfBinder_.contains(ref->decl)) return setOfBinder_.at(ref->decl);
  const Domain& domain = model_[ref->decl].domain;
  if (const auto* element = std::get_if<ElementOf>(&domain)) return element->set;
  if (const auto* subset = std::get_if<SubsetOf>(&domain)) return subset->universe;
  const std::optional<ExprId> value = valueOf(ref->decl);
  if (!value) return std::nullopt;
  if (const Operation* unknown = model_[*value].as(Op::Unknown)) return unknown->operands[0];
  if (const Operation* within = model_[*value].as(Op::Within)) return within->operands[1];
  return setAround(*value);
}

std::optional<Value> Comparer::known(ExprId expr) {
  if (!model_.isKnown(expr)) return std::nullopt;
  try {
    return evaluator_.evaluate(expr);
  } catch (const Error&) {
    // MiniZinc reports it, if it gets there.
    return std::nullopt;
  }
}

Comparer::Sum Comparer::Sum::plus(const Sum& other, long double factor) const {
  Sum result = *this;
  result.constant += factor * other.constant;
  for (const auto& [term, multiple] : other.terms) {
    result.terms[term] += factor * multiple;
    if (result.terms[term] == 0) result.terms.erase(term);
  }
  return result;
}

Comparer::Sum Comparer::sumOf(ExprId term) {
  term = resolved(term);
  const Expr& expr = model_[term];
  if (const std::optional<Value> value = expr.isOpenEnd() ? std::nullopt : known(term)) {
    return {{}, static_cast<long double>(value->asInt())};
  }
  if (const Operation* minus = expr.as(Op::Negate))
    return Sum{}.plus(sumOf(minus->operands[0]), -1);
  const auto* node = expr.as<Operation>();
  if (node == nullptr || node->op < Op::Add || node->op > Op::Multiply) return {{{term, 1}}};
  const Sum left = sumOf(node->operands[0]);
  const Sum right = sumOf(node->operands[1]);
  if (node->op != Op::Multiply) return left.plus(right, node->op == Op::Add ? 1 : -1);
  if (left.terms.empty()) return Sum{}.plus(right, left.constant);
  if (right.terms.empty()) return Sum{}.plus(left, right.constant);
  return {{{term, 1}}};
}

std::vector<Comparer::Sum> Comparer::factsAbout(ExprId term) {
  std::vector<Sum> facts;
  std::copy_if(facts_.begin(), facts_.end(), std::back_inserter(facts),
               [&](const Sum& fact) { return fact.terms.contains(term); });
  const std::optional<ExprId> set = setAround(term);
  if (const Operation* range = set ? model_[resolved(*set)].as(Op::Range) : nullptr) {
    const Sum itself{{{term, 1}}};
    facts.push_back(itself.plus(sumOf(range->operands[0]), -1));
    facts.push_back(sumOf(range->operands[1]).plus(itself, -1));
  }
  return facts;
}

bool Comparer::isNonNegativeByRanges(const Sum& sum) {
  long double least = sum.constant;
  for (const auto& [term, multiple] : sum.terms) {
    const Interval values = ranges_.of(term);
    const Int end = multiple > 0 ? values.low : values.high;
    if (end == Interval::infinity || end == -Interval::infinity) return false;
    least += multiple * static_cast<long double>(end);
  }
  return least >= 0;
}

/// Each step cancels a term against a fact.
bool Comparer::isNonNegative(const Sum& sum, int steps) {
  if (isNonNegativeByRanges(sum)) return true;
  constexpr std::size_t mostTerms = 4;
  if (steps == 0 || sum.terms.size() > mostTerms) return false;
  for (const auto& [term, multiple] : sum.terms) {
    for (const Sum& fact : factsAbout(term)) {
      const auto same = fact.terms.find(term);
      if (same == fact.terms.end() || multiple * same->second < 0) continue;
      if (isNonNegative(sum.plus(fact, -multiple / same->second), steps - 1)) return true;
    }
  }
  return false;
}

bool Comparer::isBelow(ExprId lesser, ExprId greater, Int gap) {
  return isNonNegative(
      sumOf(greater).plus(sumOf(lesser), -1).plus({{}, static_cast<long double>(gap)}, -1));
}

bool Comparer::isAtLeast(ExprId term, Int least) {
  return isNonNegative(sumOf(term).plus({{}, static_cast<long double>(least)}, -1));
}

bool Comparer::isAtMost(ExprId term, Int most) {
  return isNonNegative(Sum{{}, static_cast<long double>(most)}.plus(sumOf(term), -1));
}

}  // namespace calque::backends::minizinc
