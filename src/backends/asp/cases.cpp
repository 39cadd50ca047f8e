#include "backends/asp/cases.hpp"

#include <algorithm>

#include "backends/asp/comparisons.hpp"
#include "backends/asp/literals.hpp"
#include "backends/asp/shapes.hpp"
#include "ir/builder.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;

constexpr std::size_t mostTestedMembers = 3;

constexpr bool isConnective(Op op) { return op >= Op::Not && op <= Op::If; }

std::vector<Case> combined(const Case& goals, bool needsAll) {
  if (needsAll) return {goals};
  std::vector<Case> cases;
  for (const Goal& goal : goals) cases.push_back({goal});
  return cases;
}

/// Whether `formula` is `f occurs` and `conjuncts` hold `f = value` with a fixed value. The atom of
/// that equation says both.
bool isImpliedOccurrence(const ir::Model& model, ExprId formula,
                         const std::vector<ExprId>& conjuncts) {
  const ir::Operation* occurs = model[formula].as(Op::Occurs);
  const std::optional<Cell> option =
      occurs != nullptr ? cellOf(model, occurs->operands[0]) : std::nullopt;
  if (!option || model[option->array].isFixed()) return false;
  const auto says = [&](ExprId cell, ExprId value) {
    return bare(model, cell) == occurs->operands[0] && model[value].isFixed();
  };
  return std::any_of(conjuncts.begin(), conjuncts.end(), [&](ExprId conjunct) {
    const ir::Operation* equation = model[conjunct].as(Op::Equal);
    return equation != nullptr && (says(equation->operands[0], equation->operands[1]) ||
                                   says(equation->operands[1], equation->operands[0]));
  });
}

/// Whether clingo may remark on an undefined operation, if it grounds `formula` without its guard.
bool mayDrawRemark(const ir::Model& model, ExprId formula) {
  return ir::anyNode(model, formula, [&](const ir::Expr& expr) {
    const auto* node = expr.as<ir::Operation>();
    if (node != nullptr && ir::isDivision(node->op))
      return model.integerOf(node->operands[1]).value_or(0) == 0;
    return expr.as(ir::Reduction::Minimum) != nullptr || expr.as(ir::Reduction::Maximum) != nullptr;
  });
}

std::vector<Case> ofConnective(const ir::Model& model, const ir::Operation& node, bool truth) {
  const std::vector<ExprId>& operands = node.operands;
  switch (node.op) {
    case Op::Not: return {{{operands[0], !truth}}};
    case Op::Implies: return combined({{operands[0], !truth}, {operands[1], truth}}, !truth);
    case Op::Iff:
      return {{{operands[0], true, true}, {operands[1], truth, true}},
              {{operands[0], false, true}, {operands[1], !truth, true}}};
    case Op::If:
      // Where the guard fails, so does the whole, whatever becomes of the guarded formula there.
      if (!truth && model.is(operands[2], false) && !mayDrawRemark(model, operands[1]))
        return combined({{operands[0], false}, {operands[1], false}}, false);
      return {{{operands[0], true, true}, {operands[1], truth}},
              {{operands[0], false, true}, {operands[2], truth}}};
    default: break;
  }
  Case goals;
  for (const ExprId operand : operands) {
    if (node.op == Op::And && isImpliedOccurrence(model, operand, operands)) continue;
    goals.push_back({operand, truth});
  }
  return combined(goals, (node.op == Op::And) == truth);
}

/// The quantifier that says the same as `formula`, if that asks whether a count is 0.
std::optional<Goal> asExistence(Context& context, const ir::Expr& formula) {
  ir::Model& model = context.model;
  const auto* node = formula.as<ir::Operation>();
  if (node == nullptr || !ir::isComparison(node->op)) return std::nullopt;
  const ir::Fold* count = model[node->operands[0]].as(ir::Reduction::Sum);
  if (count == nullptr || model.integerOf(count->body) != 1 ||
      context.joins.isRepeated(node->operands[0]))
    return std::nullopt;
  const std::optional<Int> limit = model.integerOf(node->operands[1]);
  const std::optional<bool> isSome = limit ? saysSome(node->op, *limit) : std::nullopt;
  if (!isSome) return std::nullopt;
  const ir::Builder build(model, formula.span);
  return Goal{build.fold(ir::Reduction::Exists, count->clauses, build.boolean(true)), *isSome};
}

/// Says that a term is a member of a set by comparisons, where that is simpler than an atom.
class MembershipSpeller {
 public:
  MembershipSpeller(Context& context, const ir::Expr& membership, ExprId member)
      : context_(context),
        model_(context.model),
        build_(model_, membership.span),
        member_(member) {}

  std::optional<ExprId> spell(ExprId set) const {
    const std::optional<ir::DeclId> named = ir::declarationAt(model_, set);
    const bool isSum = isSummed(context_, member_);
    if (named && context_.usedSets.contains(*named) && !isSum) return std::nullopt;
    if (const std::optional<std::vector<Limit>> limits = limitsOf(model_, set)) {
      if (isSum && limits->size() == 2) return std::nullopt;
      return within(*limits);
    }
    const ir::Expr& expr = model_[plainSet(model_, set)];
    if (const auto* literal = expr.as<ir::Literal>()) return amongValues(literal->value);
    const auto* node = expr.as<ir::Operation>();
    return node != nullptr ? ofOperation(*node) : std::nullopt;
  }

 private:
  ExprId test(Op op, ExprId other) const { return build_.operation(op, {member_, other}); }

  ExprId within(const std::vector<Limit>& limits) const {
    std::vector<ExprId> tests;
    tests.reserve(limits.size());
    for (const Limit& limit : limits) tests.push_back(test(limit.op, limit.value));
    return build_.operation(Op::And, tests);
  }

  std::optional<ExprId> amongValues(const ir::Value& set) const {
    if (set.items().size() > mostTestedMembers) return std::nullopt;
    std::vector<ExprId> tests;
    for (const ir::Value& value : set.items()) {
      tests.push_back(test(Op::Equal, build_.literal(value, model_[member_].type)));
    }
    return build_.operation(Op::Or, tests);
  }

  std::optional<ExprId> ofOperation(const ir::Operation& set) const {
    const std::vector<ExprId>& parts = set.operands;
    if (set.op == Op::If) {
      return build_.operation(Op::If,
                              {parts[0], test(Op::Member, parts[1]), test(Op::Member, parts[2])});
    }
    const bool isShortList = set.op == Op::SetOf && parts.size() <= mostTestedMembers;
    if (!isShortList && set.op != Op::Union) return std::nullopt;
    std::vector<ExprId> tests;
    tests.reserve(parts.size());
    for (const ExprId part : parts)
      tests.push_back(test(isShortList ? Op::Equal : Op::Member, part));
    return build_.operation(Op::Or, tests);
  }

  Context& context_;
  ir::Model& model_;
  ir::Builder build_;
  ExprId member_;
};

}  // namespace

std::optional<std::vector<Case>> takenApart(Context& context, Goal goal) {
  const ir::Expr& expr = context.model[goal.formula];
  if (const auto* literal = expr.as<ir::Literal>()) {
    return combined({}, literal->value.asBool() == goal.truth);
  }
  if (const ir::Operation* membership = expr.as(Op::Member)) {
    const MembershipSpeller speller(context, expr, membership->operands[0]);
    const std::optional<ExprId> spelt = speller.spell(membership->operands[1]);
    if (spelt) return combined({{*spelt, goal.truth}}, true);
  }
  if (const std::optional<Goal> some = asExistence(context, expr)) {
    return combined({{some->formula, some->truth == goal.truth}}, true);
  }
  const auto* node = expr.as<ir::Operation>();
  if (node == nullptr || !isConnective(node->op)) return std::nullopt;
  return ofConnective(context.model, *node, goal.truth);
}

bool isRecursive(const ir::Model& model, ExprId formula) {
  return ir::anyNode(model, formula, [&](const ir::Expr& expr) {
    const auto* ref = expr.as<ir::Ref>();
    return ref != nullptr && model[ref->decl].recursive;
  });
}

}  // namespace calque::backends::asp
