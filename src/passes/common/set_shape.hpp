#pragma once

#include <vector>

#include "ir/model.hpp"

namespace calque::passes {

/// The number of components of each member.
std::size_t widthOf(const ir::Model& model, ir::ExprId set);

/// Whether it is a range with an open end, or a product with such a factor.
bool isInfinite(const ir::Model& model, ir::ExprId set);

/// Whether it holds every combination of the members of its columns.
bool isProduct(const ir::Model& model, ir::ExprId set);

/// Whether it is a range or a whole enumeration.
bool isContiguous(const ir::Model& model, ir::ExprId set);

/// Whether the two are one expression, or names for it.
bool isSameSet(const ir::Model& model, ir::ExprId a, ir::ExprId b);

/// `0..sup`, the sizes of a set that may have any.
ir::ExprId anySize(ir::Model& model, Span span);
/// The `Minimum` or `Maximum` of the members of `set`.
ir::ExprId extremeMember(ir::Model& model, ir::Reduction which, ir::ExprId set);

/// The components of a term: those of a tuple, or else the term itself.
std::vector<ir::ExprId> componentsOf(ir::Model& model, ir::ExprId term);

/// A tuple of `components`, or the only one.
ir::ExprId tupleOf(ir::Model& model, const std::vector<ir::ExprId>& components);

/// The product of `factors`, or the only one.
ir::ExprId productOf(ir::Model& model, const std::vector<ir::ExprId>& factors);

/// The set of the values that component `column` takes in a set of tuples.
ir::ExprId projection(ir::Model& model, ir::ExprId set, std::size_t column);

/// The domain of the function that `Apply` has as its first operand.
const ir::RelationOf& appliedFunction(const ir::Model& model, const ir::Operation& application);

}  // namespace calque::passes
