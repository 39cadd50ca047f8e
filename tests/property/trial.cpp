#include "property/trial.hpp"

#include <algorithm>

#include "calque/verify.hpp"
#include "property/shrink.hpp"

namespace calque::testing {
namespace {

using Kind = Finding::Kind;

std::string messagesIn(const Report& report) {
  std::string text;
  for (const Message& message : report.messages) text += message.rendered;
  return text;
}

bool isKnownGap(const Generator& generator, const Trial& trial) {
  return std::any_of(generator.knownGaps.begin(), generator.knownGaps.end(),
                     [&](const auto& gap) { return trial.remark.find(gap) != std::string::npos; });
}

Finding findingIn(const Generator& generator, const Verification& result) {
  const std::string messages = messagesIn(result.report);
  if (result.trials.empty()) {
    return {result.report.outcome == Outcome::BadInput ? Kind::Rejected : Kind::Failed, "",
            messages};
  }
  if (const std::optional<Witness>& witness = result.witness) {
    return {Kind::Difference, witness->target,
            witness->claim + ":\n" + witness->solution + witness->objective + "\n" + messages};
  }
  Finding finding;
  for (const Trial& trial : result.trials) {
    finding.hasSolutions |= trial.solutionCount > 0;
    const bool isUnfit = trial.state == Trial::State::Unfit;
    // It takes only Boolean models.
    if (isUnfit && trial.name == "dimacs") continue;
    if (trial.state == Trial::State::Failed || trial.state == Trial::State::Missing) {
      return {Kind::Failed, trial.name, trial.remark + "\n" + messages};
    }
    if (isUnfit && &trial != &result.trials.front() && !isKnownGap(generator, trial)) {
      return {Kind::Refused, trial.name, trial.remark + "\n"};
    }
    if (trial.remark.empty()) continue;
    finding.kind = Kind::Partial;
    finding.explanation += trial.name + ": " + trial.remark + "\n";
  }
  return finding;
}

}  // namespace

Problem problemFor(const Generator& generator, std::uint32_t seed) {
  RandomModel random = generator.generate(seed);
  Problem problem{.model = {"model" + generator.suffix, std::move(random.text)}};
  if (!random.data.empty()) problem.data.push_back({"data.json", std::move(random.data)});
  if (generator.variesSemantics) problem.undefined = static_cast<Undefined>(seed % 3);
  return problem;
}

Finding tryOut(const Generator& generator, const Problem& problem, const std::string& targets) {
  // The time limit only ends a run that hangs.
  return findingIn(generator, verify(problem, {.common = {.target = targets, .verifyPasses = true},
                                               .timeLimit = std::chrono::minutes(2)}));
}

Problem shrunk(const Generator& generator, Problem problem, const Finding& fault) {
  // Most candidates are no models, and cost next to nothing.
  int runsLeft = 60;
  const auto opening = [](const Finding& finding) {
    return finding.kind == Kind::Difference ? "" : finding.explanation.substr(0, 24);
  };
  problem.model.text = shrink(*problem.model.text, [&](const std::string& text) {
    if (runsLeft == 0) return false;
    Problem candidate = problem;
    candidate.model.text = text;
    const Finding finding = tryOut(generator, candidate, fault.target);
    if (finding.kind != Kind::Rejected) --runsLeft;
    return finding.kind == fault.kind && opening(finding) == opening(fault);
  });
  return problem;
}

}  // namespace calque::testing
