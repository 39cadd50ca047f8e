#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "calque/calque.hpp"

namespace calque::cli {

enum class Verb : std::uint8_t { Translate, Data, Check, Solve, Verify, Targets, Inform };

struct Arguments {
  Verb verb = Verb::Inform;
  /// All that `Inform` prints: the help, the version, the man page or a completion script.
  std::string information;
  /// An input named `-` is standard input, and not yet read.
  Problem problem;
  std::string target;
  /// Empty for standard output.
  std::string output;
  /// If not empty, the model and the data are a collection of models, folders and data.
  std::string outputFolder;
  bool withData = false;
  bool diff = false;
  std::optional<std::size_t> jobs;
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

/// It tells even if the rest of the command line is wrong.
bool asksForJsonDiagnostics(int argc, const char* const* argv);

/// Throws `Failure`.
Arguments parseArguments(int argc, const char* const* argv);

}  // namespace calque::cli
