#include <fmt/format.h>

#include "manual.hpp"

namespace calque::cli {
namespace {

constexpr std::string_view bashScript = R"(# Completion of calque for bash.
_calque() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local command=${{COMP_WORDS[1]}} words=
  COMPREPLY=()
  # bash makes three words of --to=asp.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  case $previous in
{0}    *)
      if ((COMP_CWORD == 1)); then
        words='{1}'
      elif [[ $current == -* ]]; then
        case $command in
{2}        esac
      fi
      ;;
  esac
  # Without any word, bash completes a file name.
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _calque calque
)";

constexpr std::string_view zshScript = R"(#compdef calque

local -a commands=(
{0})
local context state state_descr line
local -A opt_args
_arguments -C \
{1}  '1: :->command' '*:: :->arguments' && return

case $state:$line[1] in
  command:*) _describe command commands ;;
{2}esac
)";

std::string spaced(const std::vector<std::string>& words) {
  return fmt::format("{}", fmt::join(words, " "));
}

std::vector<std::string> optionNames(const CommandHelp& command) {
  std::vector<std::string> names;
  for (const OptionHelp& option : command.options) {
    names.insert(names.end(), option.names.begin(), option.names.end());
  }
  return names;
}

/// Adds a case for each option of `command` that has listed values, unless it is there.
void addChoices(const CommandHelp& command, std::string& cases) {
  for (const OptionHelp& option : command.options) {
    const std::string label = fmt::format("    {})", fmt::join(option.names, " | "));
    if (option.choices.empty() || cases.find(label) != std::string::npos) continue;
    cases += fmt::format("{} words='{}' ;;\n", label, spaced(option.choices));
  }
}

/// For a description inside single quotes.
std::string zshEscaped(std::string_view text) {
  std::string result;
  for (const char byte : text) {
    if (byte == '[' || byte == ']' || byte == ':') result += '\\';
    result += byte == '\'' ? "'\\''" : std::string(1, byte);
  }
  return result;
}

std::string zshAction(const OptionHelp& option) {
  if (!option.choices.empty()) return "(" + spaced(option.choices) + ")";
  if (option.placeholder == "FOLDER") return "_files -/";
  return option.placeholder == "FILE" ? "_files" : " ";
}

std::string zshOptions(const CommandHelp& command, std::string_view indent) {
  std::string lines;
  for (const OptionHelp& option : command.options) {
    const bool isFlag = option.placeholder.empty();
    for (const std::string& name : option.names) {
      const std::string_view joint = name.starts_with("--") ? "=" : "+";
      lines += fmt::format("{}'*{}{}[{}]{}' \\\n", indent, name, isFlag ? "" : joint,
                           zshEscaped(option.description),
                           isFlag ? "" : ":" + option.placeholder + ":" + zshAction(option));
    }
  }
  return lines;
}

}  // namespace

std::string bashCompletion(const Manual& manual) {
  std::vector<std::string> firstWords = optionNames(manual.program);
  std::string choices;
  std::string options;
  addChoices(manual.program, choices);
  for (const CommandHelp& command : manual.commands) {
    firstWords.push_back(command.name);
    addChoices(command, choices);
    options +=
        fmt::format("          {}) words='{}' ;;\n", command.name, spaced(optionNames(command)));
  }
  return fmt::format(bashScript, choices, spaced(firstWords), options);
}

std::string zshCompletion(const Manual& manual) {
  std::string commands;
  std::string cases;
  for (const CommandHelp& command : manual.commands) {
    commands += fmt::format("  '{}:{}'\n", command.name, zshEscaped(command.description));
    cases += fmt::format("  arguments:{})\n    _arguments \\\n{}      {};;\n", command.name,
                         zshOptions(command, "      "),
                         command.operands.empty() ? "" : "'*:file:_files' ");
  }
  return fmt::format(zshScript, commands, zshOptions(manual.program, "  "), cases);
}

}  // namespace calque::cli
