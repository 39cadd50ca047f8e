#pragma once

#include <map>
#include <optional>

#include "ir/evaluator.hpp"

namespace calque::passes {

/// Decides a fixed condition by evaluating it under every binding of its context. This settles the
/// guards that no proof for all data can.
class Trials {
 public:
  /// It reads nothing of a later stage than `known`, and without that decides nothing.
  Trials(ir::Model& model, std::optional<ir::Stage> known)
      : model_(model), known_(known), evaluator_(model) {}

  /// The truth of `condition`, if that is found to be the same under all bindings of `context`.
  std::optional<bool> verdict(const ir::Clauses& context, ir::ExprId condition);
  bool holds(const ir::Clauses& context, ir::ExprId condition) {
    return verdict(context, condition) == true;
  }
  /// Whether the value of `expr` may be read. The caller then owes a `relyOn`.
  bool knows(ir::ExprId expr) const { return known_ && model_[expr].stage <= *known_; }
  /// Records that something of `stage` has shaped the program.
  void relyOn(ir::Stage stage);

 private:
  std::optional<ir::Clauses> relevantPart(const ir::Clauses& context, ir::ExprId condition) const;
  std::optional<bool> tryAll(const ir::Clauses& clauses, ir::ExprId condition);

  ir::Model& model_;
  std::optional<ir::Stage> known_;
  ir::Evaluator evaluator_;
  std::map<std::pair<ir::ExprId, ir::Clauses>, std::optional<bool>> verdicts_;
};

}  // namespace calque::passes
