#pragma once

#include <map>
#include <optional>
#include <vector>

#include "ir/model.hpp"

namespace calque::passes {

/// Groups the indices and values of the variables, and the binders, into sorts: those that meet in
/// a lookup or a comparison are of one sort. A symmetry exchanges two elements throughout a sort.
class Sorts {
 public:
  using Sort = std::size_t;

  explicit Sorts(const ir::Model& model);

  /// Of a binder, or of the cells of a variable.
  Sort ofValues(ir::DeclId decl) { return find(slot(decl, 0)); }
  Sort ofDimension(ir::DeclId variable, std::size_t dimension) {
    return find(slot(variable, dimension + 1));
  }
  /// Nothing for a term that is computed, or is neither an integer nor a name.
  std::optional<Sort> of(ir::ExprId term);

 private:
  std::size_t slot(ir::DeclId decl, std::size_t position);
  Sort find(std::size_t member);
  void unite(std::optional<Sort> a, std::optional<Sort> b);
  void meet(ir::ExprId id);

  const ir::Model& model_;
  std::map<std::pair<ir::DeclId, std::size_t>, std::size_t> slots_;
  std::vector<std::size_t> parents_;
};

/// The operand, if `expr` only passes its value on wherever anything depends on it.
std::optional<ir::ExprId> passedOn(const ir::Expr& expr);

}  // namespace calque::passes
