#include "verification.hpp"

#include <algorithm>
#include <array>
#include <vector>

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

std::string inQuotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
  }
  return quoted + "\"";
}

std::string objectiveEntry(const std::string& objective) {
  return objective.empty() ? "" : ", \"objective\": " + objective;
}

}  // namespace

std::string asTable(const Verification& verification) {
  const std::vector<Trial>& trials = verification.trials;
  const bool hasCosts = std::any_of(trials.begin(), trials.end(),
                                    [](const Trial& each) { return !each.objective.empty(); });
  using Row = std::array<std::string, 6>;
  std::vector<Row> rows{{"target", "status", "solutions", "confirmed", hasCosts ? "cost" : "", ""}};
  for (const Trial& trial : trials) {
    const auto count = [&](std::size_t number) {
      return trial.state == Trial::State::Ran ? std::to_string(number) : "";
    };
    rows.push_back({trial.name, statusWord(trial), count(trial.solutionCount),
                    count(trial.confirmedCount), trial.objective, trial.remark});
  }
  std::array<std::size_t, std::tuple_size_v<Row>> widths{};
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const Row& row : rows) {
    const bool isBare = row[2].empty();
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (widths[i] == 0 || (isBare && row[i].empty())) continue;
      text += row[i] + std::string(widths[i] - row[i].size() + 2, ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += "\n";
  }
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
                     inQuotes(verification.summary) + ", \"targets\": [";
  for (const Trial& trial : verification.trials) {
    text += (text.ends_with('[') ? "\n  " : ",\n  ") + ("{\"name\": " + inQuotes(trial.name)) +
            ", \"status\": " + inQuotes(statusWord(trial)) +
            ", \"solutions\": " + std::to_string(trial.solutionCount) +
            ", \"confirmed\": " + std::to_string(trial.confirmedCount) +
            objectiveEntry(trial.objective) +
            (trial.remark.empty() ? "" : ", \"remark\": " + inQuotes(trial.remark)) + "}";
  }
  text += "\n]";
  if (const std::optional<Witness>& witness = verification.witness) {
    text += R"(, "witness": {"claim": )" + inQuotes(witness->claim) +
            ", \"solution\": " + witness->solution + objectiveEntry(witness->objective) + "}";
  }
  return text + "}\n";
}

}  // namespace calque::cli
