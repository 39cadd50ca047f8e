#pragma once

#include <map>

#include "backends/minizinc/steering/comparer.hpp"

namespace calque::backends::minizinc {

/// Proves that terms have a value, under the relational semantics, where every formula has one.
class Totality {
 public:
  Totality(const ir::Model& model, Comparer& comparer) : model_(model), comparer_(comparer) {}

  bool isTotal(ir::ExprId expr);
  /// Whether its body is, for all arguments.
  bool isTotal(ir::FunctionId id);
  bool isNonZero(ir::ExprId term);
  /// Whether the declaration of `array` and the data show that it has no cell.
  bool isEmpty(ir::ExprId array);

 private:
  bool isTotal(const ir::Operation& node);
  bool isTotal(const ir::Fold& node);
  bool isTotal(const ir::Call& node);
  bool areTotal(const std::vector<ir::ExprId>& exprs);
  bool isIndex(ir::ExprId term, ir::ExprId array, std::size_t dimension);
  bool liesIn(ir::ExprId term, ir::ExprId set);
  std::optional<ir::ExprId> declaredIndexSet(ir::ExprId array, std::size_t dimension) const;
  ir::ExprId plainSet(ir::ExprId set) const;
  bool hasMember(ir::ExprId set);
  bool hasCell(ir::ExprId array);

  const ir::Model& model_;
  Comparer& comparer_;
  std::map<ir::FunctionId, bool> functions_;
};

}  // namespace calque::backends::minizinc
