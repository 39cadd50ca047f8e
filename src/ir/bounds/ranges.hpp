#pragma once

#include <map>
#include <optional>
#include <set>
#include <unordered_map>

#include "ir/bounds/interval.hpp"
#include "ir/model.hpp"

namespace calque::ir {

/// Numeric bounds of the expressions of a model without relations, over all their bindings and all
/// values of the variables. It reads the data if the model has it, else the declared domains.
class Ranges {
 public:
  /// `narrowed` holds bounds of variables that their declarations lack.
  explicit Ranges(const Model& model, std::map<DeclId, Interval> narrowed = {});

  /// Of an integer, name or Boolean; of the members of a set; of the cells of an array.
  Interval of(ExprId expr);
  Interval of(DeclId decl);
  /// Makes known the binders of a fold that the model did not hold at first.
  void bind(const Clauses& clauses);
  /// The total of a literal set of positive integers.
  std::optional<Int> totalOf(ExprId set) const;
  /// At least the number of members of a set.
  Int sizeOf(ExprId set);
  /// At least the number of bindings.
  Int bindingCount(const Clauses& clauses);

 private:
  void recordStep(const Expr& step);
  Interval content(ExprId reference);
  Interval compute(const Expr& expr);
  Interval operation(const Operation& node);
  Interval fold(const Fold& node);
  Interval declared(const Decl& decl);

  const Model& model_;
  std::map<DeclId, Interval> narrowed_;

  std::vector<const Operation*> stores_;
  std::unordered_map<DeclId, std::set<ExprId>> setsOfBinder_;
  std::unordered_map<DeclId, Interval> decls_;
  std::unordered_map<ExprId, Interval> exprs_;
};

}  // namespace calque::ir
