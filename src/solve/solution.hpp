#pragma once

#include <string>
#include <vector>

#include "ir/evaluator.hpp"

namespace calque::solving {

/// A solver's answer in the source's terms.
struct Lifted {
  /// One for each entry of `Model::view`.
  std::vector<ir::Value> values;
  /// One for each of `Model::objectives`.
  std::vector<ir::Value> costs;
  /// Of `Model::costsByLevel`.
  std::optional<ir::Value> costsByLevel;
};

/// Throws `SolverFailure` if the answer leaves a shown value or a cost undefined.
Lifted lift(const ir::Model& model, ir::Assignment answer);

/// Lines `name = value`.
std::string valuesAsText(const ir::Model& model, const Lifted& solution);
/// An object from name to value.
std::string valuesAsJson(const ir::Model& model, const Lifted& solution);
/// Empty without an objective; an array, if it has several levels or numbered ones.
std::string costsAsJson(const ir::Model& model, const Lifted& solution);

}  // namespace calque::solving
