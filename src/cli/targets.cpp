#include "targets.hpp"

#include <fmt/core.h>

#include "calque/calque.hpp"
#include "json.hpp"
#include "table.hpp"

namespace calque::cli {

std::string targetsAsTable() {
  std::vector<Row> rows{{"target", "suffix", "solver", "version", "path"}};
  for (const TargetInfo& target : targets()) {
    Row& row = rows.emplace_back(Row{target.name, target.programSuffix});
    if (target.solver.empty()) {
      row.emplace_back("needs no solver");
    } else if (const std::optional<InstalledSolver> found = findSolver(target)) {
      row.insert(row.end(),
                 {target.solver, found->version.empty() ? "unknown" : found->version, found->path});
    } else {
      row.insert(row.end(), {target.solver, "not installed; " + target.howToGetSolver});
    }
  }
  return aligned(rows);
}

std::string targetsAsJson() {
  const auto orNull = [](const std::string& text) {
    return text.empty() ? "null" : jsonString(text);
  };
  std::string entries;
  for (const TargetInfo& target : targets()) {
    const InstalledSolver found = findSolver(target).value_or(InstalledSolver());
    entries +=
        fmt::format(R"({}{{"name": {}, "suffix": {}, "solver": {}, "version": {}, "path": {}}})",
                    entries.empty() ? "\n  " : ",\n  ", jsonString(target.name),
                    jsonString(target.programSuffix), orNull(target.solver), orNull(found.version),
                    orNull(found.path));
  }
  return "{\"targets\": [" + entries + "\n]}\n";
}

}  // namespace calque::cli
