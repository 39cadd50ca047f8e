#include "verify/stray_indices.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <map>
#include <set>
#include "ir/evaluator.hpp"

namespace calque::verifying {

using ir::ExprId;
using ir::Op;

namespace {

constexpr std::size_t mostVisitedNodes = 2'000'000;

/// Throws the stray index as an `Error`, since nothing else ends the evaluator's loops early.
class IndexFinder {
 public:
  struct Found : Error {
    using Error::Error;
  };

  explicit IndexFinder(const ir::Model& model) : model_(model), evaluator_(model) {}

  /// `id` is a formula that must hold, or a term that must have a value.
  void visit(ExprId id) {
    const ir::Expr& expr = model_[id];
    if (++visited_ > mostVisitedNodes) throw Error(expr.span, "this model is too large to search");
    if (const auto* fold = expr.as<ir::Fold>()) return visitFold(*fold);
    if (const auto* node = expr.as<ir::Operation>()) return visitOperation(expr, *node);
    if (const auto* let = expr.as<ir::Let>()) {
      visitTerm(let->value);
      return visit(let->body);
    }
    if (const auto* call = expr.as<ir::Call>()) {
      for (const ExprId argument : call->arguments) visitTerm(argument);
    }
  }

 private:
  /// A formula inside another may be false.
  void visitTerm(ExprId id) {
    if (model_[id].type != ir::boolType) visit(id);
  }

  bool isKnown(ExprId id) const {
    const ir::Expr& expr = model_[id];
    return expr.stage <= ir::Stage::Data &&
           std::includes(bound_.begin(), bound_.end(), expr.freeLocals.begin(),
                         expr.freeLocals.end());
  }

  void visitFold(const ir::Fold& fold) {
    if (fold.reduction == ir::Reduction::Exists) return;
    const std::set<ir::DeclId> outer = bound_;
    bool areClausesKnown = true;
    for (const ir::Clause& clause : fold.clauses) {
      areClausesKnown = areClausesKnown && isKnown(clause.expr);
      if (clause.binder) bound_.insert(*clause.binder);
    }
    if (areClausesKnown) {
      evaluator_.forEachBinding(fold.clauses, [&](bool) {
        fold.reduction == ir::Reduction::Forall ? visit(fold.body) : visitTerm(fold.body);
      });
    }
    bound_ = outer;
  }

  void visitOperation(const ir::Expr& expr, const ir::Operation& node) {
    const std::vector<ExprId>& operands = node.operands;
    switch (node.op) {
      case Op::Default:
      case Op::IsDefined: return;
      case Op::Annotated: return visit(operands[0]);
      case Op::If:
        if (isKnown(operands[0])) visit(operands[evaluator_.holds(operands[0]) ? 1 : 2]);
        return;
      case Op::And:
      case Op::Require:
        for (const ExprId operand : operands) visit(operand);
        return;
      default:
        for (const ExprId operand : operands) visitTerm(operand);
        if (node.op == Op::Index) checkIndices(expr.span, operands);
    }
  }

  void checkIndices(Span span, const std::vector<ExprId>& operands) {
    const auto* array = model_[operands[0]].as<ir::Ref>();
    if (array == nullptr || model_[array->decl].role == ir::Role::Local) return;
    const auto [shape, isNew] = shapes_.try_emplace(array->decl);
    if (isNew) shape->second = evaluator_.shapeOf(operands[0]);
    for (std::size_t i = 1; shape->second && i < operands.size(); ++i) {
      const ir::Value& set = (*shape->second)[i - 1];
      const ir::Evaluator::Result index =
          isKnown(operands[i]) ? evaluator_.evaluate(operands[i]) : std::nullopt;
      if (!index || set.find(*index)) continue;
      const std::string extent = set.size() == 0
                                     ? "it is empty"
                                     : fmt::format("it runs from {} to {}", set.item(0).asInt(),
                                                   set.item(set.size() - 1).asInt());
      throw Found(span,
                  fmt::format("this constraint cannot hold, because '{}' has no index {} here; {}",
                              model_[array->decl].name, index->asInt(), extent));
    }
  }

  const ir::Model& model_;
  ir::Evaluator evaluator_;
  std::set<ir::DeclId> bound_;
  std::map<ir::DeclId, std::optional<std::vector<ir::Value>>> shapes_;
  std::size_t visited_ = 0;
};

}  // namespace

std::optional<Diagnostic> findStrayIndex(const ir::Model& model) {
  try {
    IndexFinder finder(model);
    for (const ir::Item& item : model.items) {
      if (const auto* constraint = std::get_if<ir::Constraint>(&item.content))
        finder.visit(constraint->condition);
    }
  } catch (const IndexFinder::Found& found) {
    return Diagnostic{Severity::Warning, found.diagnostic().span, found.what()};
  } catch (const Error&) {
    return std::nullopt;
  }
  return std::nullopt;
}

}  // namespace calque::verifying
