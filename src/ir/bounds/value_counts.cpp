#include "ir/bounds/value_counts.hpp"

#include <algorithm>

#include "ir/cells.hpp"

namespace calque::ir {

Int ValueCounts::of(ExprId term) {
  if (const auto known = known_.find(term); known != known_.end()) return known->second;
  const Int count = compute(term);
  return known_[term] = count;
}

Int ValueCounts::combinationsOf(const std::vector<ExprId>& terms) {
  Int combinations = 1;
  for (const ExprId term : terms) combinations = cappedProduct(combinations, of(term));
  return combinations;
}

Int ValueCounts::compute(ExprId term) {
  const Expr& expr = model_[term];
  if (expr.isFixed()) return 1;
  const Interval bounds = ranges_.of(term);
  if (!bounds.finite()) return unbounded_;
  Int count = bounds.size();
  if (expr.type == boolType) return count;

  const std::optional<DeclId> id = declarationAt(model_, term);
  if (!id) {
    const auto* node = expr.as<Operation>();
    return node != nullptr ? std::min(count, combinationsOf(node->operands)) : count;
  }
  const Decl& decl = model_[*id];
  if (const auto* domain = std::get_if<ElementOf>(&decl.domain))
    count = std::min(count, ranges_.sizeOf(domain->set));
  if (decl.isFree()) return count;
  const Int inEachCell = decl.definition ? of(*decl.definition) : 1;
  return std::min(count, cappedProduct(inEachCell, combinationsOf(indicesOf(model_, term))));
}

}  // namespace calque::ir
