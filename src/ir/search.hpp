// What the nodes of a search tree say.
#pragma once

#include <optional>
#include <string>

#include "ir/model.hpp"

namespace calque::ir {

/// The first node that reads the solver's bounds or the content of a reference.
std::optional<ExprId> firstStateRead(const Model& model, ExprId expr);
/// The first node whose effect depends on the order of search.
std::optional<ExprId> firstOrderedStep(const Model& model, ExprId expr);
/// Such a node for a message: "once".
std::string describeStep(const Model& model, ExprId step);

/// Whether `set` is the range between the current bounds of `term`.
bool isCurrentRange(const Model& model, ExprId set, ExprId term);

/// Whether no two leaves of `goal` can have an assignment in common.
bool hasDisjointLeaves(const Model& model, ExprId goal);

}  // namespace calque::ir
