// Each folder here holds a model, its outputs for every target, and its solutions.
// docs/development.md describes the files; scripts/refresh-golden rewrites the outputs.
#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "calque/calque.hpp"
#include "support/shell.hpp"
#include "support/text.hpp"

namespace calque::testing {
namespace {

using Texts = std::vector<std::string>;

const std::string separator = "----------\n";
/// Drops the line with the cost, and the words of GNU Prolog's compiler.
const std::string onlyValues = "grep -vE '^cost: |^objective = |^compiling | compiled, '";

/// The parts of `text` that end in `end`, without it.
Texts partsOf(const std::string& text, const std::string& end) {
  Texts parts;
  for (std::size_t from = 0, to = 0; (to = text.find(end, from)) != std::string::npos;) {
    parts.push_back(text.substr(from, to - from));
    from = to + end.size();
  }
  return parts;
}

Texts sorted(Texts texts) {
  std::sort(texts.begin(), texts.end());
  return texts;
}

Texts wordsOf(const std::string& text) {
  Texts words;
  std::istringstream stream(text);
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

/// The names and numbers of a solution in order, whether it is in the source's notation or a term.
std::string withoutSyntax(std::string solution) {
  const auto isSyntax = [](char c) {
    return std::string_view("()[]{},=:'").find(c) != std::string::npos;
  };
  std::replace_if(solution.begin(), solution.end(), isSyntax, ' ');
  Texts words = wordsOf(solution);
  std::erase_if(words, [](const std::string& word) {
    return word == "set" || word == "tuple" || word == "record";
  });
  return join(words, " ");
}

std::string inAnyOrder(const std::string& answerSet) {
  return join(sorted(wordsOf(answerSet)), " ");
}

Texts normalised(Texts solutions, const auto& normalise) {
  for (std::string& solution : solutions) solution = normalise(solution);
  return sorted(std::move(solutions));
}

class Golden {
 public:
  Golden(const std::string& name, TargetInfo target)
      : folder_(projectPath("tests/golden/" + name + "/")), target_(std::move(target)) {
    for (const std::string& file : filesIn(folder_)) {
      if (file.starts_with(name + ".")) model_ = file;
      if (file == "options") options_ = join(wordsOf(readText(folder_ + file)), " ");
      if (file == "data.json") dataFile_ = target_.name + ".data" + target_.dataSuffix;
    }
    program_ = target_.name + target_.programSuffix;
  }

  void checkOutputs() const {
    checkOutput("translate", "", program_);
    if (!dataFile_.empty()) checkOutput("data", shellQuoted(folder_ + "data.json"), dataFile_);
  }

  void checkSolutions() const {
    // Only MiniZinc puts a term together from its arrays.
    const bool showsArrays =
        target_.name != "minizinc" && std::filesystem::exists(folder_ + "arrays.txt");
    const Texts expected =
        partsOf(readText(folder_ + (showsArrays ? "arrays.txt" : "solutions.txt")), separator);
    REQUIRE(!expected.empty());
    if (target_.name == "minizinc") {
      CHECK(sorted(solutionsOfMinizinc()) == sorted(expected));
    } else if (target_.name == "asp") {
      CHECK(normalised(answerSets(), inAnyOrder) ==
            normalised(partsOf(readText(folder_ + "answer-sets.txt"), "\n"), inAnyOrder));
    } else {
      const std::string listing = "(solution(S),write(S),nl,write('----------'),nl,fail;true)";
      CHECK(normalised(partsOf(outputOfProlog(listing), separator), withoutSyntax) ==
            normalised(expected, withoutSyntax));
      CHECK_THAT(expected, Catch::VectorContains(outputOfProlog("main")));
    }
  }

 private:
  void checkOutput(const std::string& command, const std::string& data,
                   const std::string& file) const {
    const Ran made = scratch_.run(fmt::format("calque {} {} {} {} --verify-passes --to {} -o {}",
                                              command, shellQuoted(folder_ + model_), data,
                                              options_, target_.name, file));
    INFO(made.err);
    REQUIRE(made.status == 0);
    if (std::getenv("CALQUE_REFRESH_GOLDEN") != nullptr)
      writeText(folder_ + file, scratch_.read(file));
    const Ran diff = scratch_.run(fmt::format("diff -u {} {}", shellQuoted(folder_ + file), file));
    if (diff.status != 0) {
      FAIL_CHECK(diff.out << diff.err << "If this is intended, run scripts/refresh-golden.");
    }
  }

  /// Runs `command` on the files that were just made, which are the golden ones.
  std::string outputOf(const std::string& command) const {
    const Ran ran = scratch_.run("set -o pipefail; " + command);
    INFO(command << "\n" << ran.out << ran.err);
    REQUIRE(ran.status == 0);
    return ran.out;
  }

  bool optimises() const {
    const std::string text = readText(folder_ + model_);
    return text.find("\nminimise") != std::string::npos ||
           text.find("\nmaximise") != std::string::npos ||
           text.find("optimization.csp") != std::string::npos;
  }

  Texts solutionsOfMinizinc() const {
    // Each golden model with an objective has one optimal solution.
    return partsOf(
        outputOf(fmt::format("minizinc {} {} {} | {}", optimises() ? "" : "-a --non-unique",
                             program_, dataFile_, onlyValues)),
        separator);
  }

  Texts answerSets() const {
    return partsOf(
        outputOf(fmt::format("{{ clingo 0 -V0 {} {} {}; [ $? = 30 ]; }} | grep -v '^[A-Z]'",
                             optimises() ? "--opt-mode=optN --quiet=1" : "", program_, dataFile_)),
        "\n");
  }

  std::string outputOfProlog(const std::string& goal) const {
    const std::string loadData = dataFile_.empty() ? "" : "consult('" + dataFile_ + "'),";
    std::string command;
    if (target_.name == "swi") {
      command = fmt::format("LC_ALL=C.UTF-8 swipl --on-error=status -g {} -t halt {} {}",
                            shellQuoted(goal), program_, dataFile_);
    } else if (target_.name == "gnu") {
      command =
          "gprolog --init-goal " +
          shellQuoted(fmt::format("consult('{}'),{}({}->halt;halt(1))", program_, loadData, goal));
    } else {
      command =
          fmt::format("sicstus -l {} --goal {}", program_, shellQuoted(loadData + goal + ",halt."));
    }
    return outputOf(command + " | " + onlyValues);
  }

  std::string folder_;
  TargetInfo target_;
  std::string model_;
  std::string options_;
  std::string program_;
  std::string dataFile_;
  Scratch scratch_;
};

TEST_CASE("Outputs match the golden files, and have the right solutions when run alone") {
  for (const std::string& name : filesIn(projectPath("tests/golden"))) {
    if (name.find('.') != std::string::npos) continue;
    for (const TargetInfo& target : targets()) {
      if (target.name == "dimacs" || target.solver.empty()) continue;
      DYNAMIC_SECTION(name << " on " << target.name) {
        const Golden golden(name, target);
        golden.checkOutputs();
        golden.checkSolutions();
      }
    }
  }
}

}  // namespace
}  // namespace calque::testing
