#pragma once

#include <string>

namespace calque::solving {

/// The first dotted number that `program --version` prints, or nothing. `program` is a path.
std::string versionOf(const std::string& program);

}  // namespace calque::solving
