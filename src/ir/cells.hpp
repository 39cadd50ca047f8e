// The cells of declarations, where a scalar is its own only cell.
#pragma once

#include <optional>
#include <vector>

#include "ir/model.hpp"

namespace calque::ir {

/// The declaration of which `expr` is the scalar or a cell.
std::optional<DeclId> declarationAt(const Model& model, ExprId expr);
/// The indices of that cell.
std::vector<ExprId> indicesOf(const Model& model, ExprId cell);

}  // namespace calque::ir
