// Edits the list of a model's items.
#pragma once

#include <functional>

#include "passes/common/context.hpp"

namespace calque::passes {

ir::DeclId appendDeclaration(ir::Model& model, ir::Decl decl, std::string description = {});
/// With the type that `cell` and the dimensions give it.
ir::DeclId appendArray(ir::Model& model, ir::Decl decl, ir::TypeId cell);
/// Unless it is `true`.
void appendConstraint(ir::Model& model, ir::ExprId condition);

/// Makes one paragraph of the items from `first` on, and gives that first one.
ir::Item& groupFrom(ir::Model& model, std::size_t first);
/// Appends `item` after the items from `first` on, which serve it and go under its comments.
void appendUnderComments(ir::Model& model, std::size_t first, ir::Item item);
void addToDescription(ir::Item& item, const std::string& remark);

/// Moves each declaration up, as far as is needed for it to come before its uses.
void declareBeforeUse(ir::Model& model);

using RootRule = std::function<ir::ExprId(ir::ExprId root, const Context&)>;
/// Replaces each constraint, definition and cost of an expanded model. `replace` appends no item.
void replaceInProblem(ir::Model& model, const RootRule& replace);

}  // namespace calque::passes
