#include "support/files.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <memory>
#include <system_error>

#include "support/diagnostics.hpp"
#include "support/limits.hpp"

namespace calque {
namespace {

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

Error unreadable(const std::string& path, const std::string& reason) {
  return {{}, fmt::format("cannot read '{}': {}", path, reason)};
}

}  // namespace

std::string readFile(const std::string& path) {
  const std::unique_ptr<std::FILE, Closer> file(std::fopen(path.c_str(), "rbe"));
  if (!file) throw unreadable(path, std::generic_category().message(errno));
  std::string bytes;
  // A pipe has no size, and its text grows by steps.
  struct stat status{};
  if (fstat(fileno(file.get()), &status) == 0) {
    bytes.reserve(std::min(static_cast<std::size_t>(status.st_size), limits().fileSize));
  }
  std::array<char, 1U << 16U> buffer;
  while (std::feof(file.get()) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file.get()));
    if (std::ferror(file.get()) != 0)
      throw unreadable(path, std::generic_category().message(errno));
    // `Sources` refuses it, and an endless pipe is read no further.
    if (bytes.size() > limits().fileSize) break;
  }
  return bytes;
}

std::string baseName(const std::string& path) { return path.substr(path.rfind('/') + 1); }

}  // namespace calque
