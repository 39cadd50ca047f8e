#include "verify/violation.hpp"

#include <fmt/core.h>

#include "ir/domains.hpp"
#include "ir/notation.hpp"
#include "support/text.hpp"

namespace calque::verifying {
namespace {

using ir::ExprId;
using ir::Op;

class Explainer {
 public:
  Explainer(const ir::Model& model, const ir::Assignment& variables)
      : model_(model), evaluator_(model, variables) {}

  std::optional<Diagnostic> run() {
    for (const ir::Item& item : model_.items) {
      if (const auto* declaration = std::get_if<ir::Declaration>(&item.content)) {
        if (std::optional<Diagnostic> fault = ofVariable(declaration->decl)) return fault;
      } else if (const auto* constraint = std::get_if<ir::Constraint>(&item.content)) {
        if (!evaluator_.holds(constraint->condition)) return narrowed(constraint->condition);
      }
    }
    for (const ir::Objective& objective : model_.objectives) {
      if (!evaluator_.evaluate(objective.cost)) {
        return Diagnostic{.span = model_[objective.cost].span, .message = "the cost is undefined"};
      }
    }
    if (model_.search && !evaluator_.holds(*model_.search)) return narrowed(*model_.search);
    return std::nullopt;
  }

 private:
  std::optional<Diagnostic> ofVariable(ir::DeclId id) {
    const ir::Decl& decl = model_[id];
    if (decl.role != ir::Role::Variable) return std::nullopt;
    const ir::Evaluator::Result value = evaluator_.valueOf(id);
    const std::optional<std::string> fault =
        value ? ir::domainViolation(model_, evaluator_, id, *value)
              : "the value of '" + decl.name + "' is undefined";
    if (!fault) return std::nullopt;
    return Diagnostic{.span = decl.span, .message = *fault};
  }

  /// `formula` does not hold.
  Diagnostic narrowed(ExprId formula) {
    const ir::Expr& expr = model_[formula];
    if (const ir::Fold* each = expr.as(ir::Reduction::Forall)) {
      if (std::optional<Diagnostic> fault = ofInstance(*each)) return *fault;
    } else if (const auto* node = expr.as<ir::Operation>()) {
      for (const ExprId part : neededParts(*node)) {
        // Equal nodes share one span, so that of a mere name or literal may be anywhere.
        const bool isPlaced =
            model_[part].as<ir::Ref>() == nullptr && model_[part].as<ir::Literal>() == nullptr;
        if (isPlaced && !evaluator_.holds(part)) return narrowed(part);
      }
    }
    const std::string bindings = bindings_.empty() ? "" : " for " + join(bindings_, ", ");
    return {.span = expr.span,
            .message = "the solution violates this constraint" + bindings + sidesOf(expr)};
  }

  /// The operands that must hold if `node` is to.
  std::vector<ExprId> neededParts(const ir::Operation& node) {
    const std::vector<ExprId>& operands = node.operands;
    switch (node.op) {
      case Op::And: return operands;
      case Op::Post:
      case Op::Annotated: return {operands[0]};
      case Op::Implies: return {operands[1]};
      case Op::If: return {operands[evaluator_.holds(operands[0]) ? 1 : 2]};
      default: return {};
    }
  }

  std::optional<Diagnostic> ofInstance(const ir::Fold& each) {
    std::optional<Diagnostic> fault;
    evaluator_.forEachBinding(each.clauses, [&](bool) {
      if (fault || evaluator_.holds(each.body)) return;
      for (const ir::Clause& clause : each.clauses) {
        if (!clause.binder) continue;
        const ir::Decl& binder = model_[*clause.binder];
        bindings_.push_back(binder.name + " = " +
                            textOf(evaluator_.valueOf(*clause.binder), binder.type));
      }
      fault = narrowed(each.body);
    });
    return fault;
  }

  std::string textOf(const ir::Evaluator::Result& value, ir::TypeId type) const {
    return value ? ir::inSourceNotation(model_, *value, type) : "undefined";
  }

  std::string sidesOf(const ir::Expr& expr) {
    const auto* node = expr.as<ir::Operation>();
    if (node == nullptr || !(ir::isComparison(node->op) || node->op == Op::Member)) return "";
    const auto side = [&](std::size_t i) {
      return textOf(evaluator_.evaluate(node->operands[i]), model_[node->operands[i]].type);
    };
    if (node->op == Op::Member) return ": the value is " + side(0);
    return fmt::format(": its sides are {} and {}", side(0), side(1));
  }

  const ir::Model& model_;
  ir::Evaluator evaluator_;
  std::vector<std::string> bindings_;
};

}  // namespace

std::optional<Diagnostic> violationOf(const ir::Model& model, const ir::Assignment& variables) {
  return Explainer(model, variables).run();
}

}  // namespace calque::verifying
