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

/// A context split into one generator and the other clauses, of which none reads its binder.
struct Singled {
  ir::Clause generator;
  Context rest;
};
/// Nothing unless `term` is the binder of such a generator.
std::optional<Singled> singleOut(const ir::Model& model, const Context& context, ir::ExprId term);

/// Appends `item` after the items from `first` on, which serve it and go under its comments.
void appendUnderComments(ir::Model& model, std::size_t first, ir::Item item);

}  // namespace calque::passes
