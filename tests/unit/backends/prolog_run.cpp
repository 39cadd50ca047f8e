#include "prolog_run.hpp"

#include "support/shell.hpp"

namespace calque::testing {

std::string runProlog(const std::string& dialect, const std::vector<std::string>& files,
                      const std::string& goal) {
  const Scratch scratch;
  std::string names;
  std::string consults;
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::string name = "file" + std::to_string(i) + ".pl";
    scratch.write(name, files[i]);
    names += " " + name;
    consults += "consult('" + name + "'),";
  }
  std::string command = "swipl -g " + shellQuoted(goal) + " -t halt" + names;
  if (dialect == "sicstus") {
    command = "swipl " + shellQuoted(projectPath("tests/support/sicstus.pl")) + " --" + names +
              " " + shellQuoted(goal);
  } else if (dialect == "gnu") {
    command = "gprolog --init-goal " + shellQuoted(consults + goal + ",halt") +
              " | grep -av -e '^compiling ' -e ' compiled, .* ms$'";
  }
  const Ran ran = scratch.run("LC_ALL=C " + command);
  return ran.out + ran.err;
}

}  // namespace calque::testing
