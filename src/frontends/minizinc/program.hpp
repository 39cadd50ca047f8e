#pragma once

#include <set>

#include "frontends/frontend.hpp"
#include "frontends/minizinc/library.hpp"

namespace calque::frontends::minizinc {

/// A model's items, with those of each included file in the place of its first `include`.
struct Program {
  std::vector<Item> items;
  /// The standard files that it includes.
  std::set<std::string> headers;
  std::vector<std::string> leadingComments;
  std::vector<std::string> trailingComments;
};

/// Nothing after an error.
std::optional<Program> readProgram(const Request& request, Library& library,
                                   Diagnostics& diagnostics);

}  // namespace calque::frontends::minizinc
