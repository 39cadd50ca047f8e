#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "solve/run.hpp"
#include "solve/solution.hpp"

namespace calque::solving {

enum class Status : std::uint8_t { Unknown, Unsatisfiable, Satisfied, Optimal, AllSolutions };

struct Request {
  /// Every solution or, if there is an objective, every optimal one.
  bool all = false;
  /// Without `all`: each improving solution instead of only the best.
  bool improving = false;
  std::function<void(const Lifted&)> onSolution;
  std::function<bool()> shouldStop;
};

/// What `search` runs. Throws `Error` at a construct that the target cannot express.
Job jobFor(const Solver& solver, const ir::Model& lowered, const std::string& sourceName);

/// Throws `SolverFailure`.
Status search(const Job& job, const Request& request);

}  // namespace calque::solving
