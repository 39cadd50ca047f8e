#include "passes/types/negated_lets.hpp"

#include "ir/traverse.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class NegatedLets {
 public:
  explicit NegatedLets(const Model& model) : model_(model) {
    for (const Item& item : model.items) {
      for (const ExprId root : rootsOf(model, item))
        visit(root, !std::holds_alternative<Constraint>(item.content) && isTruth(root));
    }
    for (const Objective& objective : model.objectives) visit(objective.cost, false);
  }

  std::set<ExprId> found() const {
    std::set<ExprId> lets;
    for (const auto& [id, isNegated] : seen_) {
      if (isNegated && model_[id].as<Let>() != nullptr) lets.insert(id);
    }
    return lets;
  }

 private:
  bool isTruth(ExprId id) const { return model_.types.innermost(model_[id].type) == boolType; }

  /// Whether the truth of `child` can only help that of `parent`.
  bool keepsSign(const Expr& parent, ExprId child) const {
    if (const auto* node = parent.as<Operation>()) {
      if (node->op == Op::Implies || node->op == Op::If) return child != node->operands[0];
      return node->op != Op::Not && node->op != Op::Iff && node->op != Op::BoolToInt &&
             !isComparison(node->op);
    }
    if (const auto* node = parent.as<Call>()) {
      const Function& function = model_.functions[node->function];
      return function.isStandard && function.name != "xor" &&
             (function.name != "<-" || child == node->arguments[0]);
    }
    if (const auto* node = parent.as<Fold>()) return child == node->body;
    return parent.as<Let>() == nullptr || child != parent.as<Let>()->value;
  }

  void visit(ExprId id, bool isNegated) {
    const Expr& expr = model_[id];
    if (!seen_.emplace(id, isNegated).second) return;
    forEachChild(expr.node, [&](ExprId child) {
      visit(child, isNegated || (isTruth(child) && !keepsSign(expr, child)));
    });
    if (const auto* call = expr.as<Call>()) {
      const Function& function = model_.functions[call->function];
      if (function.body && !function.isStandard)
        visit(*function.body, isNegated && !function.isTotal);
    }
  }

  const Model& model_;
  std::set<std::pair<ExprId, bool>> seen_;
};

}  // namespace

std::set<ExprId> negatedLetsOf(const Model& model) { return NegatedLets(model).found(); }

}  // namespace calque::passes
