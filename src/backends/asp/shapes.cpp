#include "backends/asp/shapes.hpp"

namespace calque::backends::asp {

using ir::Op;

namespace {

/// The enumeration of which `range` is all the positions.
std::optional<ir::ExprId> enumerationOf(const ir::Model& model, const ir::Operation& range) {
  const ir::Operation* size = model[range.operands[1]].as(Op::Cardinality);
  const auto* set = size != nullptr ? model[size->operands[0]].as<ir::Ref>() : nullptr;
  const bool isWhole = set != nullptr && model.enumerationDeclaredBy(set->decl) != nullptr &&
                       model.integerOf(range.operands[0]) == 1;
  return isWhole ? std::optional(size->operands[0]) : std::nullopt;
}

}  // namespace

ir::ExprId bare(const ir::Model& model, ir::ExprId term) {
  const auto* node = model[term].as<ir::Operation>();
  if (node != nullptr && node->op == Op::Range) return enumerationOf(model, *node).value_or(term);
  const bool changesNothing = node != nullptr && (node->op == Op::Cast || node->op == Op::Clamp ||
                                                  node->op == Op::ValueOrAny);
  return changesNothing ? bare(model, node->operands.front()) : term;
}

ir::ExprId plainSet(const ir::Model& model, ir::ExprId set) {
  set = model.unfolded(set);
  return model[set].as(Op::Range) != nullptr ? bare(model, set) : set;
}

std::optional<Cell> cellOf(const ir::Model& model, ir::ExprId expr) {
  if (const ir::Operation* index = model[expr].as(Op::Index)) {
    return Cell{index->operands.front(), std::span(index->operands).subspan(1)};
  }
  const auto* ref = model[expr].as<ir::Ref>();
  if (ref == nullptr || model[ref->decl].role == ir::Role::Local) return std::nullopt;
  return Cell{expr, {}};
}

std::optional<std::vector<Limit>> limitsOf(const ir::Model& model, ir::ExprId set) {
  const ir::Operation* range = model[plainSet(model, set)].as(Op::Range);
  if (range == nullptr) return std::nullopt;
  std::vector<Limit> limits;
  if (model[range->operands[0]].as(Op::Infimum) == nullptr) {
    limits.push_back({Op::GreaterEqual, range->operands[0]});
  }
  if (model[range->operands[1]].as(Op::Supremum) == nullptr) {
    limits.push_back({Op::LessEqual, range->operands[1]});
  }
  return limits;
}

Error unsupported(const ir::Expr& expr) { return {expr.span, "target 'asp' cannot express this"}; }

}  // namespace calque::backends::asp
