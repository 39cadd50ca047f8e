#pragma once

#include <optional>
#include <vector>

#include "ir/model.hpp"

namespace calque::frontends::esra {

// What the form of a set expression tells, whatever the data.

bool isInfinite(const ir::Model& model, ir::ExprId set);

/// The number of components of a member.
std::size_t arityOf(const ir::Model& model, ir::ExprId set);

/// The sets that `set` is a product of, or a relation between; else `set` alone.
std::vector<ir::ExprId> factorsOf(const ir::Model& model, ir::ExprId set);

/// The number of components on the left side, if `set` has two sides.
std::optional<std::size_t> leftArityOf(const ir::Model& model, ir::ExprId set);

ir::Mapping mappingOf(const ir::Model& model, ir::ExprId set);

}  // namespace calque::frontends::esra
