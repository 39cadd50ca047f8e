#pragma once

#include <string>
#include <vector>

#include "ir/evaluator.hpp"

namespace calque::solving {

/// A solver's answer in the source's terms.
struct Lifted {
  /// One for each entry of the source's view.
  std::vector<ir::Value> values;
  /// One for each of `Model::objectives`.
  std::vector<ir::Value> costs;
  /// Of `Model::costsByLevel`.
  std::optional<ir::Value> costsByLevel;
  /// What `Model::output` reads.
  ir::Assignment variables;
};

/// Throws `SolverFailure` if the answer leaves a shown value or a cost undefined.
Lifted lift(const ir::Model& model, ir::Assignment answer);

/// What the model's own output gives, or else lines `name = value`. Throws `Error` if that output
/// cannot be evaluated.
std::string valuesAsText(const ir::Model& model, const Lifted& solution);
/// An object from name to value.
std::string valuesAsJson(const ir::Model& model, const Lifted& solution);
/// Empty without an objective; an array, if it has several levels or numbered ones.
std::string costsAsJson(const ir::Model& model, const Lifted& solution);

}  // namespace calque::solving
