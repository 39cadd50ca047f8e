#pragma once

#include <map>
#include <optional>
#include <vector>

#include "ir/model.hpp"

namespace calque::passes {

/// The fixed sets that terms and sets are known to lie in, by declarations and generators alone.
class Extents {
 public:
  explicit Extents(ir::Model& model) : model_(model) {}

  /// Records the sets of the binders of `clauses`.
  void bind(const ir::Clauses& clauses);

  /// A set that holds the value of `term`.
  std::optional<ir::ExprId> ofTerm(ir::ExprId term);
  /// Another set that holds all members of `set`.
  std::optional<ir::ExprId> superset(ir::ExprId set);
  /// For each component of the members of `set`, a set that holds it. It may be infinite.
  const std::vector<ir::ExprId>& columns(ir::ExprId set);

  /// Likewise, but a column of a finite, fixed set is finite.
  std::vector<ir::ExprId> finiteColumns(ir::ExprId set);

 private:
  std::optional<ir::ExprId> ofDeclaration(ir::DeclId decl) const;
  std::optional<ir::ExprId> ofBody(const ir::Fold& fold, ir::ExprId term);
  std::vector<ir::ExprId> computeColumns(ir::ExprId set);

  ir::Model& model_;
  std::map<ir::DeclId, ir::ExprId> setOfBinder_;
  std::map<ir::ExprId, std::vector<ir::ExprId>> columns_;
};

}  // namespace calque::passes
