#include "support/shell.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace calque::testing {

namespace fs = std::filesystem;

std::string projectPath(const std::string& relative) { return CALQUE_SOURCE_DIR "/" + relative; }

std::vector<std::string> filesIn(const std::string& folder) {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(folder)) names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

std::string readText(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

void writeText(const std::string& path, const std::string& text) {
  fs::create_directories(fs::path(path).parent_path());
  std::ofstream file(path, std::ios::binary);
  if (!(file << text).flush()) throw std::runtime_error("cannot write " + path);
}

std::string shellQuoted(const std::string& word) {
  std::string quoted = "'";
  for (const char byte : word) quoted += byte == '\'' ? "'\\''" : std::string(1, byte);
  return quoted + "'";
}

void provideTools() {
  const std::string tools = CALQUE_PROGRAM_DIR ":" + projectPath("tests/support/bin") + ":";
  const char* path = std::getenv("PATH");
  const std::string before = path != nullptr ? path : "/usr/bin:/bin";
  if (before.find(tools) == std::string::npos) setenv("PATH", (tools + before).c_str(), 1);
}

Scratch::Scratch() : root_(fs::temp_directory_path() / "calque-test-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make " + root_);
  fs::create_directory(path());
  fs::create_directory(root_ + "/tmp");
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

Ran Scratch::run(const std::string& script) const {
  provideTools();
  // A test run in the background would hand down an ignored SIGINT.
  const std::string command = fmt::format(
      "cd {0}/work && TMPDIR={0}/tmp CALQUE_SCRATCH={0} timeout -s KILL 300 "
      "env --default-signal bash -c {1} </dev/null >../out 2>../err",
      shellQuoted(root_), shellQuoted(script));
  const int status = std::system(command.c_str());
  constexpr int bySignal = 128;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : bySignal + WTERMSIG(status),
          readText(root_ + "/out"), readText(root_ + "/err")};
}

std::vector<std::string> Scratch::strayProcesses() const {
  // Every descendant of a script inherits the mark in its environment.
  const std::string command = fmt::format(
      "grep -lsxzF CALQUE_SCRATCH={0} /proc/[0-9]*/environ | sed s/environ$/comm/ | "
      "xargs -r cat >{0}/out 2>/dev/null",
      shellQuoted(root_));
  if (std::system(command.c_str()) < 0) throw std::runtime_error("cannot list the processes");
  std::vector<std::string> names;
  std::istringstream lines(readText(root_ + "/out"));
  for (std::string name; std::getline(lines, name);) names.push_back(name);
  return names;
}

}  // namespace calque::testing
