#pragma once

#include <stdexcept>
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
  /// Whether an output file with its suffix implies it; dialects share a suffix.
  bool ownsSuffix = true;
};

const std::vector<const frontends::Frontend*>& allFrontends();
/// In the order in which `solve` tries them.
const std::vector<Target>& allTargets();
/// In the order in which they run.
const std::vector<const passes::Pass*>& allPasses();

// Each of these throws `BadRequest`.

/// The front end `name` or, if that is empty, the one for the suffix of `fileName`.
const frontends::Frontend& frontendFor(std::string_view name, std::string_view fileName);
/// The target `name` or, if that is empty, the one for the suffix of `outputName`.
const Target& targetFor(std::string_view name, std::string_view outputName = "",
                        backends::Purpose purpose = backends::Purpose::Program);
const passes::Pass& passNamed(std::string_view name);

}  // namespace calque::driver
