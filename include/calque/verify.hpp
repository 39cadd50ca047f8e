// Checks that solutions mean what the model says. The judge is the evaluator, which reads the model
// as it was written and has no part in any translation.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "calque/calque.hpp"

namespace calque {

struct VerifyOptions {
  /// Its target may be several, separated by commas. Without any, all that are installed and fit.
  Options common;
  /// For each solver, for the evaluator's own search, and for checking each solver's solutions.
  std::chrono::duration<double> timeLimit = std::chrono::seconds(10);
  /// The most solutions to take from each solver.
  std::size_t mostSolutions = 10'000;
  /// Told what is about to be done: "solving on asp".
  std::function<void(std::string_view activity)> onProgress;
  /// Asked many times a second; true has the effect of the time limit on all that is left.
  std::function<bool()> shouldStop;
};

/// What one target, or the evaluator, has to say.
struct Trial {
  enum class State : std::uint8_t {
    Ran,
    /// Its solver is not installed.
    Missing,
    /// It cannot express the model or, if it is the evaluator, list its solutions.
    Unfit,
    Failed,
  };

  std::string name;
  State state = State::Ran;
  SolveStatus status = SolveStatus::Unknown;
  std::size_t solutionCount = 0;
  /// How many of them the evaluator has found to be solutions.
  std::size_t confirmedCount = 0;
  /// The best cost in JSON, or empty.
  std::string objective;
  /// Why it did not run, ended early or has solutions that are not confirmed.
  std::string remark;
};

struct Witness {
  /// "asp lacks this solution, which the evaluator has".
  std::string claim;
  /// In JSON, as is its cost, which may be empty.
  std::string solution;
  std::string objective;
  /// The one that seems to be wrong.
  std::string target;
};

struct Verification {
  /// A difference is no fault of the report, whose notes may point at a violated constraint.
  Report report;
  /// The evaluator, then the targets.
  std::vector<Trial> trials;
  /// The first difference.
  std::optional<Witness> witness;
  /// Every solver that ran has listed every solution, or every optimal one, and so has one more
  /// solver or the evaluator.
  bool isComplete = false;
  /// Sentences that say what was compared.
  std::string summary;
};

/// Solves on each target, compares the solutions, and checks each against the model.
Verification verify(const Problem& problem, const VerifyOptions& options = {});

/// `solution` is one JSON object from name to value, or a document of `solve --json`. Reports an
/// error at what it violates, and also if that cannot be told.
Report checkSolution(const Problem& problem, const Input& solution, const Options& options = {});

}  // namespace calque
