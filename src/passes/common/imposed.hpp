#pragma once

#include <functional>
#include <optional>

#include "passes/common/context.hpp"

namespace calque::passes {

/// For a formula that must hold under all bindings of a context: a closed formula that says the
/// same, or nothing to leave it.
using ImposedRule = std::function<std::optional<ir::ExprId>(const Context&, ir::ExprId)>;

/// `constraint` with `rule` applied to what it imposes through conjunctions, universal quantifiers
/// and guards.
ir::ExprId replaceImposed(ir::Model& model, ir::ExprId constraint, const ImposedRule& rule);

/// Whether `expr` holds a constraint that may stand only where it must hold.
bool mustBeImposed(const ir::Model& model, ir::ExprId expr);

}  // namespace calque::passes
