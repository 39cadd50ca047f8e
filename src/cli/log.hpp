#pragma once

#include "console.hpp"

namespace calque::cli {

/// A callback that logs each step on standard error, with `subject` before its name.
decltype(Options::onStep) stepLogger(const Console& console, const std::string& subject = "");

}  // namespace calque::cli
