#include "support/models.hpp"

#include <algorithm>

#include "driver/compilation.hpp"
#include "driver/tables.hpp"
#include "support/shell.hpp"
#include "verify/judge.hpp"

namespace calque::testing {
namespace {

Problem problemOf(std::string name, std::string text, std::string json) {
  Problem problem{.model = {std::move(name), std::move(text)}};
  if (!json.empty()) problem.data.push_back({"data.json", std::move(json)});
  return problem;
}

Options verified(const std::string& target) { return {.target = target, .verifyPasses = true}; }

std::string rendered(const Report& report) {
  std::string text;
  for (const Message& message : report.messages) text += message.rendered;
  return text;
}

void expectDone(const Report& report) {
  if (!report.ok()) throw std::runtime_error(rendered(report));
}

std::string textOf(Translation translation) {
  expectDone(translation.report);
  return std::move(translation.text);
}

ir::Model compiled(const Problem& problem,
                   const std::function<void(driver::Compilation&, ir::Model&)>& finish) {
  std::optional<ir::Model> model;
  expectDone(driver::compile(problem, verified(""), [&](driver::Compilation& compilation) {
    model = compilation.read(false);
    if (model) finish(compilation, *model);
  }));
  return std::move(*model);
}

}  // namespace

Problem esraProblem(std::string text, std::string json) {
  return problemOf("model.esra", std::move(text), std::move(json));
}

Problem eProblem(std::string text, std::string json) {
  return problemOf("model.e", std::move(text), std::move(json));
}

Problem sdlProblem(std::string text, std::string json) {
  return problemOf("model.sdl", std::move(text), std::move(json));
}

Problem under(Undefined undefined, Problem problem) {
  problem.undefined = undefined;
  return problem;
}

const std::vector<std::string>& targetNames() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all;
    for (const TargetInfo& target : targets()) {
      if (target.name != "dimacs" && !target.solver.empty()) all.push_back(target.name);
    }
    return all;
  }();
  return names;
}

ir::Model modelOf(const Problem& problem) {
  return compiled(problem, [](driver::Compilation&, ir::Model&) {});
}

ir::Model loweredFor(const Problem& problem, const std::string& target,
                     const std::string& lastPass) {
  return compiled(problem, [&](driver::Compilation& compilation, ir::Model& model) {
    const backends::Backend& backend = driver::targetFor(target).backend;
    if (lastPass.empty()) {
      compilation.lower(model, backend);
    } else {
      compilation.runPasses(model, backend, &driver::passNamed(lastPass));
    }
  });
}

std::string translated(const Problem& problem, const std::string& target) {
  return textOf(translate(problem, {verified(target)}));
}

std::string translatedData(const Problem& problem, const std::string& target) {
  return textOf(translateData(problem, {verified(target)}));
}

std::string messagesOf(const Problem& problem, const std::string& target) {
  const Report report = check(problem, verified(target));
  if (report.outcome != Outcome::BadInput) expectDone(report);
  return rendered(report);
}

SolveResult solvedOn(const Problem& problem, const std::string& target) {
  provideTools();
  // The limit only ends a run that hangs.
  SolveResult result = solve(problem, {.common = verified(target),
                                       .all = true,
                                       .timeLimit = std::chrono::minutes(5),
                                       .usesSolverDefaults = true});
  expectDone(result.report);
  if (result.status != SolveStatus::AllSolutions && result.status != SolveStatus::Unsatisfiable) {
    throw std::runtime_error("the search on " + target + " did not end");
  }
  return result;
}

std::vector<std::string> solutionsOn(const Problem& problem, const std::string& target) {
  std::vector<std::string> solutions;
  for (Solution& each : solvedOn(problem, target).solutions)
    solutions.push_back(std::move(each.json));
  std::sort(solutions.begin(), solutions.end());
  return solutions;
}

std::vector<std::string> bruteForce(const ir::Model& model) {
  std::vector<std::string> solutions;
  const auto onSolution = [&](const solving::Lifted& solution) {
    solutions.push_back(solving::valuesAsText(model, solution));
    return true;
  };
  verifying::findSolutions(model, {.onSolution = onSolution});
  std::sort(solutions.begin(), solutions.end());
  return solutions;
}

}  // namespace calque::testing
