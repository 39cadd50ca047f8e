// What an expression is made of.
#pragma once

#include <set>

#include "ir/model.hpp"

namespace calque::passes {

/// The operands of an `And` or an `Or`, however they are bracketed; else `formula` alone.
std::vector<ir::ExprId> flattened(const ir::Model& model, ir::ExprId formula, ir::Op junction);
inline std::vector<ir::ExprId> conjunctsOf(const ir::Model& model, ir::ExprId formula) {
  return flattened(model, formula, ir::Op::And);
}

/// The declarations that `roots` name, without those in their definitions.
std::set<ir::DeclId> declarationsIn(const ir::Model& model, const std::vector<ir::ExprId>& roots);
/// Whether `expr` names an existential variable.
bool readsHidden(const ir::Model& model, ir::ExprId expr);
/// The functions that `id` calls, directly or through others.
std::set<ir::FunctionId> calleesOf(const ir::Model& model, ir::FunctionId id);

constexpr bool isConnective(ir::Op op) { return op >= ir::Op::Not && op <= ir::Op::Iff; }
/// A target need not choose the value that the evaluator gives to one of these.
constexpr bool isStandIn(ir::Op op) { return op >= ir::Op::ValueOrAny && op <= ir::Op::NonZero; }
constexpr bool isExtremum(ir::Reduction reduction) {
  return reduction == ir::Reduction::Minimum || reduction == ir::Reduction::Maximum;
}
constexpr bool isQuantifier(ir::Reduction reduction) {
  return reduction == ir::Reduction::Forall || reduction == ir::Reduction::Exists;
}

}  // namespace calque::passes
