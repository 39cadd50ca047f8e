#pragma once

#include <functional>
#include <map>
#include <optional>
#include <unordered_map>

#include "ir/model.hpp"

namespace calque::passes {

/// Rewrites each distinct node once. Where `rule` gives nothing, the node is rebuilt from its
/// rewritten children.
class Rewriter {
 public:
  using Rule = std::function<std::optional<ir::ExprId>(ir::ExprId, Rewriter&)>;

  Rewriter(ir::Model& model, Rule rule) : model_(model), rule_(std::move(rule)) {}

  ir::ExprId operator()(ir::ExprId expr);
  /// `expr` with its children rewritten.
  ir::ExprId rebuilt(ir::ExprId expr);
  /// Rewrites every expression of the model, its view included.
  void run();
  /// Rewrites only the constraints, definitions and costs.
  void runOnProblem();

 private:
  ir::Model& model_;
  Rule rule_;
  std::unordered_map<ir::ExprId, ir::ExprId> done_;
};

}  // namespace calque::passes
