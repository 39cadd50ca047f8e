#include "difference.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstring>
#include <memory>
#include <sstream>
#include <vector>

#include "console.hpp"
#include "failure.hpp"
#include "output.hpp"

namespace calque::cli {
namespace {

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

[[noreturn]] void cannot(const std::string& action, int error) {
  throw Failure(ExitStatus::Fault, "cannot " + action + ": " + std::strerror(error));
}

std::string contentOf(std::FILE* file, const std::string& name) {
  std::string text;
  std::array<char, 1U << 16U> buffer;
  while (std::feof(file) == 0) {
    text.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file));
    if (std::ferror(file) != 0) cannot("read " + name, errno);
  }
  return text;
}

File temporaryFile(std::string_view text) {
  File file(std::tmpfile());
  const bool isWritten = file &&
                         std::fwrite(text.data(), 1, text.size(), file.get()) == text.size() &&
                         std::fseek(file.get(), 0, SEEK_SET) == 0;
  if (!isWritten) cannot("write a temporary file", errno);
  return file;
}

/// What diff(1) prints, given `input`.
std::string runDiff(std::vector<std::string> words, std::string_view input) {
  const File given = temporaryFile(input);
  const File printed = temporaryFile("");
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(given.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(printed.get()), STDOUT_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, "diff", &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) cannot("run 'diff' to show a difference", error);

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (!WIFEXITED(status) || WEXITSTATUS(status) != 1 ||
      std::fseek(printed.get(), 0, SEEK_SET) != 0) {
    throw Failure(ExitStatus::Fault, "'diff' failed to show a difference");
  }
  return contentOf(printed.get(), "a temporary file");
}

std::string_view colourOf(std::string_view line) {
  if (line.starts_with("--- ") || line.starts_with("+++ ")) return "1";
  if (line.starts_with('@')) return "36";
  if (line.starts_with('-')) return "31";
  return line.starts_with('+') ? "32" : "0";
}

}  // namespace

std::string differenceFrom(const std::string& path, std::string_view text) {
  const File file(std::fopen(path.c_str(), "rbe"));
  if (!file && errno != ENOENT) cannot("read '" + path + "'", errno);
  if (file && contentOf(file.get(), "'" + path + "'") == text) return "";
  const std::string old = file ? path : "/dev/null";
  return runDiff({"diff", "-a", "-u", "--label", old, "--label", path, "--", old, "-"}, text);
}

void printDifference(std::string_view difference) {
  if (!wantsColour(STDOUT_FILENO)) return print(difference);
  std::string coloured;
  std::istringstream lines{std::string(difference)};
  for (std::string line; std::getline(lines, line);)
    coloured += painted(colourOf(line), line) + "\n";
  print(coloured);
}

}  // namespace calque::cli
