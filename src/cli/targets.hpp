#pragma once

#include <string>

namespace calque::cli {

// Each lists the targets, with the solver and version that are found for them.

std::string targetsAsTable();
std::string targetsAsJson();

}  // namespace calque::cli
