#include "driver/tables.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontends/data/inputs.hpp"
#include "support/text.hpp"

namespace calque::driver {

const std::vector<const frontends::Frontend*>& allFrontends() {
  static const std::vector table{&frontends::esraFrontend(), &frontends::eFrontend(),
                                 &frontends::sdlFrontend(), &frontends::minizincFrontend(),
                                 &frontends::casperFrontend()};
  return table;
}

const std::vector<Target>& allTargets() {
  static const std::vector<Target> table{
      {backends::minizincBackend(), solving::minizincSolver()},
      {backends::aspBackend(), solving::clingoSolver()},
      {backends::swiBackend(), solving::swiSolver()},
      {backends::gnuBackend(), solving::gnuSolver()},
      {backends::sicstusBackend(), solving::sicstusSolver()},
      {backends::dimacsBackend(), solving::minisatSolver()},
  };
  return table;
}

const std::vector<const backends::Backend*>& allBackends() {
  static const std::vector table = [] {
    std::vector<const backends::Backend*> all;
    for (const Target& target : allTargets()) all.push_back(&target.backend);
    all.push_back(&backends::latexBackend());
    return all;
  }();
  return table;
}

const std::vector<std::string>& allDataSuffixes() {
  static const std::vector<std::string> table{".json", ".dzn", ".lp", ".asp", ".csv", ".tsv"};
  return table;
}

const std::vector<const passes::Pass*>& allPasses() {
  static const std::vector table{
      &passes::rulesPass(),     &passes::casesPass(),          &passes::unionsPass(),
      &passes::extendedPass(),  &passes::costsPass(),          &passes::expandPass(),
      &passes::offersPass(),    &passes::safetyPass(),         &passes::searchPass(),
      &passes::relationsPass(), &passes::symmetryPass(),       &passes::viewpointsPass(),
      &passes::guardsPass(),    &passes::globalsPass(),        &passes::sharingPass(),
      &passes::boundsPass(),    &passes::integerPaddingPass(), &passes::paddingPass(),
      &passes::optionsPass(),   &passes::filtersPass(),        &passes::widthsPass(),
  };
  return table;
}

namespace {

using frontends::data::suffixOf;

std::string_view nameIn(const frontends::Frontend* frontend) { return frontend->name; }
std::string_view nameIn(const backends::Backend* backend) { return backend->name; }
std::string_view nameIn(const passes::Pass* pass) { return pass->name; }

template <class Entry>
std::vector<std::string> namesIn(const std::vector<Entry>& table) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const Entry& entry : table) names.emplace_back(nameIn(entry));
  return names;
}

template <class Entry>
const Entry& lookUp(const std::vector<Entry>& table, std::string_view name, std::string_view kind) {
  for (const Entry& entry : table) {
    if (nameIn(entry) == name) return entry;
  }
  const std::vector<std::string> names = namesIn(table);
  throw BadRequest(fmt::format("there is no {} '{}' (only {}){}", kind, name, join(names, ", "),
                               didYouMean(name, names)));
}

}  // namespace

const solving::Solver* solverOf(const backends::Backend& backend) {
  for (const Target& target : allTargets()) {
    if (&target.backend == &backend) return &target.solver;
  }
  return nullptr;
}

const frontends::Frontend* frontendOfName(std::string_view fileName) {
  const std::string suffix = suffixOf(fileName);
  for (const frontends::Frontend* frontend : allFrontends()) {
    const std::vector<std::string_view>& own = frontend->suffixes;
    if (std::find(own.begin(), own.end(), suffix) != own.end()) return frontend;
  }
  return nullptr;
}

const backends::Backend* backendOfName(std::string_view outputName, backends::Purpose purpose) {
  const std::string suffix = suffixOf(outputName);
  if (suffix.empty()) return nullptr;
  // Of the dialects that share a suffix, the last is meant.
  const auto found = std::find_if(allBackends().rbegin(), allBackends().rend(), [&](auto* each) {
    return suffix == each->programSuffix ||
           (purpose == backends::Purpose::Data && suffix == each->dataSuffix);
  });
  return found != allBackends().rend() ? *found : nullptr;
}

bool isDataName(std::string_view fileName) {
  const std::vector<std::string>& all = allDataSuffixes();
  return std::find(all.begin(), all.end(), suffixOf(fileName)) != all.end();
}

const frontends::Frontend& frontendFor(std::string_view name, std::string_view fileName) {
  if (!name.empty()) return *lookUp(allFrontends(), name, "language");
  if (const frontends::Frontend* frontend = frontendOfName(fileName)) return *frontend;
  const std::string languages = join(namesIn(allFrontends()), "|");
  if (isDataName(fileName)) {
    throw BadRequest(fmt::format("'{}' is named as data; give the model first, or else --from {}",
                                 fileName, languages));
  }
  throw BadRequest(fmt::format("cannot tell the language of '{}' from its name; give --from {}",
                               fileName, languages));
}

const backends::Backend& backendFor(std::string_view name, std::string_view outputName,
                                    backends::Purpose purpose) {
  if (!name.empty()) return *lookUp(allBackends(), name, "target");
  if (const backends::Backend* backend = backendOfName(outputName, purpose)) return *backend;
  const std::string problem =
      outputName.empty() ? "no target is given"
                         : fmt::format("cannot tell the target from the name '{}'", outputName);
  throw BadRequest(fmt::format("{}; give --to {}", problem, join(namesIn(allBackends()), "|")));
}

const Target& targetFor(std::string_view name) {
  const backends::Backend* backend = lookUp(allBackends(), name, "target");
  for (const Target& target : allTargets()) {
    if (&target.backend == backend) return target;
  }
  throw BadRequest(fmt::format("the target {} has no solver; it is only for 'translate'", name));
}

const passes::Pass& passNamed(std::string_view name) { return *lookUp(allPasses(), name, "pass"); }

}  // namespace calque::driver
