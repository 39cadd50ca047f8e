#include "driver/verify/comparison.hpp"

#include <fmt/core.h>

#include <set>

#include "support/text.hpp"
#include "verify/judge.hpp"

namespace calque::driver {
namespace {

std::string subject(const Trial& trial) {
  return trial.name == "evaluator" ? "the evaluator" : trial.name;
}

std::string listOf(std::vector<std::string> names) {
  const std::string last = names.back();
  names.pop_back();
  return names.empty() ? last : join(names, ", ") + " and " + last;
}

std::optional<Witness> repetitionIn(const Findings& found) {
  std::set<std::string_view> seen;
  for (const std::string& solution : found.solutions) {
    if (seen.insert(solution).second) continue;
    return Witness{subject(found.trial) + " gives this solution twice", solution,
                   found.trial.objective, found.trial.name};
  }
  return std::nullopt;
}

/// A solution of `one` that `other` should have found.
std::optional<Witness> lostBy(const ir::Model& model, const Findings& other, const Findings& one) {
  if (!other.isBest() || one.solutions.empty()) return std::nullopt;
  const std::string& suspect = other.trial.name == "evaluator" ? one.trial.name : other.trial.name;
  if (!other.solutions.empty() && one.trial.objective != other.trial.objective) {
    const bool refutes =
        one.confirmed && other.confirmed
            ? std::is_lt(verifying::compareCosts(model, *one.confirmed, *other.confirmed))
            : one.isBest();
    if (!refutes) return std::nullopt;
    return Witness{fmt::format("{} takes {} for the optimum, but {} has this solution",
                               subject(other.trial), other.trial.objective, subject(one.trial)),
                   one.solutions.front(), one.trial.objective, suspect};
  }
  if (!other.isWhole()) return std::nullopt;
  const std::set<std::string_view> known(other.solutions.begin(), other.solutions.end());
  for (const std::string& solution : one.solutions) {
    if (known.contains(solution)) continue;
    return Witness{fmt::format("{} lacks this solution, which {} has", subject(other.trial),
                               subject(one.trial)),
                   solution, one.trial.objective, suspect};
  }
  return std::nullopt;
}

std::string agreement(const std::vector<std::string>& names, const Trial& trial) {
  const std::size_t count = trial.solutionCount;
  std::string what = "no solution";
  if (count > 0) {
    what = fmt::format("{}{} {}solution{}", names.size() > 1 ? "the same " : "", count,
                       trial.objective.empty() ? "" : "optimal ", count > 1 ? "s" : "");
  }
  return names.size() > 1 ? fmt::format("{} find {}.", listOf(names), what)
                          : fmt::format("Only {} ran to the end, with {}.", names.front(), what);
}

}  // namespace

std::optional<Witness> differenceAmong(const ir::Model& model, const std::vector<Findings>& all) {
  for (const Findings& one : all) {
    if (std::optional<Witness> witness = repetitionIn(one)) return witness;
    for (const Findings& other : all) {
      if (&other == &one) continue;
      if (std::optional<Witness> witness = lostBy(model, other, one)) return witness;
    }
  }
  return std::nullopt;
}

void summarise(Verification& verification) {
  std::vector<std::string> whole;
  std::vector<std::string> optimal;
  std::vector<std::string> cut;
  std::vector<std::string> failed;
  const Trial* sample = nullptr;
  std::size_t given = 0;
  std::size_t confirmed = 0;
  for (const Trial& trial : verification.trials) {
    if (trial.state == Trial::State::Failed) failed.push_back(trial.name);
    if (trial.state != Trial::State::Ran) continue;
    if (&trial != &verification.trials.front()) {
      given += trial.solutionCount;
      confirmed += trial.confirmedCount;
    }
    if (Findings{trial}.isWhole()) {
      whole.push_back(subject(trial));
      sample = &trial;
    } else {
      (trial.status == SolveStatus::Optimal ? optimal : cut).push_back(subject(trial));
    }
  }
  // The evaluator's own search is not expected to end.
  const std::size_t excused = verification.trials.front().status == SolveStatus::Satisfied ? 1 : 0;
  verification.isComplete =
      whole.size() > 1 && optimal.empty() && failed.empty() && cut.size() == excused;
  if (verification.witness) {
    verification.summary = "Difference: " + verification.witness->claim + ".";
    return;
  }
  const bool hasAnswer =
      std::any_of(verification.trials.begin() + 1, verification.trials.end(),
                  [](const Trial& trial) { return trial.status != SolveStatus::Unknown; });
  std::vector<std::string> lines{verification.isComplete ? "Agreement."
                                 : hasAnswer             ? "No difference, in a partial comparison."
                                             : "Nothing was compared: no solver gave an answer."};
  if (sample != nullptr) lines.push_back(agreement(whole, *sample));
  if (!optimal.empty()) {
    lines.push_back(listOf(optimal) +
                    " proved the optimum, but listed only some optimal solutions.");
  }
  if (!cut.empty()) {
    lines.push_back(
        listOf(cut) + " stopped early, and may lack solutions" +
        (whole.empty() && optimal.empty() ? "." : "; none found contradicts the others."));
  }
  if (!failed.empty()) lines.push_back(listOf(failed) + " failed, and had no part in it.");
  if (given > 0) {
    lines.push_back(fmt::format("The evaluator confirms {} of the {} answers of the solvers.",
                                confirmed, given));
  }
  for (std::string& line : lines) {
    if (line.starts_with("the ")) line = capitalised(line);
  }
  verification.summary = join(lines, "\n");
}

}  // namespace calque::driver
