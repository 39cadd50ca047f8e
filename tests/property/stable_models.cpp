// clingo's stable models of the ASP output judge the grounded translation for the other targets.
#include <algorithm>
#include <catch2/catch.hpp>
#include <cstdlib>

#include "property/random_sdl.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

/// More would only take time.
constexpr std::size_t mostSolutions = 600;

std::vector<std::string> withCostsOn(const Problem& problem, const std::string& target) {
  std::vector<std::string> solutions;
  for (const Solution& each : solvedOn(problem, target).solutions) {
    solutions.push_back(each.json + each.objective);
  }
  std::sort(solutions.begin(), solutions.end());
  return solutions;
}

/// Whether the targets were compared.
bool compareWithClingo(unsigned seed, const std::string& target) {
  const std::string text = randomSdlModel(seed);
  INFO("seed " << seed << " on " << target << "\n" << text);
  const Problem problem = sdlProblem(text);
  const std::string messages = messagesOf(problem, target);
  if (messages.find("error:") != std::string::npos) {
    CHECK_THAT(messages, Catch::Contains("recursion through an aggregate"));
    return false;
  }
  const std::vector<std::string> expected = withCostsOn(problem, "asp");
  if (expected.size() > mostSolutions) return false;
  CHECK(withCostsOn(problem, target) == expected);
  return true;
}

void compareSeeds(unsigned first, unsigned count) {
  const std::vector<std::string> inTurn{"gnu", "minizinc", "swi", "minizinc", "sicstus"};
  unsigned compared = 0;
  for (unsigned seed = first; seed < first + count; ++seed) {
    if (compareWithClingo(seed, inTurn[seed % inTurn.size()])) ++compared;
  }
  CHECK(compared > count / 2);
}

TEST_CASE("Random SDL models have clingo's stable models on every target") { compareSeeds(0, 25); }

TEST_CASE("Many more random SDL models do", "[.][long]") {
  const char* first = std::getenv("CALQUE_SEED");
  compareSeeds(first != nullptr ? static_cast<unsigned>(std::stoul(first)) : 1000, 300);
}

}  // namespace
}  // namespace calque::testing
