#pragma once

#include "calque/calque.hpp"

namespace calque::cli {

/// A callback that logs each step on standard error.
decltype(Options::onStep) stepLogger();

}  // namespace calque::cli
