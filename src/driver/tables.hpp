#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "backends/backend.hpp"
#include "frontends/frontend.hpp"
#include "passes/pass.hpp"
#include "solve/solver.hpp"

namespace calque::driver {

/// The caller named something that does not exist, or nothing where a name is needed.
class BadRequest : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Target {
  const backends::Backend& backend;
  const solving::Solver& solver;
};

const std::vector<const frontends::Frontend*>& allFrontends();
/// In the order in which `solve` tries them.
const std::vector<Target>& allTargets();
/// Those of the targets, then those that have no solver.
const std::vector<const backends::Backend*>& allBackends();
/// In the order in which they run.
const std::vector<const passes::Pass*>& allPasses();
const std::vector<std::string>& allDataSuffixes();

// Each of these may give null.

const solving::Solver* solverOf(const backends::Backend& backend);
const frontends::Frontend* frontendOfName(std::string_view fileName);
const backends::Backend* backendOfName(std::string_view outputName, backends::Purpose purpose);

bool isDataName(std::string_view fileName);

// Each of these throws `BadRequest`.

/// The front end `name` or, if that is empty, the one for the suffix of `fileName`.
const frontends::Frontend& frontendFor(std::string_view name, std::string_view fileName);
/// The back end `name` or, if that is empty, the one for the suffix of `outputName`.
const backends::Backend& backendFor(std::string_view name, std::string_view outputName,
                                    backends::Purpose purpose);
const Target& targetFor(std::string_view name);
const passes::Pass& passNamed(std::string_view name);

}  // namespace calque::driver
