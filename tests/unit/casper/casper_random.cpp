// `calque_property casper` compares the targets with the evaluator, which reads the front end's
// output. This compares them with what the generator meant, the order of the solutions included.
#include <algorithm>
#include <catch2/catch.hpp>

#include "property/generators/casper.hpp"
#include "unit/casper/casper_problems.hpp"

namespace calque::testing {
namespace {

TEST_CASE("Random Casper models have the solutions that their generator works out") {
  const std::uint32_t seed = GENERATE(range(1U, 25U));
  SolvedCasperModel random = solvedCasperModel(seed);
  INFO("seed " << seed << "\n" << random.source.text << random.source.data);
  const Problem problem = casperProblem(random.source.text, random.source.data);

  std::vector<std::string> found;
  for (const Solution& solution : solvedOn(problem, seed % 4 == 0 ? "swi" : "gnu").solutions) {
    found.push_back(solution.json);
    CHECK(solution.objective == random.objective);
  }
  CHECK(found == random.solutions);
  if (random.cuts) return;
  std::sort(random.solutions.begin(), random.solutions.end());
  CHECK(solutionsOn(problem, random.isBoolean ? "dimacs" : "asp") == random.solutions);
}

}  // namespace
}  // namespace calque::testing
