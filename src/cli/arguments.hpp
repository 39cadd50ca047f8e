#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "calque/calque.hpp"

namespace calque::cli {

enum class Verb : std::uint8_t { Translate, Data, Check, Solve, Verify, Inform };

struct Arguments {
  Verb verb = Verb::Inform;
  /// All that `Inform` prints: the help or the version.
  std::string information;
  /// An input named `-` is standard input, and not yet read.
  Problem problem;
  std::string target;
  /// Empty for standard output.
  std::string output;
  /// The pass after which to show the model, in place of the result.
  std::string dumpAfter;
  bool verbose = false;
  bool verifyPasses = false;

  bool all = false;
  bool json = false;
  std::optional<std::chrono::duration<double>> timeLimit;
  std::optional<std::size_t> mostSolutions;
  /// What `check` holds against the model.
  std::optional<Input> solution;
};

/// Throws `Failure`.
Arguments parseArguments(int argc, const char* const* argv);

}  // namespace calque::cli
