#pragma once

#include <functional>

#include "ir/model.hpp"
#include "support/overloaded.hpp"

namespace calque::ir {

/// The one place that knows the children of each node. Calls `visit` on each, in the order of
/// evaluation, and `bind` on each local when it comes into scope. `node` may be const or not.
template <class AnyNode, class Visit, class Bind>
void forEachChild(AnyNode& node, const Visit& visit, const Bind& bind) {
  std::visit(
      [&]<class Alternative>(Alternative& n) {
        using Plain = std::remove_const_t<Alternative>;
        if constexpr (std::is_same_v<Plain, Operation>) {
          for (auto& operand : n.operands) visit(operand);
        } else if constexpr (std::is_same_v<Plain, Fold>) {
          for (auto& clause : n.clauses) {
            visit(clause.expr);
            if (clause.binder) bind(*clause.binder);
          }
          visit(n.body);
        } else if constexpr (std::is_same_v<Plain, Field>) {
          visit(n.tuple);
        } else if constexpr (std::is_same_v<Plain, Call> || std::is_same_v<Plain, Construct>) {
          for (auto& argument : n.arguments) visit(argument);
        } else if constexpr (std::is_same_v<Plain, Let>) {
          visit(n.value);
          bind(n.local);
          visit(n.condition);
          visit(n.body);
        } else if constexpr (std::is_same_v<Plain, Match>) {
          visit(n.subject);
          for (auto& argument : n.arguments) bind(argument);
          visit(n.body);
        } else {
          static_assert(std::is_same_v<Plain, Literal> || std::is_same_v<Plain, Ref>);
        }
      },
      node);
}

template <class AnyNode, class Visit>
void forEachChild(AnyNode& node, const Visit& visit) {
  forEachChild(node, visit, [](DeclId) {});
}

/// Calls `visit` once on each distinct node under `roots`, children first.
void forEachNode(const Model& model, const std::vector<ExprId>& roots,
                 const std::function<void(ExprId)>& visit);

/// Whether some node under `root` satisfies `test`.
bool anyNode(const Model& model, ExprId root, const std::function<bool(const Expr&)>& test);

/// The expressions that a declaration, an item or the whole model holds directly.
std::vector<ExprId> rootsOf(const Decl& decl);
std::vector<ExprId> rootsOf(const Model& model, const Item& item);
std::vector<ExprId> rootsOf(const Model& model);

/// Replaces each of those expressions by `replace` of it.
void replaceRoots(Decl& decl, const std::function<ExprId(ExprId)>& replace);
void replaceRoots(Model& model, const std::function<ExprId(ExprId)>& replace);

/// The generators over all cells of an array, and its `where` as a filter.
Clauses cellClauses(const Decl& decl);

}  // namespace calque::ir
