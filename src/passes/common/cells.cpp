#include "passes/common/cells.hpp"

#include "ir/substitute.hpp"

namespace calque::passes {

using namespace ir;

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

ExprId atIndices(Model& model, ExprId definition, DeclId array,
                 const std::vector<ExprId>& indices) {
  Replacements binders;
  for (std::size_t i = 0; i < indices.size(); ++i)
    binders[model[array].dimensions[i].binder] = indices[i];
  return substitute(model, definition, binders);
}

std::vector<ExprId> setsOf(std::span<const Dimension> dimensions) {
  std::vector<ExprId> sets;
  sets.reserve(dimensions.size());
  for (const Dimension& dimension : dimensions) sets.push_back(dimension.set);
  return sets;
}

std::string indexName(std::size_t dimension) { return {"ijk"[dimension % 3]}; }

}  // namespace calque::passes
