// The public function `solve`.
#include <fmt/core.h>

#include "calque/calque.hpp"
#include "driver/compilation.hpp"
#include "driver/tables.hpp"
#include "solve/failure.hpp"
#include "solve/search.hpp"
#include "verify/stray_indices.hpp"

namespace calque {
namespace {

using driver::Compilation;
using driver::Target;

SolveStatus statusOf(solving::Status status) {
  switch (status) {
    case solving::Status::Unknown: break;
    case solving::Status::Unsatisfiable: return SolveStatus::Unsatisfiable;
    case solving::Status::Satisfied: return SolveStatus::Satisfied;
    case solving::Status::Optimal: return SolveStatus::Optimal;
    case solving::Status::AllSolutions: return SolveStatus::AllSolutions;
  }
  return SolveStatus::Unknown;
}

/// Throws `SolverFailure` if there is none.
std::vector<Target> installedAmong(const std::vector<Target>& targets) {
  std::vector<Target> installed;
  std::string missing;
  for (const Target& target : targets) {
    if (solving::isInstalled(target.solver)) installed.push_back(target);
    missing += (targets.size() > 1 ? "\n  " : "") + solving::notInstalled(target.solver);
  }
  if (!installed.empty()) return installed;
  throw solving::SolverFailure(targets.size() > 1 ? "there is no solver:" + missing : missing);
}

class Solving {
 public:
  Solving(Compilation& compilation, const SolveOptions& options, SolveResult& result)
      : compilation_(compilation), options_(options), result_(result) {}

  void run() {
    const std::string& name = options_.common.target;
    const std::vector<Target> candidates =
        name.empty() ? driver::allTargets() : std::vector{driver::targetFor(name)};
    const std::optional<ir::Model> model = compilation_.read(true);
    if (!model) return;
    if (const std::optional<solving::Job> job = firstJob(*model, installedAmong(candidates))) {
      search(*job);
    }
    if (result_.status != SolveStatus::Unsatisfiable) return;
    if (std::optional<Diagnostic> cause = verifying::findStrayIndex(*model))
      compilation_.add(std::move(*cause));
  }

 private:
  /// For the first target that can express the model. If none can, reports why for each.
  std::optional<solving::Job> firstJob(const ir::Model& model, const std::vector<Target>& targets) {
    std::vector<Diagnostic> refusals;
    for (const Target& target : targets) {
      try {
        lowered_ = model;
        compilation_.lower(lowered_, target.backend);
        solving::Job job = solving::jobFor(target.solver, lowered_, compilation_.sourceName());
        job.isCautious = !options_.usesSolverDefaults;
        compilation_.finishStep(fmt::format("print {}", target.backend.name));
        return job;
      } catch (const Error& refusal) {
        refusals.push_back(refusal.diagnostic());
        compilation_.finishStep(
            fmt::format("pass over {}: {}", target.backend.name, refusal.what()));
      }
    }
    for (Diagnostic& refusal : refusals) compilation_.add(std::move(refusal));
    return std::nullopt;
  }

  void search(const solving::Job& job) {
    compilation_.warnOfOpenDomains(lowered_);
    compilation_.publish();
    if (options_.onStart) options_.onStart(job.solver.backend.name);
    result_.status = statusOf(solving::search(
        job, {.all = options_.all || lowered_.asksForAll,
              .improving = options_.improving,
              .onSolution = [&](const solving::Lifted& solution) { deliver(solution); },
              .shouldStop = [&] { return shouldStop(); }}));
    compilation_.finishStep(fmt::format("run {}", job.solver.program));
  }

  void deliver(const solving::Lifted& lifted) {
    Solution solution{options_.text ? solving::valuesAsText(lowered_, lifted) : "",
                      solving::valuesAsJson(lowered_, lifted),
                      solving::costsAsJson(lowered_, lifted), !lowered_.output.empty()};
    if (options_.onSolution) {
      options_.onSolution(solution);
    } else {
      result_.solutions.push_back(std::move(solution));
    }
  }

  bool shouldStop() const {
    if (options_.shouldStop && options_.shouldStop()) return true;
    return options_.timeLimit && std::chrono::steady_clock::now() - start_ >= *options_.timeLimit;
  }

  Compilation& compilation_;
  const SolveOptions& options_;
  SolveResult& result_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  ir::Model lowered_;
};

}  // namespace

std::string_view nameOf(SolveStatus status) {
  switch (status) {
    case SolveStatus::Unknown: break;
    case SolveStatus::Unsatisfiable: return "UNSATISFIABLE";
    case SolveStatus::Satisfied: return "SATISFIED";
    case SolveStatus::Optimal: return "OPTIMAL_SOLUTION";
    case SolveStatus::AllSolutions: return "ALL_SOLUTIONS";
  }
  return "UNKNOWN";
}

SolveResult solve(const Problem& problem, const SolveOptions& options) {
  SolveResult result;
  result.report = driver::compile(problem, options.common, [&](Compilation& compilation) {
    Solving(compilation, options, result).run();
  });
  return result;
}

}  // namespace calque
