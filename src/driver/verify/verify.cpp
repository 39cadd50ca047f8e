// The public functions `verify` and `checkSolution`.
#include "calque/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "driver/compilation.hpp"
#include "driver/tables.hpp"
#include "driver/verify/comparison.hpp"
#include "solve/run.hpp"
#include "support/files.hpp"
#include "verify/claims.hpp"

namespace calque {
namespace {

using driver::Compilation;
using driver::Findings;
using State = Trial::State;

/// A pipe can be read only once.
Problem withTexts(Problem problem) {
  if (!problem.model.text) problem.model.text = readFile(problem.model.name);
  for (Input& input : problem.data) {
    if (!input.text) input.text = readFile(input.name);
  }
  return problem;
}

std::vector<const driver::Target*> targetsNamed(std::string_view names) {
  std::vector<const driver::Target*> chosen;
  if (names.empty()) {
    for (const driver::Target& target : driver::allTargets()) chosen.push_back(&target);
  }
  while (!names.empty()) {
    const std::string_view name = names.substr(0, names.find(','));
    const driver::Target* target = &driver::targetFor(name);
    if (std::ranges::find(chosen, target) == chosen.end()) chosen.push_back(target);
    names.remove_prefix(std::min(name.size() + 1, names.size()));
  }
  return chosen;
}

class Verifying {
 public:
  Verifying(Compilation& compilation, const Problem& problem, const ir::Model& model,
            const VerifyOptions& options, Verification& result)
      : compilation_(compilation),
        problem_(problem),
        model_(model),
        options_(options),
        result_(result) {}

  /// Gives the outcome of the first target that has failed.
  Outcome run(const std::vector<const driver::Target*>& targets) {
    std::vector<Findings> all{enumerate()};
    for (const driver::Target* target : targets) all.push_back(solveOn(*target));
    for (const Findings& each : all) result_.trials.push_back(each.trial);
    if (!result_.witness) result_.witness = driver::differenceAmong(model_, all);
    driver::summarise(result_);

    const auto some = [&](State state) {
      return std::any_of(all.begin() + 1, all.end(),
                         [&](const Findings& each) { return each.trial.state == state; });
    };
    if (some(State::Ran) || some(State::Failed)) return failure_;
    // A missing solver matters only if nothing else does, and `solveOn` has told of one asked for.
    const State cause = some(State::Unfit) ? State::Unfit : State::Missing;
    std::set<std::string> told;
    for (auto each = all.begin() + 1; each != all.end(); ++each) {
      const Trial& trial = each->trial;
      const bool isTold = cause == State::Missing && failure_ != Outcome::Done;
      if (trial.state == cause && !isTold && told.insert(trial.remark).second)
        compilation_.add({Severity::Error, {}, trial.name + ": " + trial.remark});
    }
    return some(State::Unfit) ? Outcome::BadInput : Outcome::SolverFailed;
  }

 private:
  /// Tells the caller, and gives the test for the end of the activity's time.
  std::function<bool()> begin(const std::string& activity) const {
    if (options_.onProgress) options_.onProgress(activity);
    return [this, start = std::chrono::steady_clock::now()] {
      return (options_.shouldStop && options_.shouldStop()) ||
             std::chrono::steady_clock::now() - start >= options_.timeLimit;
    };
  }

  Findings enumerate() {
    Findings found{{"evaluator"}};
    std::set<std::string> best;
    const auto onSolution = [&](const solving::Lifted& solution) {
      const auto order = found.confirmed
                             ? verifying::compareCosts(model_, solution, *found.confirmed)
                             : std::strong_ordering::less;
      if (std::is_lt(order)) {
        best.clear();
        found.confirmed = solution;
      }
      if (std::is_lteq(order)) best.insert(solving::valuesAsJson(model_, solution));
      return true;
    };
    Trial& trial = found.trial;
    const std::function<bool()> isLate = begin("trying every candidate");
    try {
      verifying::findSolutions(model_, {nullptr, onSolution, isLate});
      trial.status = best.empty() ? SolveStatus::Unsatisfiable : SolveStatus::AllSolutions;
    } catch (const verifying::Undecided& gap) {
      trial.remark = gap.what();
      trial.state = best.empty() && !isLate() ? State::Unfit : State::Ran;
      trial.status = best.empty() ? SolveStatus::Unknown : SolveStatus::Satisfied;
    }
    if (found.confirmed) trial.objective = solving::costsAsJson(model_, *found.confirmed);
    found.solutions.assign(best.begin(), best.end());
    trial.solutionCount = trial.confirmedCount = best.size();
    for (const std::string& each : best) confirmed_.insert(trial.objective + each);
    if (found.confirmed) byCost_[trial.objective] = *found.confirmed;
    return found;
  }

  Findings solveOn(const driver::Target& target) {
    Findings found{{std::string(target.backend.name)}};
    Trial& trial = found.trial;
    if (!solving::isInstalled(target.solver)) {
      trial.state = State::Missing;
      trial.remark = solving::notInstalled(target.solver);
      if (!options_.common.target.empty()) fail(Outcome::SolverFailed, trial.remark);
      return found;
    }
    std::function<bool()> isLate = begin("solving on " + trial.name);
    bool isFull = false;
    const auto onSolution = [&](const Solution& solution) {
      isFull = found.solutions.size() == options_.mostSolutions;
      if (!isFull) found.solutions.push_back(solution.json);
      trial.objective = solution.objective;
    };
    const SolveResult solved =
        solve(problem_, {.common = {.target = trial.name,
                                    .onStep = options_.common.onStep,
                                    .verifyPasses = options_.common.verifyPasses},
                         .all = true,
                         .onSolution = onSolution,
                         .shouldStop = [&] { return isFull || isLate(); },
                         .usesSolverDefaults = true});
    if (!solved.report.ok()) return failed(trial.name, solved.report);
    trial.status = solved.status;
    trial.solutionCount = found.solutions.size();
    if (!found.isWhole()) {
      trial.remark = isFull     ? "stopped by --max-solutions"
                     : isLate() ? "stopped by --time-limit"
                                : "the solver gave up";
    }
    confirm(found);
    return found;
  }

  Findings failed(const std::string& name, const Report& report) {
    const auto error =
        std::find_if(report.messages.begin(), report.messages.end(),
                     [](const Message& m) { return m.level == Message::Level::Error; });
    const bool refuses = report.outcome == Outcome::BadInput;
    if (!refuses) fail(report.outcome, error->text);
    std::string remark = error->text.substr(0, error->text.find('\n'));
    // What the colon leads up to is among the messages.
    if (remark.ends_with(':')) remark.pop_back();
    return {{.name = name, .state = refuses ? State::Unfit : State::Failed, .remark = remark}};
  }

  void fail(Outcome outcome, const std::string& message) {
    compilation_.add({Severity::Error, {}, message});
    if (failure_ == Outcome::Done) failure_ = outcome;
  }

  void confirm(Findings& found) {
    Trial& trial = found.trial;
    const std::function<bool()> isLate = begin("checking the solutions of " + trial.name);
    std::string gap;
    for (const std::string& solution : found.solutions) {
      try {
        if (isSolution(trial, solution, isLate)) ++trial.confirmedCount;
      } catch (const verifying::Undecided& undecided) {
        gap = undecided.what();
      }
    }
    if (trial.confirmedCount > 0) found.confirmed = byCost_.at(trial.objective);
    if (!gap.empty()) trial.remark += (trial.remark.empty() ? "" : "; ") + ("unchecked: " + gap);
  }

  bool isSolution(const Trial& trial, const std::string& solution,
                  const std::function<bool()>& isLate) {
    if (confirmed_.contains(trial.objective + solution)) return true;
    if (isLate()) throw verifying::Undecided({}, "the time ran out");
    Sources text;
    verifying::Verdict verdict;
    try {
      verifying::Claimed claimed =
          verifying::readClaims(model_, text, text.add(trial.name, solution)).front();
      claimed.span = {};
      claimed.objective = trial.objective;
      verdict = verifying::judge(model_, claimed, isLate);
    } catch (const verifying::Undecided&) {
      throw;
    } catch (const Error& misfit) {
      verdict.faults = {{.message = misfit.what()}};
    }
    if (verdict.solution) {
      confirmed_.insert(trial.objective + solution);
      byCost_.try_emplace(trial.objective, *verdict.solution);
    } else if (!result_.witness) {
      result_.witness = {trial.name + " gives this, which is no solution", solution,
                         trial.objective, trial.name};
      for (Diagnostic& fault : verdict.faults) {
        compilation_.add({Severity::Note, fault.span, std::move(fault.message)});
      }
    }
    return verdict.solution.has_value();
  }

  Compilation& compilation_;
  const Problem& problem_;
  const ir::Model& model_;
  const VerifyOptions& options_;
  Verification& result_;
  /// Each is a cost followed by a solution.
  std::set<std::string> confirmed_;
  /// For each of those costs, one solution.
  std::map<std::string, solving::Lifted> byCost_;
  Outcome failure_ = Outcome::Done;
};

}  // namespace

Verification verify(const Problem& problem, const VerifyOptions& options) {
  Verification result;
  Problem whole = problem;
  Outcome outcome = Outcome::Done;
  result.report = driver::compile(whole, options.common, [&](Compilation& compilation) {
    const std::vector<const driver::Target*> targets = targetsNamed(options.common.target);
    if (problem.modelling.breakSymmetry) {
      throw driver::BadRequest("--break-symmetry drops solutions, so verify cannot compare them");
    }
    whole = withTexts(problem);
    const std::optional<ir::Model> model = compilation.read(true);
    if (!model) return;
    compilation.publish();
    outcome = Verifying(compilation, whole, *model, options, result).run(targets);
  });
  if (outcome != Outcome::Done) result.report.outcome = outcome;
  return result;
}

Report checkSolution(const Problem& problem, const Input& solution, const Options& options) {
  return driver::compile(problem, options, [&](Compilation& compilation) {
    const std::optional<ir::Model> model = compilation.read(true);
    const std::vector<FileId> files = compilation.load({solution});
    if (!model || files.empty()) return;
    const std::vector<verifying::Claimed> claims =
        verifying::readClaims(*model, compilation.sources(), files.front());
    for (const verifying::Claimed& claimed : claims) {
      try {
        const verifying::Verdict verdict = verifying::judge(*model, claimed, nullptr);
        if (verdict.solution) continue;
        for (const Diagnostic& fault : verdict.faults) compilation.add(fault);
      } catch (const verifying::Undecided& gap) {
        compilation.add({Severity::Error, gap.diagnostic().span,
                         fmt::format("cannot tell whether this is a solution: {}", gap.what())});
      }
      if (claims.size() > 1) compilation.add({Severity::Note, claimed.span, "in this solution"});
      return;
    }
  });
}

}  // namespace calque
