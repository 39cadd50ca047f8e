#pragma once

#include <string>
#include <vector>

namespace calque::cli {

struct OptionHelp {
  /// With their dashes.
  std::vector<std::string> names;
  /// Empty for a flag. `FILE` and `FOLDER` are completed as such.
  std::string placeholder;
  /// Its values, if they can be listed.
  std::vector<std::string> choices;
  std::string description;

  bool operator==(const OptionHelp&) const = default;
};

struct CommandHelp {
  std::string name;
  std::string description;
  /// `MODEL [DATA...]`, or empty.
  std::string operands;
  std::vector<OptionHelp> options;
  std::vector<std::string> examples;
};

/// The command line as `--help` has it, from which the man page and the completions are made.
struct Manual {
  CommandHelp program;
  std::vector<CommandHelp> commands;
};

std::string manPage(const Manual& manual);
std::string bashCompletion(const Manual& manual);
std::string zshCompletion(const Manual& manual);

}  // namespace calque::cli
