#pragma once

#include <string>
#include <string_view>

namespace calque::cli {

/// The unified diff that turns the file at `path` into `text`, or nothing if they are the same. A
/// missing file counts as empty. Throws `Failure`.
std::string differenceFrom(const std::string& path, std::string_view text);

/// Writes it to standard output, in colour on a terminal. Throws `Failure`.
void printDifference(std::string_view difference);

}  // namespace calque::cli
