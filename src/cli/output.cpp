#include "output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <filesystem>
#include <optional>

#include "failure.hpp"
#include "signals.hpp"

namespace calque::cli {
namespace {

namespace fs = std::filesystem;

// The functions that give an `int` give 0, or the number of an error.

int errorUnless(bool succeeded) { return succeeded ? 0 : errno; }

int writeAll(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else {
      return errno;
    }
    // The reader may never come back for the rest.
    if (!text.empty() && isInterrupted()) return EINTR;
  }
  return 0;
}

void failOn(int error, const std::string& destination) {
  if (error == EPIPE) noteSignal(SIGPIPE);
  if (error == 0 || error == EPIPE || error == EINTR) return;
  throw Failure(ExitStatus::Fault, "cannot write " + destination + ": " + std::strerror(error));
}

/// The ordinary file that `path` leads to through its symbolic links. It need not exist yet.
std::optional<fs::path> ordinaryFileAt(fs::path path) {
  constexpr int mostLinks = 40;
  std::error_code error;
  for (int links = 0; links < mostLinks; ++links) {
    const fs::file_status status = fs::symlink_status(path, error);
    if (!fs::exists(status) || fs::is_regular_file(status)) return path;
    const fs::path folder = fs::canonical(fs::absolute(path, error).parent_path(), error);
    // /dev/stdout and its like lead there. They stand for an open file, and not for its name.
    if (!fs::is_symlink(status) || folder.string().starts_with("/proc/")) break;
    path = folder / fs::read_symlink(path, error);
  }
  return std::nullopt;
}

bool isStandardOutput(const std::string& path) {
  struct stat file{};
  struct stat standard{};
  return stat(path.c_str(), &file) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
         file.st_dev == standard.st_dev && file.st_ino == standard.st_ino;
}

int writeAndClose(int descriptor, std::string_view text) {
  const int error = writeAll(descriptor, text);
  const int errorOfClose = errorUnless(close(descriptor) == 0);
  return error != 0 ? error : errorOfClose;
}

int writeInPlace(const std::string& path, std::string_view text) {
  if (isStandardOutput(path)) return writeAll(STDOUT_FILENO, text);
  const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND);
  return descriptor < 0 ? errno : writeAndClose(descriptor, text);
}

/// Those that the file has, or that a new one would get.
mode_t permissionsFor(const fs::path& file) {
  struct stat existing{};
  if (stat(file.c_str(), &existing) == 0) return existing.st_mode & ACCESSPERMS;
  const mode_t mask = umask(0);
  umask(mask);
  return DEFFILEMODE & ~mask;
}

int replace(const fs::path& file, std::string_view text) {
  if (access(file.c_str(), W_OK) != 0 && errno != ENOENT) return errno;
  deferInterrupts();
  std::string draft = (file.parent_path() / ".calque-XXXXXX").string();
  const int descriptor = mkstemp(draft.data());
  if (descriptor < 0) return errno;
  // Some file systems have no permissions to set.
  fchmod(descriptor, permissionsFor(file));
  int error = writeAndClose(descriptor, text);
  if (error == 0) error = errorUnless(rename(draft.c_str(), file.c_str()) == 0);
  if (error != 0) unlink(draft.c_str());
  return error;
}

}  // namespace

void StandardOutput::write(std::string_view text) {
  if (error_ == 0) error_ = writeAll(STDOUT_FILENO, text);
}

void StandardOutput::finish() const { failOn(error_, "the output"); }

void print(std::string_view text) {
  StandardOutput output;
  output.write(text);
  output.finish();
}

bool isOrdinaryFile(const std::string& path) { return ordinaryFileAt(path).has_value(); }

void writeFile(const std::string& path, std::string_view text) {
  const std::optional<fs::path> file = ordinaryFileAt(path);
  failOn(file ? replace(*file, text) : writeInPlace(path, text), "'" + path + "'");
}

}  // namespace calque::cli
