#pragma once

#include <span>

#include "ir/cells.hpp"
#include "ir/model.hpp"

namespace calque::passes {

/// `definition`, which is in terms of the binders of `array`, for the cell at `indices`.
ir::ExprId atIndices(ir::Model& model, ir::ExprId definition, ir::DeclId array,
                     const std::vector<ir::ExprId>& indices);

std::vector<ir::ExprId> setsOf(std::span<const ir::Dimension> dimensions);
/// The usual name of a binder over this dimension, from 0.
std::string indexName(std::size_t dimension);

}  // namespace calque::passes
