#pragma once

#include "backends/backend.hpp"

namespace calque::backends {

/// A document for people, and not for a solver. It prints a model as it was read, before any pass.
const Backend& latexBackend();

}  // namespace calque::backends
