#pragma once

#include "arguments.hpp"
#include "console.hpp"
#include "failure.hpp"

namespace calque::cli {

/// Prints the library's messages itself, and throws `Failure` for a fault of its own.
ExitStatus run(Arguments arguments, const Console& console);

}  // namespace calque::cli
