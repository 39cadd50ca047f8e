#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "support/shell.hpp"
#include "unit/casper/casper_problems.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

TEST_CASE("An import is found beside its file, and is evaluated once") {
  const Scratch scratch;
  REQUIRE(scratch.run("mkdir lib").status == 0);
  scratch.write("lib/shared.csp", "{v: _}");
  scratch.write("lib/rule.csp", "import('shared.csp').v = 4");
  scratch.write("m.csp",
                "let x := import('lib/shared.csp').v in import('lib/rule.csp') /\\ solve({})");
  CHECK(numbersFound({.model = {scratch.path("m.csp")}}, "asp") == "4");
}

TEST_CASE("A missing import and a cycle are errors") {
  const Scratch scratch;
  scratch.write("a.csp", "import('b.csp')");
  scratch.write("b.csp", "\nimport('a.csp')");
  CHECK_THAT(messagesOf({.model = {scratch.path("a.csp")}}),
             Contains("b.csp:2:1: error: the imports form a cycle: a.csp -> b.csp -> a.csp"));
  CHECK_THAT(messagesOf(casperProblem("import('optimisation.csp')")),
             Contains("1:1: error: there is no file") && Contains("'optimization.csp'"));
}

TEST_CASE("non_overlap uses the target's constraint, and agrees with it on boxes without area") {
  // Of the 9 places of the first box, 5 touch the second at most. Without width, 2 more do.
  const auto [width, count] = GENERATE(table<int, std::size_t>({{1, 5}, {0, 7}}));
  const Problem problem = casperProblem(
      "let boxes := [{origin: [_, _], size: [parameter('w'), 1]}, {origin: [0, 0], size: [2, 2]}]\n"
      "in solve({constraints: (forall c in boxes[0].origin, c <- 0 .. 2) /\\\n"
      "  import('packing.csp').non_overlap(boxes)})",
      fmt::format(R"({{"w": {}}})", width));
  for (const std::string& target : targetNames()) {
    INFO(target);
    CHECK(solutionsOn(problem, target).size() == count);
  }
  CHECK_THAT(translated(problem, "minizinc"), Contains("diffn("));
  CHECK_THAT(translated(problem, "swi"), Contains("disjoint2("));
}

Problem siphonsOf(const std::string& file) {
  return {.model = {projectPath("examples/siphons.csp")},
          .data = {{"data.json", R"({"file": ")" + file + "\"}"}}};
}

TEST_CASE("The example has the same siphons on every target") {
  // With the complex, 4 lack the protein and 6 have it; without, there is the phosphatase alone.
  const Problem problem = siphonsOf(projectPath("examples/kinase.xml"));
  const std::vector<std::string> siphons = solutionsOn(problem, "dimacs");
  CHECK(siphons.size() == 11);
  for (const std::string& target : targetNames()) CHECK(solutionsOn(problem, target) == siphons);
}

std::string sbml(int level, const std::string& reaction) {
  return fmt::format(
      "<s:sbml level='{}'><s:model><s:listOfSpecies><s:species id='a'/><s:species id='b'/>\n"
      "<s:species id='c'/></s:listOfSpecies><s:listOfReactions>\n{}\n"
      "</s:listOfReactions></s:model></s:sbml>",
      level, reaction);
}

TEST_CASE("A reaction without 'reversible' has a mirror image in Level 2 only") {
  const std::string reaction =
      "<reaction id='r'><listOfReactants><speciesReference species='a'/></listOfReactants>"
      "<listOfProducts><speciesReference species='b'/></listOfProducts><listOfModifiers>"
      "<modifierSpeciesReference species='c'/></listOfModifiers></reaction>";
  const std::string forth = R"({"name": "r", "from": [0, 2], "to": [1, 2], "v": 0})";
  const std::string back = R"({"name": "r_reverse", "from": [1, 2], "to": [0, 2], "v": 0})";
  const int level = GENERATE(2, 3);
  const Scratch scratch;
  scratch.write("net.xml", sbml(level, reaction));
  const Problem problem = casperProblem(
      "let t := [{name: t.name, from: t.predecessors, to: t.successors, v: _}\n"
      "  | t in import('sbml.csp').load('" +
      scratch.path("net.xml") +
      "').transitions] in\n"
      "solve({constraints: forall each in t, each.v = 0})");
  CHECK(solutionsOn(problem, "asp") ==
        std::vector{R"({"t": [)" + forth + (level == 2 ? ", " + back : "") + "]}"});
}

TEST_CASE("A malformed SBML file is reported with its line") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {sbml(3, "<reaction id='r'></reactions>"), "net.xml:3:20: error: malformed XML"},
      {sbml(3, "<reaction/>"), "net.xml:3:2: error: this <reaction> has no 'id'"},
      {sbml(3, "<reaction id='r' reversible='yes'/>"), "must be true or false"},
      {sbml(3,
            "<reaction id='r'><listOfProducts>\n<speciesReference species='d'/>"
            "</listOfProducts></reaction>"),
       "net.xml:4:2: error: there is no species 'd'"},
      {sbml(1, ""), "only SBML Level 2 and Level 3"},
      {"<html/>", "this is no SBML file"},
  }));
  const Scratch scratch;
  scratch.write("net.xml", text);
  CHECK_THAT(messagesOf(siphonsOf(scratch.path("net.xml"))), Contains(message));
}

}  // namespace
}  // namespace calque::testing
