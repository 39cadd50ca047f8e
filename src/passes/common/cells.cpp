#include "passes/common/cells.hpp"

#include "ir/substitute.hpp"

namespace calque::passes {

using namespace ir;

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
