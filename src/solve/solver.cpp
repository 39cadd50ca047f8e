#include "solve/solver.hpp"

#include "solve/failure.hpp"

namespace calque::solving {
namespace {

using Kind = Statement::Kind;

Statement readSolutionLine(std::string_view line, AnswerParser& parser) {
  constexpr std::string_view opening = "solution ";
  if (line.empty()) return {};
  if (!line.starts_with(opening)) throw BadAnswer("");
  return {Kind::Answer, parser.fromLists(line.substr(opening.size()))};
}

Statement readMinizinc(std::string_view line, AnswerParser& parser) {
  if (line == "----------" || line.starts_with('%')) return {};
  if (line == "==========" || line == "=====UNSATISFIABLE=====") return {Kind::Exhausted};
  if (line == "=====UNKNOWN=====") return {Kind::GaveUp};
  return readSolutionLine(line, parser);
}

/// An empty line is an answer set that shows nothing.
Statement readClingo(std::string_view line, AnswerParser& parser) {
  if (line.starts_with("Optimization:")) return {};
  if (line == "SATISFIABLE" || line == "UNSATISFIABLE" || line == "OPTIMUM FOUND") {
    return {Kind::Exhausted};
  }
  if (line == "UNKNOWN") return {Kind::GaveUp};
  return {Kind::Answer, parser.fromCells(line)};
}

Statement readProlog(std::string_view line, AnswerParser& parser) {
  if (line == "complete") return {Kind::Exhausted};
  return readSolutionLine(line, parser);
}

/// GNU Prolog's compiler talks on standard output. Its warnings are faults: most of them mean that
/// a clause was dropped.
Statement readGnu(std::string_view line, AnswerParser& parser) {
  if (line.starts_with("compiling ") || line.ends_with(" ms")) return {};
  return readProlog(line, parser);
}

Command minizincCommand(const std::string& file) {
  // Otherwise MiniZinc keeps the text of every solution.
  return {.arguments = {"--all-solutions", "--non-unique", file}};
}

Command clingoCommand(const std::string& file) {
  return {.arguments = {"--models=0", "--verbose=0", "--warn=none", file}};
}

Command swiCommand(const std::string& file) {
  // Otherwise it would go on after an error, with a part of the program.
  return {.arguments = {"--on-error=halt", "--stack-limit=8g", "-f", "none", "-g", "answers", "-t",
                        "halt", file}};
}

Command gnuCommand(const std::string& file) {
  // Its stacks cannot grow. The sizes are in kilobytes, of which it touches only what it needs.
  return {
      .arguments = {"--init-goal", "(catch((consult('" + file +
                                       "'),answers),Error,(write(Error),nl,fail))->halt;halt(1))"},
      .defaults = {{"GLOBALSZ", "524288"},
                   {"LOCALSZ", "131072"},
                   {"TRAILSZ", "262144"},
                   {"CSTRSZ", "524288"}}};
}

Command sicstusCommand(const std::string& file) {
  return {.arguments = {"-l", file, "--goal", "answers,halt."}};
}

}  // namespace

const Solver& minizincSolver() {
  static const Solver solver{.backend = backends::minizincBackend(),
                             .program = "minizinc",
                             .howToGet = "it is in the Debian packages minizinc and flatzinc",
                             .command = minizincCommand,
                             .read = readMinizinc,
                             .cautious = {"--no-half-reifications"}};
  return solver;
}

const Solver& clingoSolver() {
  // It prints SATISFIABLE after an interrupted search too, but then exits with 10 or 11.
  constexpr int unsatisfiable = 20;
  constexpr int exhausted = 30;
  static const Solver solver{
      backends::aspBackend(), "clingo",   "it is in the Debian package gringo",
      clingoCommand,          readClingo, {unsatisfiable, exhausted},
      {"--project"}};
  return solver;
}

const Solver& swiSolver() {
  static const Solver solver{backends::swiBackend(), "swipl",
                             "it is in the Debian package swi-prolog-nox", swiCommand, readProlog};
  return solver;
}

const Solver& gnuSolver() {
  static const Solver solver{backends::gnuBackend(), "gprolog",
                             "it is in the Debian package gprolog", gnuCommand, readGnu};
  return solver;
}

const Solver& sicstusSolver() {
  static const Solver solver{backends::sicstusBackend(), "sicstus",
                             "SICStus Prolog is commercial and has no Debian package",
                             sicstusCommand, readProlog};
  return solver;
}

}  // namespace calque::solving
