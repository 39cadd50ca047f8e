// The public functions that say what calque has, and what is installed.
#include "calque/calque.hpp"
#include "driver/tables.hpp"
#include "solve/version.hpp"
#include "support/limits.hpp"

namespace calque {

std::string_view version() { return CALQUE_VERSION; }

Limits defaultLimits() {
  const SizeLimits all;
  return {all.fileSize, all.nesting, all.includeDepth, all.expansion, all.grounding};
}

std::vector<LanguageInfo> languages() {
  std::vector<LanguageInfo> infos;
  for (const frontends::Frontend* frontend : driver::allFrontends()) {
    infos.push_back(
        {std::string(frontend->name), {frontend->suffixes.begin(), frontend->suffixes.end()}});
  }
  return infos;
}

std::vector<std::string> dataSuffixes() { return driver::allDataSuffixes(); }

std::vector<TargetInfo> targets() {
  std::vector<TargetInfo> infos;
  for (const backends::Backend* backend : driver::allBackends()) {
    const solving::Solver* solver = driver::solverOf(*backend);
    infos.push_back({std::string(backend->name), std::string(backend->programSuffix),
                     std::string(backend->dataSuffix),
                     std::string(solver != nullptr ? solver->program : ""),
                     std::string(solver != nullptr ? solver->howToGet : "")});
  }
  return infos;
}

std::optional<InstalledSolver> findSolver(const TargetInfo& target) {
  const std::optional<std::string> path = solving::findProgram(target.solver);
  if (!path) return std::nullopt;
  return InstalledSolver{*path, solving::versionOf(*path)};
}

std::vector<std::string> passNames() {
  std::vector<std::string> names;
  for (const passes::Pass* pass : driver::allPasses()) names.emplace_back(pass->name);
  return names;
}

}  // namespace calque
