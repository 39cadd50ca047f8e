#pragma once

#include <optional>
#include <string>
#include <vector>

#include "calque/verify.hpp"
#include "solve/solution.hpp"

namespace calque::driver {

/// A trial with its solutions, which all have its objective.
struct Findings {
  Trial trial;
  std::vector<std::string> solutions;
  /// One of them, if the evaluator has confirmed any.
  std::optional<solving::Lifted> confirmed;

  /// Every solution is there, or every optimal one.
  bool isWhole() const {
    return trial.status == SolveStatus::AllSolutions || trial.status == SolveStatus::Unsatisfiable;
  }
  /// None is better than these.
  bool isBest() const { return isWhole() || trial.status == SolveStatus::Optimal; }
};

/// A solution that one has and another should have, or has twice.
std::optional<Witness> differenceAmong(const ir::Model& model, const std::vector<Findings>& all);

/// Sets `isComplete` and `summary`.
void summarise(Verification& verification);

}  // namespace calque::driver
