#pragma once

#include <map>
#include <optional>
#include <set>
#include <utility>

#include "ir/model.hpp"

namespace calque::passes {

/// What is known of one node of a variable's term, and of the nodes below it.
struct Shape {
  ir::TypeId type;
  Int level = 0;
  /// The constructors that may have made it.
  std::set<std::size_t> possible;
  /// By constructor and argument; only those that a pattern has reached.
  std::map<std::pair<std::size_t, std::size_t>, Shape> children;

  std::optional<std::size_t> constructor() const {
    return possible.size() == 1 ? std::optional(*possible.begin()) : std::nullopt;
  }
};

/// Follows the constraints down from the root of each variable, and rules out a constructor where
/// a branch for it fails. It reads values of up to the stage `known`. A variable is left out unless
/// that needed a look into a call: a solver sees the rest at once.
std::map<ir::DeclId, Shape> forcedShapes(ir::Model& model, ir::Stage known);

}  // namespace calque::passes
