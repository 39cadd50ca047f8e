#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ir/cells.hpp"
#include "ir/model.hpp"
#include "support/diagnostics.hpp"

// What the translation recognises in the IR.

namespace calque::backends::asp {

/// `term` without the operators that change nothing here: `Cast`, since names are numbers, and
/// `Clamp` and `ValueOrAny`, since a term may simply have no value.
ir::ExprId bare(const ir::Model& model, ir::ExprId term);

/// The one form of a set, whatever names it has.
ir::ExprId plainSet(const ir::Model& model, ir::ExprId set);

/// A declared scalar, or an array with all its indices.
struct Cell {
  /// A `Ref` or an `ArrayOf`.
  ir::ExprId array;
  std::span<const ir::ExprId> indices;
};
std::optional<Cell> cellOf(const ir::Model& model, ir::ExprId expr);

/// Says `op value` of some term.
struct Limit {
  ir::Op op;
  ir::ExprId value;
};
/// The ends that `set` has, if it is a range or names one.
std::optional<std::vector<Limit>> limitsOf(const ir::Model& model, ir::ExprId set);

/// For a node outside the core.
Error unsupported(const ir::Expr& expr);

}  // namespace calque::backends::asp
