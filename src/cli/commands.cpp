#include "commands.hpp"

#include <unistd.h>

#include <cstdio>

#include "input.hpp"
#include "log.hpp"
#include "output.hpp"
#include "signals.hpp"
#include "verification.hpp"

namespace calque::cli {
namespace {

ExitStatus statusOf(const Report& report) {
  switch (report.outcome) {
    case Outcome::Done: return ExitStatus::Done;
    case Outcome::BadRequest: return ExitStatus::WrongCommandLine;
    case Outcome::SolverFailed: return ExitStatus::SolverFailed;
    case Outcome::BadInput:
    case Outcome::InternalError: break;
  }
  return ExitStatus::Fault;
}

Options optionsOf(const Arguments& arguments) {
  return {.target = arguments.target,
          .onMessage = [](const Message& message) { std::fputs(message.rendered.c_str(), stderr); },
          .onStep = arguments.verbose ? stepLogger() : nullptr,
          .verifyPasses = arguments.verifyPasses};
}

void print(std::string_view text) {
  StandardOutput output;
  output.write(text);
  output.finish();
}

ExitStatus deliver(const Translation& translation, const std::string& file) {
  if (!translation.report.ok()) return statusOf(translation.report);
  if (file.empty()) {
    print(translation.text);
  } else {
    writeFile(file, translation.text);
  }
  return ExitStatus::Done;
}

std::string asText(const Solution& solution) {
  const std::string cost =
      solution.objective.empty() || solution.isOwnText ? "" : "cost: " + solution.objective + "\n";
  return solution.text + cost + "----------\n";
}

/// As MiniZinc ends its output.
std::string_view closingLine(SolveStatus status, bool all) {
  switch (status) {
    case SolveStatus::Unknown: return "=====UNKNOWN=====\n";
    case SolveStatus::Unsatisfiable: return "=====UNSATISFIABLE=====\n";
    case SolveStatus::Satisfied: break;
    case SolveStatus::Optimal: return all ? "" : "==========\n";
    case SolveStatus::AllSolutions: return "==========\n";
  }
  return "";
}

/// Holds the solutions back, so that a solver's failure leaves no half of a document.
class JsonDocument {
 public:
  void add(const Solution& solution) {
    solutions_ += (solutions_.empty() ? "\n  " : ",\n  ") + solution.json;
    objective_ = solution.objective;
  }

  void write(SolveStatus status, StandardOutput& output) const {
    output.write("{\"status\": \"" + std::string(nameOf(status)) + "\", ");
    if (!objective_.empty()) output.write("\"objective\": " + objective_ + ", ");
    output.write("\"solutions\": [");
    output.write(solutions_);
    output.write(solutions_.empty() ? "]}\n" : "\n]}\n");
  }

 private:
  std::string solutions_;
  std::string objective_;
};

ExitStatus runSolve(const Arguments& arguments) {
  StandardOutput output;
  JsonDocument document;
  const auto show = [&](const Solution& solution) {
    arguments.json ? document.add(solution) : output.write(asText(solution));
  };
  const SolveResult result = solve(
      arguments.problem, {.common = optionsOf(arguments),
                          .all = arguments.all,
                          .improving = !arguments.json,
                          .text = !arguments.json,
                          .timeLimit = arguments.timeLimit,
                          .onStart = [](std::string_view) { deferInterrupts(); },
                          .onSolution = show,
                          .shouldStop = [&] { return isInterrupted() || output.isBroken(); }});
  if (!result.report.ok()) return statusOf(result.report);
  if (arguments.json) {
    document.write(result.status, output);
  } else {
    output.write(closingLine(result.status, arguments.all));
  }
  output.finish();
  return ExitStatus::Done;
}

ExitStatus runCheck(const Arguments& arguments) {
  const Options options = optionsOf(arguments);
  if (!arguments.solution || !arguments.target.empty()) {
    const Report report = check(arguments.problem, options);
    if (!arguments.solution || !report.ok()) return statusOf(report);
  }
  const Report report = checkSolution(arguments.problem, *arguments.solution, options);
  if (report.ok()) print(arguments.solution->name + " satisfies the model\n");
  return statusOf(report);
}

/// On a terminal, replaces the line that says what is being done.
void showProgress(std::string_view activity) {
  if (isatty(STDERR_FILENO) == 0) return;
  std::fputs(("\r\x1B[K" + std::string(activity)).c_str(), stderr);
}

ExitStatus runVerify(const Arguments& arguments) {
  VerifyOptions options{.common = optionsOf(arguments), .shouldStop = isInterrupted};
  options.timeLimit = arguments.timeLimit.value_or(options.timeLimit);
  options.mostSolutions = arguments.mostSolutions.value_or(options.mostSolutions);
  options.onProgress = [&](std::string_view activity) {
    deferInterrupts();
    if (!arguments.verbose) showProgress(activity);
  };
  options.common.onMessage = [show = options.common.onMessage](const Message& message) {
    showProgress("");
    show(message);
  };
  const Verification result = verify(arguments.problem, options);
  showProgress("");
  if (!result.trials.empty()) print(arguments.json ? asJson(result) : asTable(result));
  return result.witness ? ExitStatus::Fault : statusOf(result.report);
}

}  // namespace

ExitStatus run(Arguments arguments) {
  const Problem& problem = arguments.problem;
  const std::string& file = arguments.output;
  protectInputs(problem, file);
  readStandardInput(arguments.problem, arguments.solution);
  const TranslateOptions options{optionsOf(arguments), isOrdinaryFile(file) ? file : ""};
  if (!arguments.dumpAfter.empty())
    return deliver(dumpIr(problem, arguments.dumpAfter, options), "");
  switch (arguments.verb) {
    case Verb::Translate: return deliver(translate(problem, options), file);
    case Verb::Data: return deliver(translateData(problem, options), file);
    case Verb::Check: return runCheck(arguments);
    case Verb::Verify: return runVerify(arguments);
    case Verb::Solve: return runSolve(arguments);
    case Verb::Inform: print(arguments.information); break;
  }
  return ExitStatus::Done;
}

}  // namespace calque::cli
