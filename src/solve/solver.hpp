#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/backend.hpp"
#include "solve/answers.hpp"
#include "solve/command.hpp"

namespace calque::solving {

/// What one line of a solver's output says.
struct Statement {
  enum class Kind : std::uint8_t {
    Nothing,
    Answer,
    /// There is no further answer, or no better one.
    Exhausted,
    /// The solver stops without knowing.
    GaveUp,
  };

  Kind kind = Kind::Nothing;
  ir::Assignment answer;
};

struct Job;

/// Gives whether to go on.
using AnswerTaker = std::function<bool(ir::Assignment)>;

/// How to run what a back end prints for `Purpose::Solve`.
struct Solver {
  const backends::Backend& backend;
  std::string_view program;
  /// Completes the sentence "PROGRAM is not installed; ...".
  std::string_view howToGet;
  /// The arguments and environment that list all solutions of `file`, or improving ones.
  Command (*command)(const std::string& file);
  /// Throws `BadAnswer` at a line that has no place in a sound run.
  Statement (*read)(std::string_view line, AnswerParser& parser);
  /// The exit statuses of a run without a fault.
  std::vector<int> soundExits{0};
  /// The arguments that merge answers which show the same.
  std::vector<std::string> projecting;
  /// The arguments that turn off what is known to be unsound.
  std::vector<std::string> cautious;
  /// Takes the place of `read` for a solver that gives one answer a run. It does as `runSolver`.
  bool (*runInRounds)(const Job& job, const AnswerTaker& onAnswer,
                      const std::function<bool()>& shouldStop) = nullptr;
};

const Solver& minizincSolver();
const Solver& clingoSolver();
const Solver& swiSolver();
const Solver& gnuSolver();
const Solver& sicstusSolver();
const Solver& minisatSolver();

}  // namespace calque::solving
