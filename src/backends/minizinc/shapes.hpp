// How the constructs of MiniZinc look in the IR.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// Whether a domain or index set is absent, or all integers.
bool restrictsNothing(const ir::Model& model, ir::ExprId set);

/// Whether the index set is written `int`.
bool takesAnyIndexSet(const ir::Model& model, ir::DeclId array, std::size_t dimension);

bool hasAnnotation(const ir::Model& model, const std::vector<ir::ExprId>& annotations,
                   std::string_view name);

/// Of an `IndexSet`, from 0.
std::size_t dimensionOf(const ir::Model& model, const ir::Operation& indexSet);

/// Whether `expr` is fixed, or a variable or a fixed place of an array of them.
bool isPlainCell(const ir::Model& model, ir::ExprId expr);

/// Whether `expr` calls a function of the model that gives a variable. To MiniZinc the result is
/// one, whatever the arguments are.
bool callsOnVariables(const ir::Model& model, ir::ExprId expr);

/// Whether variables decide which bindings `fold` has.
bool hasVariableClause(const ir::Model& model, const ir::Fold& fold);

/// Whether MiniZinc takes `expr`, the least or greatest of variables of an enum, for an integer.
bool losesEnumeration(const ir::Model& model, ir::ExprId expr);

/// The operand of a coercion that MiniZinc can make by itself.
std::optional<ir::ExprId> coerced(const ir::Model& model, ir::ExprId expr);

}  // namespace calque::backends::minizinc
