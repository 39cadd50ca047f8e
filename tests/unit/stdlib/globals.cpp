// The calls in `globals.txt`, against what MiniZinc makes of them with its own library.
#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <regex>
#include <set>
#include <sstream>

#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

using Assignment = nlohmann::json;
using Assignments = std::multiset<Assignment>;

struct GlobalCall {
  std::string declarations;
  std::string call;
  std::string meaning;
};

std::vector<GlobalCall> globalCalls() {
  static const std::string means = " means ";
  std::vector<GlobalCall> calls;
  std::string declarations;
  std::istringstream lines(readText(projectPath("tests/unit/stdlib/globals.txt")));
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line.starts_with('%')) {
      declarations.clear();
    } else if (declarations.empty()) {
      declarations = line;
    } else {
      const std::size_t end = line.find(means);
      calls.push_back({declarations, line.substr(0, end),
                       end == std::string::npos ? line : line.substr(end + means.size())});
    }
  }
  return calls;
}

/// MiniZinc takes much longer to read all of `globals.mzn`.
std::string includesFor(const std::string& formula) {
  std::string includes;
  std::istringstream lines(readText(projectPath("stdlib/minizinc/headers.txt")));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::string header;
    std::getline(words, header, ':');
    for (std::string name; words >> name;) {
      if (formula.find(name + "(") != std::string::npos)
        includes += "include \"" + header + "\";\n";
    }
  }
  // In MiniZinc 2.6.4 the one header needs the other, and does not say so.
  if (includes.find("arg_min.mzn") != std::string::npos) includes += "include \"arg_max.mzn\";\n";
  return includes;
}

/// MiniZinc writes a set as an object that lists members and ranges.
Assignment withPlainSets(Assignment value) {
  if (value.contains("set")) {
    Assignment members = Assignment::array();
    for (const Assignment& run : value["set"]) {
      for (int member = run.front(); member <= run.back(); ++member) members.push_back(member);
    }
    return members;
  }
  if (!value.is_structured()) return value;
  for (Assignment& part : value) part = withPlainSets(part);
  return value;
}

Assignments byMiniZinc(const GlobalCall& global) {
  const Scratch scratch;
  scratch.write("model.mzn", includesFor(global.meaning) + global.declarations + "constraint " +
                                 global.meaning + ";");
  const Ran ran = scratch.run("minizinc -G std -a --output-mode json --json-stream model.mzn");
  INFO(ran.out << ran.err);
  REQUIRE(ran.status == 0);
  Assignments found;
  std::istringstream lines(ran.out);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(R"({"type": "solution")")) continue;
    const Assignment solution = withPlainSets(Assignment::parse(line).at("output").at("json"));
    if (!found.contains(solution)) found.insert(solution);
  }
  return found;
}

Assignments byCalque(const GlobalCall& global, const std::string& items,
                     const std::string& target) {
  const Problem problem{
      .model = {"model.mzn", "include \"globals.mzn\";\n" + global.declarations + items}};
  Assignments found;
  for (const std::string& solution : solutionsOn(problem, target))
    found.insert(Assignment::parse(solution));
  return found;
}

/// The calls that become a constraint of the Prolog system, which is slow to start.
bool hasNativeForm(const std::string& call) {
  static const std::regex names(
      R"((circuit|cumulative|diffn|global_cardinality|lex_less(eq)?|regular|table)\(.*)");
  return std::regex_match(call, names);
}

}  // namespace

TEST_CASE("each global is right at the root, negated and reified", "[globals]") {
  const GlobalCall global = GENERATE(from_range(globalCalls()));
  INFO(global.declarations << "\n" << global.call);
  const Assignments satisfying = byMiniZinc(global);
  const std::string posted = fmt::format("constraint {};", global.call);
  CHECK(byCalque(global, posted, "gnu") == satisfying);
  if (hasNativeForm(global.call)) {
    CHECK(byCalque(global, posted, "swi") == satisfying);
    CHECK(byCalque(global, posted, "sicstus") == satisfying);
  }

  Assignments violating;
  Assignments judged;
  for (Assignment assignment : byCalque(global, "", "asp")) {
    const bool holds = satisfying.contains(assignment);
    if (!holds) violating.insert(assignment);
    assignment["holds"] = holds;
    judged.insert(assignment);
  }
  CHECK(byCalque(global, fmt::format("constraint not ({});", global.call), "asp") == violating);
  CHECK(byCalque(global, fmt::format("var bool: holds = ({});", global.call), "asp") == judged);
}

}  // namespace calque::testing
