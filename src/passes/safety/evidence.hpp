#pragma once

#include "passes/common/prover.hpp"
#include "passes/common/trials.hpp"

namespace calque::passes {

/// Shows that a guard is needless where the prover stands: by a proof for all data, or else by
/// trial.
class Evidence {
 public:
  Evidence(ir::Model& model, Prover& prover, std::optional<ir::Stage> known)
      : model_(model), prover_(prover), trials_(model, known), isInlined_(known.has_value()) {}

  bool isWithin(ir::ExprId term, ir::ExprId set);
  bool isNonZero(ir::ExprId term);
  bool isNotEmpty(ir::ExprId set);
  /// Whether the domains alone imply a comparison or membership. Only inlined code is simplified
  /// so.
  bool isImplied(const ir::Operation& test);
  /// `true` in place of a condition that always holds.
  ir::ExprId unlessSure(ir::ExprId condition);

 private:
  bool holds(ir::ExprId condition) { return trials_.holds(prover_.context(), condition); }
  std::optional<ir::ExprId> valuesOf(ir::ExprId term);

  ir::Model& model_;
  Prover& prover_;
  Trials trials_;
  bool isInlined_;
};

}  // namespace calque::passes
