#include "property/trial.hpp"

#include <algorithm>
#include <map>

#include "calque/verify.hpp"
#include "support/models.hpp"
#include "support/shell.hpp"
#include "support/shrink.hpp"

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
    const bool hangs = trial.remark.starts_with("stopped by --time-limit");
    // It takes only Boolean models.
    if (isUnfit && trial.name == "dimacs") continue;
    if (trial.state == Trial::State::Failed || trial.state == Trial::State::Missing || hangs) {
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

/// `solve` runs a program that shows bare integers. That of `translate` must have as many
/// solutions, and draw no warning.
std::optional<Finding> faultWhenAlone(const Problem& problem, const Trial& trial) {
  static const std::map<std::string, std::string> counters{
      {"asp",
       "clingo 0 -q $(head -n 3 m.pl | grep -o -e --project) m.pl | sed -n 's/^Models *: //p'"},
      {"gnu",
       "gprolog --init-goal "
       "\"consult('m.pl'),findall(x,solution(_),L),length(L,N),write(N),nl,halt\" | grep -v -e "
       "^compiling -e ' ms$'"}};
  const auto counter = counters.find(trial.name);
  if (counter == counters.end() || trial.state != Trial::State::Ran || !trial.objective.empty()) {
    return std::nullopt;
  }
  const Scratch scratch;
  scratch.write("m.pl", translated(problem, trial.name));
  const Ran ran = scratch.run(counter->second);
  const std::string expected = std::to_string(trial.solutionCount) + "\n";
  // SDL shares clingo's way with undefined terms, of which clingo tells.
  const bool mayWarn = problem.model.name.ends_with(".sdl");
  if (ran.out == expected && (ran.err.empty() || mayWarn)) return std::nullopt;
  return Finding{Kind::Failed, trial.name,
                 "run alone, the output should count " + expected + ran.out + ran.err};
}

}  // namespace

Problem problemFor(const Generator& generator, std::uint32_t seed) {
  RandomModel random = generator.generate(seed);
  Problem problem{.model = {"model" + generator.suffix, std::move(random.text)}};
  if (!random.data.empty()) problem.data.push_back({"data.json", std::move(random.data)});
  problem.modelling = std::move(random.modelling);
  if (generator.variesSemantics) problem.undefined = static_cast<Undefined>(seed % 3);
  return problem;
}

Finding tryOut(const Setup& setup, const Problem& problem) {
  // The time limit only ends a run that hangs.
  const Verification result =
      verify(problem, {.common = {.target = setup.targets, .verifyPasses = true},
                       .timeLimit = std::chrono::minutes(2)});
  Finding finding = findingIn(setup.generator, result);
  if (finding.isFault() || !setup.runsAlone) return finding;
  for (const Trial& trial : result.trials) {
    if (std::optional<Finding> fault = faultWhenAlone(problem, trial)) return *fault;
  }
  return finding;
}

Problem shrunk(const Setup& setup, Problem problem, const Finding& fault) {
  // Most candidates are no models, and cost next to nothing.
  int runsLeft = 60;
  const auto opening = [](const Finding& finding) {
    return finding.kind == Kind::Difference ? "" : finding.explanation.substr(0, 24);
  };
  problem.model.text = shrink(*problem.model.text, [&](const std::string& text) {
    if (runsLeft == 0) return false;
    Problem candidate = problem;
    candidate.model.text = text;
    const Finding finding = tryOut({setup.generator, fault.target, setup.runsAlone}, candidate);
    if (finding.kind != Kind::Rejected) --runsLeft;
    return finding.kind == fault.kind && opening(finding) == opening(fault);
  });
  return problem;
}

}  // namespace calque::testing
