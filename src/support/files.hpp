#pragma once

#include <string>

namespace calque {

/// The bytes of a file or pipe. Throws `Error`.
std::string readFile(const std::string& path);

/// `path` without its folders.
std::string baseName(const std::string& path);

}  // namespace calque
