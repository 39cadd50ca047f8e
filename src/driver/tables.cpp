#include "driver/tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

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
      {.backend = backends::swiBackend(), .solver = solving::swiSolver(), .ownsSuffix = false},
      {.backend = backends::gnuBackend(), .solver = solving::gnuSolver(), .ownsSuffix = false},
      {backends::sicstusBackend(), solving::sicstusSolver()},
      {backends::dimacsBackend(), solving::minisatSolver()},
  };
  return table;
}

const std::vector<const passes::Pass*>& allPasses() {
  static const std::vector table{
      &passes::rulesPass(),          &passes::casesPass(),   &passes::unionsPass(),
      &passes::extendedPass(),       &passes::costsPass(),   &passes::expandPass(),
      &passes::offersPass(),         &passes::safetyPass(),  &passes::searchPass(),
      &passes::relationsPass(),      &passes::sharingPass(), &passes::boundsPass(),
      &passes::integerPaddingPass(), &passes::paddingPass(), &passes::optionsPass(),
      &passes::filtersPass(),        &passes::widthsPass(),
  };
  return table;
}

namespace {

std::string_view nameIn(const frontends::Frontend* frontend) { return frontend->name; }
std::string_view nameIn(const Target& target) { return target.backend.name; }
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

/// In lower case, with its dot.
std::string suffixOf(std::string_view fileName) {
  std::string suffix = std::filesystem::path(fileName).extension().string();
  for (char& each : suffix)
    each = static_cast<char>(std::tolower(static_cast<unsigned char>(each)));
  return suffix;
}

}  // namespace

const frontends::Frontend& frontendFor(std::string_view name, std::string_view fileName) {
  if (!name.empty()) return *lookUp(allFrontends(), name, "language");
  const std::string suffix = suffixOf(fileName);
  for (const frontends::Frontend* frontend : allFrontends()) {
    const std::vector<std::string_view>& own = frontend->suffixes;
    if (std::find(own.begin(), own.end(), suffix) != own.end()) return *frontend;
  }
  throw BadRequest(fmt::format("cannot tell the language of '{}' from its name; give --from {}",
                               fileName, join(namesIn(allFrontends()), "|")));
}

const Target& targetFor(std::string_view name, std::string_view outputName,
                        backends::Purpose purpose) {
  if (!name.empty()) return lookUp(allTargets(), name, "target");
  const std::string suffix = suffixOf(outputName);
  for (const Target& target : allTargets()) {
    const bool fits = suffix == target.backend.programSuffix ||
                      (purpose == backends::Purpose::Data && suffix == target.backend.dataSuffix);
    if (fits && target.ownsSuffix) return target;
  }
  const std::string problem =
      outputName.empty() ? "no target is given"
                         : fmt::format("cannot tell the target from the name '{}'", outputName);
  throw BadRequest(fmt::format("{}; give --to {}", problem, join(namesIn(allTargets()), "|")));
}

const passes::Pass& passNamed(std::string_view name) { return *lookUp(allPasses(), name, "pass"); }

}  // namespace calque::driver
