#pragma once

#include "ir/builder.hpp"
#include "ir/traverse.hpp"

namespace calque::passes {

/// The generators and fixed conditions under which a node is evaluated.
using Context = ir::Clauses;

/// Calls `visit` on each child of `node` with the context in which it is evaluated.
template <class AnyNode, class Visit>
void forEachChildIn(ir::Model& model, AnyNode& node, Context context, const Visit& visit) {
  auto* operation = std::get_if<ir::Operation>(&node);
  if (auto* fold = std::get_if<ir::Fold>(&node)) {
    for (auto& clause : fold->clauses) {
      const ir::Clause original = clause;
      visit(clause.expr, context);
      if (model[original.expr].isFixed()) context.push_back(original);
    }
    visit(fold->body, context);
  } else if (operation != nullptr && operation->op == ir::Op::If &&
             model[operation->operands[0]].isFixed()) {
    const ir::ExprId condition = operation->operands[0];
    visit(operation->operands[0], context);
    context.push_back(ir::Clause::filter(condition));
    visit(operation->operands[1], context);
    context.back().expr =
        ir::Builder(model, model[condition].span).operation(ir::Op::Not, {condition});
    visit(operation->operands[2], context);
  } else if (operation == nullptr || operation->op != ir::Op::Hull) {
    ir::forEachChild(node, [&](auto& child) { visit(child, context); });
  }
}

/// The conjuncts of a formula, however they are bracketed.
std::vector<ir::ExprId> conjunctsOf(const ir::Model& model, ir::ExprId formula);

/// The declaration of which `expr` is the scalar or a cell.
std::optional<ir::DeclId> declarationAt(const ir::Model& model, ir::ExprId expr);
/// The indices of that cell.
std::vector<ir::ExprId> indicesOf(const ir::Model& model, ir::ExprId cell);

/// Moves each declaration up, as far as is needed for it to come before its uses.
void declareBeforeUse(ir::Model& model);

}  // namespace calque::passes
