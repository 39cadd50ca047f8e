#include "passes/types/pruning.hpp"

#include <map>

#include "ir/traverse.hpp"
#include "passes/types/maker.hpp"

namespace calque::passes {
namespace {

using namespace ir;

class TestPruner {
 public:
  explicit TestPruner(Model& model) : model_(model) {}

  ExprId pruned(ExprId id) {
    const std::size_t outer = learnt_.size();
    const ExprId result = rebuilt(id);
    forgetFrom(outer);
    const auto fact = facts_.find(result);
    return fact != facts_.end() ? at(id).boolean(fact->second) : result;
  }

 private:
  Maker at(ExprId id) const { return {model_, model_[id].span}; }

  void forgetFrom(std::size_t count) {
    for (; learnt_.size() > count; learnt_.pop_back()) facts_.erase(learnt_.back());
  }

  /// A fixed test may end a recursion, so only another that `guards` as it does can stand for it.
  void assume(ExprId formula, bool truth, bool guards = false) {
    const Expr& expr = model_[formula];
    if (expr.isFixed() && !guards) return;
    if (const Operation* parts = expr.as(truth ? Op::And : Op::Or)) {
      for (const ExprId part : parts->operands) assume(part, truth, guards);
    } else if (const Operation* negation = expr.as(Op::Not)) {
      assume(negation->operands[0], !truth, guards);
    } else if (expr.as(Op::Unknown) == nullptr && facts_.emplace(formula, truth).second) {
      learnt_.push_back(formula);
      if (definitions_.contains(formula)) assume(definitions_.at(formula), truth);
    }
  }

  ExprId prunedWhere(ExprId condition, bool truth, ExprId id) {
    const std::size_t outer = learnt_.size();
    assume(condition, truth, model_[condition].isFixed());
    const ExprId result = pruned(id);
    forgetFrom(outer);
    return result;
  }

  ExprId conditional(const Operation& node, const Maker& make) {
    const ExprId condition = pruned(node.operands[0]);
    const ExprId then = prunedWhere(condition, true, node.operands[1]);
    const ExprId otherwise = prunedWhere(condition, false, node.operands[2]);
    const Operation* negation = model_[condition].as(Op::Not);
    if (negation != nullptr && model_[otherwise].as(Op::If) == nullptr)
      return make.choice(negation->operands[0], otherwise, then);
    return make.choice(condition, then, otherwise);
  }

  ExprId junction(const Operation& node, const Maker& make) {
    std::vector<ExprId> parts;
    for (const ExprId operand : node.operands) {
      parts.push_back(pruned(operand));
      assume(parts.back(), node.op == Op::And);
    }
    return node.op == Op::And ? make.all(parts) : make.any(parts);
  }

  /// Moves the conditions around `value` into `condition`.
  void gatherConditions(ExprId& condition, ExprId& value) const {
    while (const Operation* required = model_[value].as(Op::Require)) {
      condition = at(value).all({condition, required->operands[0]});
      value = required->operands[1];
    }
  }

  ExprId let(Let node, const Maker& make) {
    const Operation* declared = model_[node.value].as(Op::Within);
    const bool isPlain = declared == nullptr && model_[node.value].as(Op::Unknown) == nullptr &&
                         model_[node.local].annotations.empty();
    node.value = pruned(node.value);
    if (model_[node.local].type == boolType) definitions_[make.ref(node.local)] = node.value;
    node.condition = pruned(node.condition);
    assume(node.condition, true);
    node.body = pruned(node.body);
    gatherConditions(node.condition, node.body);
    if (isPlain && model_.is(node.condition, true)) {
      if (model_[node.local].name.empty()) return node.body;
      if (node.body == make.ref(node.local)) return node.value;
    }
    return make.typed(node, boolType);
  }

  ExprId rebuilt(ExprId id) {
    const Expr& expr = model_[id];
    const Maker make = at(id);
    if (const auto* node = expr.as<Let>()) return let(*node, make);
    // A filter that became fixed would change the type of its list.
    if (const auto* node = expr.as<Fold>())
      return make.fold(node->reduction, node->clauses, pruned(node->body));
    if (const Operation* node = expr.as(Op::If)) return conditional(*node, make);
    if (expr.as(Op::And) != nullptr || expr.as(Op::Or) != nullptr)
      return junction(*expr.as<Operation>(), make);
    Node copy = expr.node;
    forEachChild(copy, [&](ExprId& child) { child = pruned(child); });
    auto* node = std::get_if<Operation>(&copy);
    if (node != nullptr && node->op == Op::Not) return make.negation(node->operands[0]);
    if (node != nullptr && node->op == Op::Concat) return make.concatenation(node->operands);
    if (node != nullptr && node->op == Op::Require) {
      gatherConditions(node->operands[0], node->operands[1]);
      return make.provided(node->operands[0], node->operands[1]);
    }
    return make.typed(std::move(copy), expr.type);
  }

  Model& model_;
  std::map<ExprId, bool> facts_;
  /// The keys of `facts_`, the innermost last.
  std::vector<ExprId> learnt_;
  /// Of the Boolean locals.
  std::map<ExprId, ExprId> definitions_;
};

}  // namespace

void pruneRepeatedTests(Model& model) {
  // Elsewhere a formula that is not true need not be false.
  if (model.semantics != Semantics::Relational) return;
  TestPruner pruner(model);
  for (Item& item : model.items) {
    if (auto* constraint = std::get_if<Constraint>(&item.content))
      constraint->condition = pruner.pruned(constraint->condition);
  }
  for (std::size_t index = 0; index < model.functions.size(); ++index) {
    Function& function = model.functions[static_cast<FunctionId>(index)];
    // The lets of a total function hold at the root, and its other conditions do not.
    if (function.body && !function.isStandard && !function.isTotal)
      function.body = pruner.pruned(*function.body);
  }
  for (ExprId& part : model.output) part = pruner.pruned(part);
}

}  // namespace calque::passes
