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

/// A context split into one generator and the other clauses, of which none reads its binder.
struct Singled {
  ir::Clause generator;
  Context rest;
};
/// Nothing unless `term` is the binder of such a generator.
std::optional<Singled> singleOut(const ir::Model& model, const Context& context, ir::ExprId term);

}  // namespace calque::passes
