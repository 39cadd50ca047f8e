#include "backends/asp/cases.hpp"

#include <algorithm>

#include "backends/asp/comparisons.hpp"
#include "backends/asp/shapes.hpp"
#include "ir/builder.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;

constexpr std::size_t mostTestedMembers = 3;

std::vector<Case> combined(const Case& goals, bool needsAll) {
  if (needsAll) return {goals};
  std::vector<Case> cases;
  for (const Goal& goal : goals) cases.push_back({goal});
  return cases;
}

std::vector<Case> ofConnective(const ir::Operation& node, bool truth) {
  const std::vector<ExprId>& operands = node.operands;
  switch (node.op) {
    case Op::Not: return {{{operands[0], !truth}}};
    case Op::Implies: return combined({{operands[0], !truth}, {operands[1], truth}}, !truth);
    case Op::Iff:
      return {{{operands[0], true, true}, {operands[1], truth, true}},
              {{operands[0], false, true}, {operands[1], !truth, true}}};
    case Op::If:
      return {{{operands[0], true, true}, {operands[1], truth}},
              {{operands[0], false, true}, {operands[2], truth}}};
    default: break;
  }
  Case goals;
  for (const ExprId operand : operands) goals.push_back({operand, truth});
  return combined(goals, (node.op == Op::And) == truth);
}

/// Of `f occurs and f = value`, with a fixed value, the equation: its atom says both.
std::optional<ExprId> equationOfOption(const ir::Model& model, const ir::Expr& formula) {
  const ir::Operation* both = formula.as(Op::And);
  if (both == nullptr || both->operands.size() != 2) return std::nullopt;
  const ir::Operation* occurs = model[both->operands[0]].as(Op::Occurs);
  const ir::Operation* equation = model[both->operands[1]].as(Op::Equal);
  if (occurs == nullptr || equation == nullptr) return std::nullopt;
  const std::optional<Cell> option = cellOf(model, occurs->operands[0]);
  if (!option || model[option->array].isFixed()) return std::nullopt;
  const auto says = [&](ExprId cell, ExprId value) {
    return bare(model, cell) == occurs->operands[0] && model[value].isFixed();
  };
  const std::vector<ExprId>& sides = equation->operands;
  if (!says(sides[0], sides[1]) && !says(sides[1], sides[0])) return std::nullopt;
  return both->operands[1];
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
    const std::optional<ir::DeclId> named = declarationOf(model_, set);
    const bool isSum = isSummed(context_, member_);
    if (named && context_.usedSets.contains(*named) && !isSum) return std::nullopt;
    if (const std::optional<std::vector<Limit>> limits = limitsOf(model_, set)) {
      if (isSum && limits->size() == 2) return std::nullopt;
      return within(*limits);
    }
    const ir::Expr& expr = model_[model_.unfolded(set)];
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
  std::optional<ExprId> equivalent = equationOfOption(context.model, expr);
  if (const ir::Operation* membership = expr.as(Op::Member)) {
    equivalent =
        MembershipSpeller(context, expr, membership->operands[0]).spell(membership->operands[1]);
  }
  if (equivalent) return combined({{*equivalent, goal.truth}}, true);
  if (!isConnective(expr)) return std::nullopt;
  return ofConnective(*expr.as<ir::Operation>(), goal.truth);
}

bool isConnective(const ir::Expr& formula) {
  const auto* node = formula.as<ir::Operation>();
  return node != nullptr && node->op >= Op::Not && node->op <= Op::If;
}

bool isRecursive(const ir::Model& model, ExprId formula) {
  return ir::anyNode(model, formula, [&](const ir::Expr& expr) {
    const auto* ref = expr.as<ir::Ref>();
    return ref != nullptr && model[ref->decl].recursive;
  });
}

}  // namespace calque::backends::asp
