#include <fmt/format.h>

#include <algorithm>

#include "calque/calque.hpp"
#include "manual.hpp"

namespace calque::cli {
namespace {

constexpr std::string_view description = R"(.SH DESCRIPTION
.B calque
translates constraint models in ESRA, Casper, SDL, MiniZinc and E to MiniZinc, ASP, CLP(FD) and
DIMACS, with the same solutions.
It can also run a solver and show the solutions in the model's own terms.
Results go to standard output, and everything else to standard error.
.PP
.I MODEL
is a file whose suffix gives its language, or \- for standard input.
.I DATA
files give the parameters their values.
)";

constexpr std::string_view ending = R"(.SH EXIT STATUS
.TP
0
Done, also if the model has no solution.
.TP
1
A fault in the model or data, or a difference that \fBverify\fR or \fB\-\-diff\fR found.
.TP
2
A wrong command line.
.TP
3
A solver is missing or failed.
.SH ENVIRONMENT
.TP
.B NO_COLOR
Unless it is empty, turns off the colours on a terminal.
.TP
.B PATH
Where solvers are found.
.TP
.B TMPDIR
Where a solver gets its private folder.
.SH SEE ALSO
.BR minizinc (1),
.BR clingo (1),
.BR swipl (1),
.BR gprolog (1),
.BR minisat (1)
.PP
The manual and the examples are in
.I share/doc/calque
under the prefix of the installation.
)";

/// No character of it is a request or an escape.
std::string escaped(std::string_view text) {
  std::string result = text.starts_with('.') ? "\\&" : "";
  for (const char byte : text) {
    switch (byte) {
      case '-': result += "\\-"; break;
      case '\\': result += "\\e"; break;
      case '\'': result += "\\(aq"; break;
      case '|': result += "|\\:"; break;
      default: result += byte;
    }
  }
  return result;
}

std::string entry(const OptionHelp& option) {
  return fmt::format(".TP\n\\fB{}\\fR{}\n{}\n",
                     escaped(fmt::format("{}", fmt::join(option.names, ", "))),
                     option.placeholder.empty() ? "" : " \\fI" + option.placeholder + "\\fR",
                     escaped(option.description));
}

/// Whether each command that reads a model has it.
bool isCommon(const Manual& manual, const OptionHelp& option) {
  return std::all_of(manual.commands.begin(), manual.commands.end(), [&](const CommandHelp& each) {
    return each.operands.empty() ||
           std::find(each.options.begin(), each.options.end(), option) != each.options.end();
  });
}

std::string section(const Manual& manual, const CommandHelp& command) {
  std::string text = fmt::format(".SS {}\n{}.\n", command.name, escaped(command.description));
  for (const OptionHelp& option : command.options) {
    if (!isCommon(manual, option)) text += entry(option);
  }
  text += ".PP\n.EX\n";
  for (const std::string& example : command.examples) text += escaped(example) + "\n";
  return text + ".EE\n";
}

}  // namespace

std::string manPage(const Manual& manual) {
  std::string text = fmt::format(
      ".TH CALQUE 1 \"\" \"calque {}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\n"
      "calque \\- translate constraint models between languages, and solve them\n"
      ".SH SYNOPSIS\n.nf\n",
      version());
  for (const CommandHelp& command : manual.commands) {
    text += fmt::format("\\fBcalque {}\\fR [\\fIOPTIONS\\fR] \\fI{}\\fR\n", command.name,
                        command.operands);
  }
  text += fmt::format(".fi\n{}.SH COMMANDS\n", description);
  for (const CommandHelp& command : manual.commands) text += section(manual, command);
  text += ".SH OPTIONS\n.SS With a model\n";
  for (const OptionHelp& option : manual.commands.front().options) {
    if (isCommon(manual, option)) text += entry(option);
  }
  text += ".SS Without a command\n";
  for (const OptionHelp& option : manual.program.options) text += entry(option);
  return text + std::string(ending);
}

}  // namespace calque::cli
