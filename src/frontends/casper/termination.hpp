#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "frontends/casper/modules.hpp"

namespace calque::frontends::casper {

/// A parameter that every recursive call moves towards a bound.
struct Counter {
  std::size_t parameter = 0;
  bool ascends = false;
  /// The most that one call adds or subtracts.
  Int stride = 0;
  /// The comparisons that bound it.
  std::set<const Tree*> guards;
};

/// Why a recursive definition ends.
struct Recursion {
  /// For each parameter, whether some call passes anything else for it.
  std::vector<bool> changes;
  /// Without one, a domain shrinks before each call.
  std::optional<Counter> counter;
};

/// By the value of each `Let` that mentions its own name.
using Recursions = std::map<const Tree*, Recursion>;

/// Throws `Error` at a definition that may not end.
Recursions checkTermination(const Modules& modules);

}  // namespace calque::frontends::casper
