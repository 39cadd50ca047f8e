#include "commands.hpp"

#include "collection.hpp"
#include "difference.hpp"
#include "heap.hpp"
#include "input.hpp"
#include "log.hpp"
#include "output.hpp"
#include "signals.hpp"
#include "targets.hpp"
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

Options optionsOf(const Arguments& arguments, const Console& console) {
  return {.target = arguments.target,
          .onMessage = [&console](const Message& message) { console.show(message); },
          .onStep = arguments.verbose ? stepLogger(console) : nullptr,
          .verifyPasses = arguments.verifyPasses};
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

ExitStatus compare(const Translation& translation, const std::string& file) {
  if (!translation.report.ok()) return statusOf(translation.report);
  const std::string difference = differenceFrom(file, translation.text);
  printDifference(difference);
  return difference.empty() ? ExitStatus::Done : ExitStatus::Fault;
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

ExitStatus runSolve(const Arguments& arguments, const Console& console) {
  StandardOutput output;
  JsonDocument document;
  const auto show = [&](const Solution& solution) {
    arguments.json ? document.add(solution) : output.write(asText(solution));
  };
  const SolveResult result = solve(
      arguments.problem, {.common = optionsOf(arguments, console),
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

ExitStatus runCheck(const Arguments& arguments, const Console& console) {
  const Options options = optionsOf(arguments, console);
  if (!arguments.solution || !arguments.target.empty()) {
    const Report report = check(arguments.problem, options);
    if (!arguments.solution || !report.ok()) return statusOf(report);
  }
  const Report report = checkSolution(arguments.problem, *arguments.solution, options);
  if (report.ok()) print(arguments.solution->name + " satisfies the model\n");
  return statusOf(report);
}

ExitStatus runVerify(const Arguments& arguments, const Console& console) {
  VerifyOptions options{.common = optionsOf(arguments, console), .shouldStop = isInterrupted};
  options.timeLimit = arguments.timeLimit.value_or(options.timeLimit);
  options.mostSolutions = arguments.mostSolutions.value_or(options.mostSolutions);
  options.onProgress = [&](std::string_view activity) {
    deferInterrupts();
    if (!arguments.verbose) console.showProgress(activity);
  };
  options.common.onMessage = [&console, show = options.common.onMessage](const Message& message) {
    console.showProgress("");
    show(message);
  };
  const Verification result = verify(arguments.problem, options);
  console.showProgress("");
  if (!result.trials.empty()) print(arguments.json ? asJson(result) : asTable(result));
  return result.witness ? ExitStatus::Fault : statusOf(result.report);
}

}  // namespace

ExitStatus run(Arguments arguments, const Console& console) {
  if (!arguments.outputFolder.empty()) return translateCollection(arguments, console);
  prepareHeap();
  const Problem& problem = arguments.problem;
  const std::string& file = arguments.output;
  requireOneModel(problem);
  protectInputs(problem, file);
  readStandardInput(arguments.problem, arguments.solution);
  const TranslateOptions options{optionsOf(arguments, console), isOrdinaryFile(file) ? file : ""};
  if (!arguments.dumpAfter.empty())
    return deliver(dumpIr(problem, arguments.dumpAfter, options), "");
  switch (arguments.verb) {
    case Verb::Translate:
      return (arguments.diff ? compare : deliver)(translate(problem, options), file);
    case Verb::Data: return deliver(translateData(problem, options), file);
    case Verb::Check: return runCheck(arguments, console);
    case Verb::Verify: return runVerify(arguments, console);
    case Verb::Solve: return runSolve(arguments, console);
    case Verb::Targets: print(arguments.json ? targetsAsJson() : targetsAsTable()); break;
    case Verb::Inform: print(arguments.information); break;
  }
  return ExitStatus::Done;
}

}  // namespace calque::cli
