#pragma once

#include <set>

#include "frontends/casper/modules.hpp"
#include "frontends/casper/shape.hpp"

namespace calque::frontends::casper {

/// What only the uses of a value tell.
struct Typing {
  /// A record of the parameters.
  Shape parameters;
  /// The `_` that make Boolean variables.
  std::set<const Tree*> booleans;
};

/// Checks each function anew at each call. Throws `Error` at the first fault.
Typing inferTypes(const Modules& modules);

}  // namespace calque::frontends::casper
