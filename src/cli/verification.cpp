#include "verification.hpp"

#include <algorithm>
#include <vector>

#include "json.hpp"
#include "table.hpp"

namespace calque::cli {
namespace {

std::string statusWord(const Trial& trial) {
  switch (trial.state) {
    case Trial::State::Ran: break;
    case Trial::State::Missing: return "NOT_INSTALLED";
    case Trial::State::Unfit: return "DOES_NOT_FIT";
    case Trial::State::Failed: return "FAILED";
  }
  return std::string(nameOf(trial.status));
}

std::string objectiveEntry(const std::string& objective) {
  return objective.empty() ? "" : ", \"objective\": " + objective;
}

}  // namespace

std::string asTable(const Verification& verification) {
  const std::vector<Trial>& trials = verification.trials;
  const bool hasCosts = std::any_of(trials.begin(), trials.end(),
                                    [](const Trial& each) { return !each.objective.empty(); });
  std::vector<Row> rows{{"target", "status", "solutions", "confirmed", hasCosts ? "cost" : "", ""}};
  for (const Trial& trial : trials) {
    Row& row = rows.emplace_back(Row{trial.name, statusWord(trial)});
    if (trial.state == Trial::State::Ran) {
      row.insert(row.end(), {std::to_string(trial.solutionCount),
                             std::to_string(trial.confirmedCount), trial.objective});
    }
    row.push_back(trial.remark);
  }
  std::string text = aligned(rows);
  text += "\n" + verification.summary + "\n";
  if (const std::optional<Witness>& witness = verification.witness) {
    text += witness->solution + "\n";
    if (!witness->objective.empty()) text += "cost: " + witness->objective + "\n";
  }
  return text;
}

std::string asJson(const Verification& verification) {
  const std::string verdict = verification.witness      ? "DIFFERENT"
                              : verification.isComplete ? "SAME"
                                                        : "PARTIAL";
  std::string text = R"({"verdict": ")" + verdict + R"(", "summary": )" +
                     jsonString(verification.summary) + ", \"targets\": [";
  for (const Trial& trial : verification.trials) {
    text += (text.ends_with('[') ? "\n  " : ",\n  ") + ("{\"name\": " + jsonString(trial.name)) +
            ", \"status\": " + jsonString(statusWord(trial)) +
            ", \"solutions\": " + std::to_string(trial.solutionCount) +
            ", \"confirmed\": " + std::to_string(trial.confirmedCount) +
            objectiveEntry(trial.objective) +
            (trial.remark.empty() ? "" : ", \"remark\": " + jsonString(trial.remark)) + "}";
  }
  text += "\n]";
  if (const std::optional<Witness>& witness = verification.witness) {
    text += R"(, "witness": {"claim": )" + jsonString(witness->claim) +
            ", \"solution\": " + witness->solution + objectiveEntry(witness->objective) + "}";
  }
  return text + "}\n";
}

}  // namespace calque::cli
