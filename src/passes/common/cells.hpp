#pragma once

#include <span>

#include "ir/model.hpp"

namespace calque::passes {

/// The declaration of which `expr` is the scalar or a cell.
std::optional<ir::DeclId> declarationAt(const ir::Model& model, ir::ExprId expr);
/// The indices of that cell.
std::vector<ir::ExprId> indicesOf(const ir::Model& model, ir::ExprId cell);
/// `definition`, which is in terms of the binders of `array`, for the cell at `indices`.
ir::ExprId atIndices(ir::Model& model, ir::ExprId definition, ir::DeclId array,
                     const std::vector<ir::ExprId>& indices);

std::vector<ir::ExprId> setsOf(std::span<const ir::Dimension> dimensions);
/// The usual name of a binder over this dimension, from 0.
std::string indexName(std::size_t dimension);

}  // namespace calque::passes
