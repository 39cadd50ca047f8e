#include "solve/command.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

namespace calque::solving {

std::optional<std::string> findProgram(std::string_view name) {
  const char* path = std::getenv("PATH");
  const std::string_view folders = path != nullptr ? path : "/usr/local/bin:/usr/bin:/bin";
  for (std::size_t begin = 0; begin < folders.size();) {
    const std::size_t end = std::min(folders.find(':', begin), folders.size());
    const std::filesystem::path folder = folders.substr(begin, end - begin);
    std::error_code error;
    const std::filesystem::path file = std::filesystem::absolute(folder / name, error);
    if (std::filesystem::is_regular_file(file, error) && access(file.c_str(), X_OK) == 0) {
      return file.string();
    }
    begin = end + 1;
  }
  return std::nullopt;
}

}  // namespace calque::solving
