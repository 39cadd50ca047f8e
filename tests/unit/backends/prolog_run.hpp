#pragma once

#include <string>
#include <vector>

namespace calque::testing {

/// Loads `files` and runs `goal` in the C locale. Gives all that was printed, warnings included,
/// without the progress notes of GNU Prolog's compiler.
std::string runProlog(const std::string& dialect, const std::vector<std::string>& files,
                      const std::string& goal);

}  // namespace calque::testing
