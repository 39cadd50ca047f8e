// What both encodings of types do to a model's items and view.
#pragma once

#include "passes/pass.hpp"

namespace calque::passes {

/// Before the view comes to show an encoding of the values of `kind`: keeps the source's view and,
/// for a target that prints an output item, makes sure that there is one.
void keepSourceView(ir::Model& model, ir::TypeKind kind, const PassOptions& options);

/// The constant that holds a new enumeration of `members`. It is no item yet.
ir::DeclId enumerated(ir::Model& model, const std::string& name, std::vector<ir::Value> members,
                      Span span);

/// The source's comments on the type `name`, which it takes from among the items.
std::vector<std::string> takeCommentsOn(ir::Model& model, const std::string& name);

/// Puts `added` as early among the items as the declarations that they read allow.
void insertEarly(ir::Model& model, std::vector<ir::Item> added,
                 const std::vector<ir::ExprId>& reads);

}  // namespace calque::passes
