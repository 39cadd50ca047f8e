#include "input.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "failure.hpp"
#include "jobs.hpp"

namespace calque::cli {
namespace {

/// Stops once it has more than `most` bytes, which the library then refuses.
std::string standardInput(std::size_t most) {
  std::string bytes;
  std::array<char, 1U << 16U> buffer;
  for (ssize_t count = 0; (count = read(STDIN_FILENO, buffer.data(), buffer.size())) != 0;) {
    if (count < 0) {
      throw Failure(ExitStatus::Fault,
                    std::string("cannot read standard input: ") + std::strerror(errno));
    }
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
    if (bytes.size() > most) break;
  }
  return bytes;
}

void protect(const Input& input, const struct stat& output) {
  struct stat file{};
  const int error =
      input.name == "-" ? fstat(STDIN_FILENO, &file) : stat(input.name.c_str(), &file);
  if (error == 0 && file.st_dev == output.st_dev && file.st_ino == output.st_ino) {
    throw Failure(ExitStatus::WrongCommandLine,
                  "-o would overwrite the input '" + input.name + "'");
  }
}

}  // namespace

void requireOneModel(const Problem& problem) {
  const auto refuse = [](const std::string& reason) {
    throw Failure(ExitStatus::WrongCommandLine,
                  reason + "; only 'translate --out-dir FOLDER' takes several models");
  };
  const std::string& model = problem.model.name;
  if (model != "-" && isFolder(model)) refuse("'" + model + "' is a folder");
  for (const Input& input : problem.data) {
    if (isModelName(model) && isModelName(input.name)) {
      refuse("'" + input.name + "' is a second model, and no data");
    }
  }
}

void readStandardInput(Problem& problem, std::optional<Input>& solution) {
  Input* piped = problem.model.name == "-" ? &problem.model : nullptr;
  if (piped != nullptr && problem.language.empty()) {
    throw Failure(ExitStatus::WrongCommandLine, "a model on standard input needs --from");
  }
  const auto consider = [&](Input& input) {
    if (input.name != "-") return;
    if (piped != nullptr) {
      throw Failure(ExitStatus::WrongCommandLine, "only one file can come from standard input");
    }
    piped = &input;
  };
  for (Input& input : problem.data) consider(input);
  if (solution) consider(*solution);
  if (piped != nullptr) *piped = {"<stdin>", standardInput(problem.limits.fileSize)};
}

void protectInputs(const Problem& problem, const std::string& output) {
  struct stat file{};
  if (stat(output.c_str(), &file) != 0 || !S_ISREG(file.st_mode)) return;
  protect(problem.model, file);
  for (const Input& input : problem.data) protect(input, file);
}

}  // namespace calque::cli
