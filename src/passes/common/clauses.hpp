#pragma once

#include <span>

#include "ir/builder.hpp"
#include "ir/substitute.hpp"

namespace calque::passes {

/// Whether `expr` mentions a binder of `clauses`.
bool dependsOn(const ir::Model& model, ir::ExprId expr, const ir::Clauses& clauses);
bool areFixed(const ir::Model& model, const ir::Clauses& clauses);
bool areFixed(const ir::Model& model, const std::vector<ir::ExprId>& terms);
ir::Clauses fixedClauses(const ir::Model& model, ir::Clauses clauses);
/// The others: in a safe fold, the conditions on variables.
std::vector<ir::ExprId> variableConditions(const ir::Model& model, const ir::Clauses& clauses);

/// The sets of `clauses`, if these are generators over sets that do not depend on each other.
std::optional<std::vector<ir::ExprId>> boxOf(const ir::Model& model, const ir::Clauses& clauses);

/// A `Ref` to the binder of each generator.
std::vector<ir::ExprId> bindersOf(const ir::Builder& build, const ir::Clauses& clauses);
ir::Clauses generatorsOver(std::span<const ir::Dimension> dimensions);
/// A copy of `clauses` with binders of its own, which `renamed` comes to give for the old ones.
ir::Clauses withFreshBinders(ir::Model& model, const ir::Clauses& clauses,
                             ir::Replacements& renamed);

}  // namespace calque::passes
