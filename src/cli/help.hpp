// Reads the manual off the parser, so that the two cannot disagree.
#pragma once

#include <CLI/App.hpp>
#include <sstream>

#include "manual.hpp"

namespace calque::cli {

/// A description that opens with `a|b|c` lists the values of its option.
inline std::vector<std::string> choicesIn(const std::string& description) {
  std::istringstream opening(description.substr(0, description.find_first_of(" ,:;")));
  std::vector<std::string> choices;
  for (std::string choice; std::getline(opening, choice, '|');) choices.push_back(choice);
  return choices.size() > 1 ? choices : std::vector<std::string>();
}

inline OptionHelp helpOf(const CLI::Option& option) {
  OptionHelp help{.placeholder = option.get_items_expected_max() == 0 ? "" : option.get_type_name(),
                  .choices = choicesIn(option.get_description()),
                  .description = option.get_description()};
  for (const std::string& name : option.get_snames()) help.names.push_back("-" + name);
  for (const std::string& name : option.get_lnames()) help.names.push_back("--" + name);
  return help;
}

inline CommandHelp helpOf(const CLI::App& command) {
  CommandHelp help{command.get_name(), command.get_description()};
  for (const CLI::Option* option : command.get_options()) {
    if (option->nonpositional()) {
      help.options.push_back(helpOf(*option));
    } else {
      help.operands +=
          option->get_required() ? option->get_name() : " [" + option->get_name() + "...]";
    }
  }
  std::istringstream footer(command.get_footer());
  for (std::string line; std::getline(footer, line);) {
    if (line.starts_with("  calque ")) help.examples.push_back(line.substr(2));
  }
  return help;
}

inline Manual manualOf(const CLI::App& program) {
  Manual manual{helpOf(program)};
  for (const CLI::App* command : program.get_subcommands({})) {
    manual.commands.push_back(helpOf(*command));
  }
  return manual;
}

}  // namespace calque::cli
