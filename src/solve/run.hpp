#pragma once

#include <functional>
#include <string>

#include "solve/solver.hpp"

namespace calque::solving {

/// A lowered model with its data, and the text that the solver's back end made of it.
struct Job {
  const Solver& solver;
  const ir::Model& model;
  std::string program;
  /// Whether the solver gets its `cautious` arguments.
  bool isCautious = true;
};

bool isInstalled(const Solver& solver);

/// A sentence that says how to get `solver`.
std::string notInstalled(const Solver& solver);

/// Runs the solver and hands its answers to `onAnswer`, until that gives false or `shouldStop`
/// gives true. Tells whether the search was exhausted. Throws `SolverFailure`.
bool runSolver(const Job& job, const std::function<bool(ir::Assignment)>& onAnswer,
               const std::function<bool()>& shouldStop);

/// Throws `BadAnswer` at a line that has no place in a sound run.
using LineReader = std::function<Statement(std::string_view line)>;

/// The same for one process, whose output `read` understands.
bool runOnce(const Job& job, const LineReader& read, const AnswerTaker& onAnswer,
             const std::function<bool()>& shouldStop);

}  // namespace calque::solving
