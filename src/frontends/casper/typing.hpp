#pragma once

#include <set>
#include <vector>

#include "frontends/casper/modules.hpp"
#include "frontends/casper/shape.hpp"

namespace calque::frontends::casper {

/// What only the uses of a value tell.
struct Typing {
  /// A record of the parameters.
  Shape parameters;
  /// The `_` that make Boolean variables.
  std::set<const Tree*> booleans;
  /// For each name of the outermost chain, whether its type has room for a decision variable.
  std::vector<bool> admitsVariables;
};

/// Checks each function anew at each call. Throws `Error` at the first fault.
Typing inferTypes(const Modules& modules);

}  // namespace calque::frontends::casper
