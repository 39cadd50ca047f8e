#pragma once

#include <optional>
#include <vector>

#include "ir/builder.hpp"

namespace calque::passes {

/// A builder that applies classical identities and folds literals. Its operands must be safe.
class Simplifier : public ir::Builder {
 public:
  Simplifier(ir::Model& model, Span span) : Builder(model, span), model_(&model) {}

  ir::ExprId all(const std::vector<ir::ExprId>& conditions) const;
  ir::ExprId any(const std::vector<ir::ExprId>& conditions) const;
  ir::ExprId negation(ir::ExprId condition) const;
  ir::ExprId implies(ir::ExprId premise, ir::ExprId conclusion) const;
  ir::ExprId choice(ir::ExprId condition, ir::ExprId then, ir::ExprId otherwise) const;
  /// `guard` and then `condition`, which is not evaluated where the fixed `guard` fails.
  ir::ExprId guarded(ir::ExprId guard, ir::ExprId condition) const;
  ir::ExprId member(ir::ExprId value, ir::ExprId set) const;
  ir::ExprId isNotEmpty(ir::ExprId set) const;
  ir::ExprId range(ir::ExprId low, ir::ExprId high) const;
  ir::ExprId plus(ir::ExprId term, Int offset) const;
  /// An integer itself, or the position of a name.
  ir::ExprId ordinal(ir::ExprId term) const;
  /// Some value of a Boolean, integer, name or set type.
  ir::ExprId filler(ir::TypeId type) const;
  /// The scalar `decl`, or its cell at `indices`.
  ir::ExprId cell(ir::DeclId decl, const std::vector<ir::ExprId>& indices) const;
  /// The cell of `decl` at its own binders.
  ir::ExprId ownCell(ir::DeclId decl) const;

  ir::ExprId apply(ir::Op op, std::vector<ir::ExprId> operands) const;
  /// Unlike in a `Fold`, `clauses` may be empty or start with a filter.
  ir::ExprId reduce(ir::Reduction reduction, ir::Clauses clauses, ir::ExprId body) const;
  ir::ExprId count(ir::Clauses clauses) const;

 private:
  ir::ExprId junction(ir::Op op, const std::vector<ir::ExprId>& conditions) const;
  ir::ExprId equivalence(ir::ExprId a, ir::ExprId b) const;
  ir::ExprId comparison(ir::Op op, ir::ExprId a, ir::ExprId b) const;
  ir::ExprId arithmetic(ir::Op op, ir::ExprId a, ir::ExprId b) const;
  ir::ExprId cardinality(ir::ExprId set) const;
  ir::ExprId underLeadingFilter(ir::Reduction reduction, ir::Clauses clauses,
                                ir::ExprId body) const;
  std::optional<ir::ExprId> ofSet(ir::Reduction reduction, const ir::Clause& generator,
                                  ir::ExprId body) const;
  ir::ExprId emptyReduction(ir::Reduction reduction, ir::ExprId body) const;

  ir::Model* model_;
};

}  // namespace calque::passes
