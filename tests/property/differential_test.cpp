// Random models on the real solvers against the evaluator. CALQUE_SEEDS=FIRST..LAST runs other
// seeds than the quick slice, and CALQUE_TARGET keeps to one target.
#include <algorithm>
#include <array>
#include <catch2/catch.hpp>
#include <cstdlib>

#include "property/brute_force.hpp"
#include "property/random_models.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

std::string environment(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : otherwise;
}

std::vector<std::string> solutionTexts(const Problem& problem, const std::string& target) {
  std::vector<std::string> texts;
  for (const Solution& solution : solvedOn(problem, target).solutions)
    texts.push_back(solution.text);
  std::sort(texts.begin(), texts.end());
  return texts;
}

/// A solution that only one of the sorted lists has, or nothing.
std::string witness(const std::vector<std::string>& expected,
                    const std::vector<std::string>& found) {
  const auto [missing, extra] =
      std::mismatch(expected.begin(), expected.end(), found.begin(), found.end());
  if (missing != expected.end() && (extra == found.end() || *missing < *extra))
    return "missing:\n" + *missing;
  return extra != found.end() ? "extra:\n" + *extra : "";
}

void compareOnAllTargets(RandomModel (*generate)(std::uint32_t),
                         Problem (*problemOf)(std::string, std::string)) {
  const std::string seeds = environment("CALQUE_SEEDS", "1..24");
  const std::string only = environment("CALQUE_TARGET", "");
  const auto last = static_cast<std::uint32_t>(std::stoul(seeds.substr(seeds.rfind('.') + 1)));
  for (auto seed = static_cast<std::uint32_t>(std::stoul(seeds)); seed <= last; ++seed) {
    const RandomModel random = generate(seed);
    const Problem problem =
        under(static_cast<Undefined>(seed % 3), problemOf(random.text, random.data));
    const char* semantics = std::array{"relational", "kleene", "strict"}.at(seed % 3);
    INFO("seed " << seed << ", " << semantics << "\n" << random.text << random.data);
    std::vector<std::string> expected;
    CHECK_NOTHROW(expected = bruteForce(modelOf(problem)));
    for (const std::string& target : targetNames()) {
      if (!only.empty() && target != only) continue;
      INFO("on " << target);
      CHECK(witness(expected, solutionTexts(problem, target)) == "");
    }
  }
}

TEST_CASE("random ESRA models have the evaluator's solutions on every target") {
  compareOnAllTargets(randomEsraModel, esraProblem);
}

TEST_CASE("random E models have the evaluator's solutions on every target") {
  compareOnAllTargets(randomEModel, eProblem);
}

}  // namespace
}  // namespace calque::testing
