// Solves random models on the real solvers, and compares their solutions with the evaluator's.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <stdexcept>

#include "property/resident_prolog.hpp"
#include "property/trial.hpp"

namespace calque::testing {
namespace {

constexpr const char* usage =
    "usage: calque_property GENERATOR|all FIRST[..LAST] [--to TARGET,...] [--no-shrink] [--print]\n"
    "       calque_property --list";

struct Request {
  std::string generator;
  std::uint32_t first = 0;
  std::uint32_t last = 0;
  std::string targets;
  bool shrinks = true;
  bool onlyPrints = false;
};

Request requestIn(const std::vector<std::string>& words) {
  if (words.size() < 2) throw std::invalid_argument(usage);
  const std::string& seeds = words[1];
  Request request{words[0], static_cast<std::uint32_t>(std::stoul(seeds)),
                  static_cast<std::uint32_t>(std::stoul(seeds.substr(seeds.rfind('.') + 1)))};
  for (std::size_t i = 2; i < words.size(); ++i) {
    if (words[i] == "--to" && i + 1 < words.size()) {
      request.targets = words[++i];
    } else if (words[i] == "--no-shrink") {
      request.shrinks = false;
    } else if (words[i] == "--print") {
      request.onlyPrints = true;
    } else {
      throw std::invalid_argument(usage);
    }
  }
  return request;
}

std::string shown(const Problem& problem) {
  std::string text = *problem.model.text;
  for (const Input& data : problem.data) text += "data: " + *data.text + "\n";
  const std::array kinds{"array", "matrix", "sets", "dual"};
  for (const auto& [name, kind] : problem.modelling.representations)
    text += "--represent " + name + "=" + kinds.at(static_cast<std::size_t>(kind)) + "\n";
  const std::array semantics{"relational", "kleene", "strict"};
  return text + "semantics: " + semantics.at(static_cast<std::size_t>(problem.undefined)) + "\n";
}

std::string explained(const Setup& setup, Problem problem, Finding fault, bool shrinks) {
  if (shrinks && fault.kind != Finding::Kind::Rejected) {
    problem = shrunk(setup, problem, fault);
    fault = tryOut({setup.generator, fault.target, setup.runsAlone}, problem);
  }
  return fault.explanation + shown(problem);
}

/// Gives the number of faults.
int runSeeds(const Generator& generator, const Request& request) {
  int agreed = 0;
  int solvable = 0;
  int partial = 0;
  int faults = 0;
  for (std::uint32_t seed = request.first; seed <= request.last; ++seed) {
    const Problem problem = problemFor(generator, seed);
    if (request.onlyPrints) {
      fmt::print("{}", *problem.model.text);
      continue;
    }
    const Setup setup{generator, request.targets, seed % 5 == 0};
    const Finding finding = tryOut(setup, problem);
    if (finding.isFault()) {
      ++faults;
      fmt::print("FAULT {} {} {}\n{}\n", generator.name, seed, finding.target,
                 explained(setup, problem, finding, request.shrinks));
    } else if (finding.kind == Finding::Kind::Partial) {
      ++partial;
      fmt::print("partial {} {}\n{}", generator.name, seed, finding.explanation);
    } else {
      ++agreed;
      if (finding.hasSolutions) ++solvable;
    }
    std::fflush(stdout);
  }
  if (request.onlyPrints) return 0;
  fmt::print("{} {}..{}: {} agree ({} with solutions), {} agree in part, {} fail\n", generator.name,
             request.first, request.last, agreed, solvable, partial, faults);
  return faults;
}

int run(const std::vector<std::string>& words) {
  if (words == std::vector<std::string>{"--list"}) {
    for (const Generator& generator : generators()) fmt::print("{}\n", generator.name);
    return 0;
  }
  const Request request = requestIn(words);
  const ResidentProlog prolog;
  bool isKnown = false;
  int faults = 0;
  for (const Generator& generator : generators()) {
    if (request.generator != "all" && request.generator != generator.name) continue;
    isKnown = true;
    faults += runSeeds(generator, request);
  }
  if (!isKnown) throw std::invalid_argument("there is no generator '" + request.generator + "'");
  return faults > 0 ? 1 : 0;
}

}  // namespace
}  // namespace calque::testing

int main(int count, char** words) {
  try {
    return calque::testing::run({words + 1, words + count});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
