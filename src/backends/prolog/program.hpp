#pragma once

#include <string>

#include "backends/backend.hpp"
#include "backends/prolog/dialect.hpp"

namespace calque::backends::prolog {

/// The program or the data file that `options` asks for.
std::string print(const ir::Model& model, const Dialect& dialect, const PrintOptions& options);

}  // namespace calque::backends::prolog
