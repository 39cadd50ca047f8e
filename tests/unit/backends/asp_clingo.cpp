#include "asp_clingo.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "support/shell.hpp"

namespace calque::testing {

ClingoRun runClingo(const std::string& program) {
  const Scratch scratch;
  scratch.write("program.lp", program);
  const Ran ran = scratch.run("clingo 0 -V0 program.lp");
  ClingoRun run{.messages = ran.err};
  std::istringstream lines(ran.out);
  for (std::string line; std::getline(lines, line) && !line.ends_with("SATISFIABLE");) {
    std::istringstream words(line);
    run.answers.emplace(std::istream_iterator<std::string>(words),
                        std::istream_iterator<std::string>());
  }
  return run;
}

std::size_t longestLineOf(const std::string& text) {
  std::istringstream lines(text);
  std::size_t longest = 0;
  for (std::string line; std::getline(lines, line);) longest = std::max(longest, line.size());
  return longest;
}

}  // namespace calque::testing
