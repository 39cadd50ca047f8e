#include "passes/common/likeness.hpp"

#include <algorithm>

#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

bool commutes(Op op) {
  return op == Op::And || op == Op::Or || op == Op::Iff || op == Op::Equal || op == Op::NotEqual ||
         op == Op::Add || op == Op::Multiply || op == Op::Min || op == Op::Max;
}

}  // namespace

/// A bound local is its distance from its binder, and a free one is negative.
Int Likeness::ofLocal(DeclId local) const {
  const auto binder = std::find(bound_.rbegin(), bound_.rend(), local);
  if (binder != bound_.rend()) return binder - bound_.rbegin();
  const auto other = exchanged_.find(local);
  return -1 - static_cast<Int>(indexOf(other == exchanged_.end() ? local : other->second));
}

Likeness::Key Likeness::ofOperation(const Operation& node) {
  const Operation* distance =
      node.op == Op::Abs ? model_[node.operands[0]].as(Op::Subtract) : nullptr;
  Key key;
  for (const ExprId operand : (distance != nullptr ? *distance : node).operands)
    key.push_back(of(operand));
  const bool isMirrored = node.op == Op::Greater || node.op == Op::GreaterEqual;
  if (isMirrored) std::swap(key[0], key[1]);
  if (distance != nullptr || commutes(node.op)) std::sort(key.begin(), key.end());
  key.push_back(static_cast<Int>(isMirrored ? mirrored(node.op) : node.op));
  return key;
}

Likeness::Key Likeness::ofFold(const Clauses& clauses, ExprId body) {
  const std::size_t outside = bound_.size();
  Key key;
  for (const Clause& clause : clauses) {
    key.push_back(of(clause.expr));
    if (clause.binder) bound_.push_back(*clause.binder);
  }
  key.push_back(of(body));
  bound_.resize(outside);
  return key;
}

Int Likeness::of(ExprId expr) {
  const Expr& content = model_[expr];
  Key identity{static_cast<Int>(indexOf(expr))};
  for (const DeclId local : content.freeLocals) identity.push_back(ofLocal(local));
  if (const auto known = known_.find(identity); known != known_.end()) return known->second;

  Key key = identity;
  if (const auto* operation = content.as<Operation>()) {
    key = ofOperation(*operation);
  } else if (const auto* fold = content.as<Fold>()) {
    key = joined(ofFold(fold->clauses, fold->body), {static_cast<Int>(fold->reduction)});
  } else if (content.as<Ref>() != nullptr && !content.freeLocals.empty()) {
    key.front() = -1;
  }
  key.push_back(static_cast<Int>(content.node.index()));
  key.push_back(static_cast<Int>(indexOf(content.type)));
  return known_[identity] = numbers_.emplace(std::move(key), std::ssize(numbers_)).first->second;
}

bool Likeness::isSymmetric(const Clauses& clauses, ExprId body, DeclId a, DeclId b) {
  const Key straight = ofFold(clauses, body);
  exchanged_ = {{a, b}, {b, a}};
  const Key crossed = ofFold(clauses, body);
  exchanged_.clear();
  return straight == crossed;
}

}  // namespace calque::passes
