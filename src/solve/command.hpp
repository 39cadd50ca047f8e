#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace calque::solving {

/// A program to run in a new folder that holds one file.
struct Command {
  /// An absolute path.
  std::string program;
  std::vector<std::string> arguments;
  /// Environment variables to set, unless the user has set them.
  std::vector<std::pair<std::string, std::string>> defaults;
  std::string fileName;
  std::string fileText;
};

/// The absolute path of the first executable file `name` in a folder of `PATH`.
std::optional<std::string> findProgram(std::string_view name);

}  // namespace calque::solving
