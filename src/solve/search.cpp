#include "solve/search.hpp"

#include <fmt/core.h>

#include "ir/builder.hpp"
#include "ir/program.hpp"
#include "solve/failure.hpp"

namespace calque::solving {
namespace {

Status enumerate(const Job& job, const Request& request) {
  bool found = false;
  // Verbatim text may show more than the view, a search annotation may name local variables, and
  // the leaves of a search tree may overlap. Each keeps equal solutions apart.
  const bool mayRepeat =
      !ir::verbatimsOf(job.model).empty() || job.model.needsExpansion || job.model.search;
  std::set<std::vector<ir::Value>> seen;
  const auto onAnswer = [&](ir::Assignment answer) {
    found = true;
    const Lifted solution = lift(job.model, std::move(answer));
    if (!mayRepeat || seen.insert(solution.values).second) request.onSolution(solution);
    return request.all;
  };
  if (runSolver(job, onAnswer, request.shouldStop)) {
    return found ? Status::AllSolutions : Status::Unsatisfiable;
  }
  return found ? Status::Satisfied : Status::Unknown;
}

bool isBetter(const ir::Model& model, const Lifted& solution, const Lifted& rival) {
  // A solver that minimises the penalties of rules itself gives only answers that improve.
  if (model.objectives.empty()) return true;
  for (std::size_t level = 0; level < model.objectives.size(); ++level) {
    if (solution.costs[level] == rival.costs[level]) continue;
    const bool minimises = model.objectives[level].direction == ir::Direction::Minimise;
    return (solution.costs[level] < rival.costs[level]) == minimises;
  }
  return false;
}

/// The model whose solutions are those of `model` that cost as much as `best`.
ir::Model withCosts(ir::Model model, const Lifted& best) {
  const auto require = [&](ir::ExprId cost, const ir::Value& value) {
    const ir::Builder build(model, model[cost].span);
    const ir::ExprId optimum = build.literal(value, model[cost].type);
    model.items.push_back({ir::Constraint{build.operation(ir::Op::Equal, {cost, optimum})}});
  };
  for (std::size_t level = 0; level < best.costs.size(); ++level) {
    require(model.objectives[level].cost, best.costs[level]);
  }
  if (model.objectives.empty()) require(*model.costsByLevel, *best.costsByLevel);
  model.costsByLevel.reset();
  model.objectives.clear();
  return model;
}

Status enumerateOptima(const Job& job, const Request& request, const Lifted& best) {
  const ir::Model pinned = withCosts(job.model, best);
  Request again = request;
  again.onSolution = [&](Lifted solution) {
    solution.costs = best.costs;
    solution.costsByLevel = best.costsByLevel;
    request.onSolution(solution);
  };
  Job next = jobFor(job.solver, pinned, "optimal solutions");
  next.isCautious = job.isCautious;
  const Status status = enumerate(next, again);
  if (status == Status::Unsatisfiable) {
    throw SolverFailure(fmt::format("{} did not find its optimum again", job.solver.program));
  }
  if (status == Status::Unknown) request.onSolution(best);
  return status == Status::AllSolutions ? status : Status::Optimal;
}

Status optimise(const Job& job, const Request& request) {
  const bool showsProgress = request.improving && !request.all;
  std::optional<Lifted> best;
  const auto onAnswer = [&](ir::Assignment answer) {
    Lifted solution = lift(job.model, std::move(answer));
    if (best && !isBetter(job.model, solution, *best)) return true;
    best = std::move(solution);
    if (showsProgress) request.onSolution(*best);
    return true;
  };
  const bool exhausted = runSolver(job, onAnswer, request.shouldStop);
  if (!best) return exhausted ? Status::Unsatisfiable : Status::Unknown;
  if (exhausted && request.all) return enumerateOptima(job, request, *best);
  if (!showsProgress) request.onSolution(*best);
  return exhausted ? Status::Optimal : Status::Satisfied;
}

}  // namespace

Job jobFor(const Solver& solver, const ir::Model& lowered, const std::string& sourceName) {
  const backends::PrintOptions options{backends::Purpose::Solve, sourceName,
                                       fmt::format("model{}", solver.backend.programSuffix)};
  return {solver, lowered, solver.backend.print(lowered, options)};
}

Status search(const Job& job, const Request& request) {
  const bool hasCosts = !job.model.objectives.empty() || job.model.costsByLevel;
  return hasCosts ? optimise(job, request) : enumerate(job, request);
}

}  // namespace calque::solving
