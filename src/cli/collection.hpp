#pragma once

#include "arguments.hpp"
#include "console.hpp"
#include "failure.hpp"

namespace calque::cli {

/// `translate --out-dir`. What it prints does not depend on the order in which the models finish.
ExitStatus translateCollection(const Arguments& arguments, const Console& console);

}  // namespace calque::cli
