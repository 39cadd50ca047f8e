#include <catch2/catch.hpp>
#include <filesystem>
#include <set>

#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

void checkOnEveryTarget(const Problem& problem) {
  std::set<std::string> optima;
  for (const std::string& target : targetNames()) {
    const SolveResult result = solve(problem, {.common = {.target = target, .verifyPasses = true},
                                               .timeLimit = std::chrono::minutes(5)});
    INFO(target << (result.report.ok() ? "" : result.report.messages.back().rendered));
    REQUIRE(result.solutions.size() == 1);
    const std::string& optimum = result.solutions.front().objective;
    CHECK(result.status == (optimum.empty() ? SolveStatus::Satisfied : SolveStatus::Optimal));
    optima.insert(optimum);
  }
  CHECK(optima.size() == 1);
}

TEST_CASE("Every example is solved on every target, with the same optimum") {
  provideTools();
  const std::string folder = projectPath("examples/");
  for (const std::string& file : filesIn(folder)) {
    // The siphons, whose file is found from the working directory, have a test of their own.
    const bool isCasper = file.ends_with(".csp") && file != "siphons.csp";
    if (!isCasper && !file.ends_with(".esra") && !file.ends_with(".e") && !file.ends_with(".mzn"))
      continue;
    DYNAMIC_SECTION(file) {
      const std::string stem = folder + file.substr(0, file.rfind('.'));
      const std::string data = stem + (std::filesystem::exists(stem + ".dzn") ? ".dzn" : ".json");
      Problem problem{.model = {folder + file}};
      if (std::filesystem::exists(data)) problem.data = {{data}};
      checkOnEveryTarget(problem);
    }
  }
}

}  // namespace
}  // namespace calque::testing
