#pragma once

#include <string>
#include <vector>

namespace calque::testing {

/// The absolute path of `relative` in the source tree.
std::string projectPath(const std::string& relative);

/// The names in `folder`, sorted.
std::vector<std::string> filesIn(const std::string& folder);
std::string readText(const std::string& path);
void writeText(const std::string& path, const std::string& text);

/// `word` in quotes for the shell.
std::string shellQuoted(const std::string& word);

/// Puts the program `calque` and the stand-in for `sicstus` at the front of `PATH`.
void provideTools();

struct Ran {
  /// As the shell has it: 128 and the number of a signal that ended it.
  int status = 0;
  std::string out;
  std::string err;
};

/// An empty folder that is removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name = "") const { return root_ + "/work/" + name; }
  void write(const std::string& name, const std::string& text) const {
    writeText(path(name), text);
  }
  std::string read(const std::string& name) const { return readText(path(name)); }

  /// Runs `script` with bash in this folder, with the tools provided and without standard input.
  /// It is ended if it hangs.
  Ran run(const std::string& script) const;

  /// What scripts left in the `TMPDIR` that they are given.
  std::vector<std::string> strayFiles() const { return filesIn(root_ + "/tmp"); }
  /// The names of the processes that scripts started and that still run.
  std::vector<std::string> strayProcesses() const;

 private:
  std::string root_;
};

}  // namespace calque::testing
