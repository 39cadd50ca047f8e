#pragma once

#include <set>
#include <string>

#include "backends/backend.hpp"
#include "backends/prolog/dialect.hpp"

namespace calque::backends::prolog {

/// The opening comment of a file, and whatever makes the dialect read it as UTF-8.
std::string opening(const ir::Model& model, const Dialect& dialect, const PrintOptions& options);

/// The directives that load the libraries for the predicates that a program has `called`.
std::string imports(const Dialect& dialect, const std::set<std::string>& called);

}  // namespace calque::backends::prolog
