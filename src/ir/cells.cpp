#include "ir/cells.hpp"

namespace calque::ir {

std::optional<DeclId> declarationAt(const Model& model, ExprId expr) {
  const Operation* cell = model[expr].as(Op::Index);
  const auto* ref = model[cell != nullptr ? cell->operands[0] : expr].as<Ref>();
  if (ref == nullptr || model[ref->decl].role == Role::Local) return std::nullopt;
  return ref->decl;
}

std::vector<ExprId> indicesOf(const Model& model, ExprId cell) {
  const Operation* indexed = model[cell].as(Op::Index);
  if (indexed == nullptr) return {};
  return {indexed->operands.begin() + 1, indexed->operands.end()};
}

}  // namespace calque::ir
