// Runs what the README, the pages of `docs` and `--help` show. docs/development.md has the rules.
#include <catch2/catch.hpp>
#include <filesystem>
#include <sstream>

#include "support/shell.hpp"

namespace calque::testing {
namespace {

using Lines = std::vector<std::string>;

Lines linesOf(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

struct Block {
  std::string language;
  std::string file;
  std::string text;
};

std::vector<Block> blocksOf(const std::string& page) {
  std::vector<Block> blocks;
  bool isOpen = false;
  for (const std::string& line : linesOf(page)) {
    if (!line.starts_with("```")) {
      if (isOpen) blocks.back().text += line + "\n";
    } else if (isOpen = !isOpen; isOpen) {
      Block& block = blocks.emplace_back();
      std::istringstream(line.substr(3)) >> block.language >> block.file;
    }
  }
  return blocks;
}

Lines allPages() {
  Lines pages{"README.md"};
  for (const std::string& name : filesIn(projectPath("docs"))) {
    if (name.ends_with(".md")) pages.push_back("docs/" + name);
  }
  return pages;
}

/// Whether `text` is `pattern` but for its layout, where `...` stands for anything.
bool fitsPattern(const std::string& text, const std::string& pattern) {
  const auto squeezed = [](std::string some) {
    std::erase_if(some, [](char byte) { return byte == ' ' || byte == '\n'; });
    return some;
  };
  const std::string whole = squeezed(text);
  std::string rest = squeezed(pattern);
  std::size_t next = 0;
  for (std::size_t gap = 0; (gap = rest.find("...")) != std::string::npos; rest.erase(0, gap + 3)) {
    const std::size_t found = whole.find(rest.substr(0, gap), next);
    const bool isFirst = rest.size() == squeezed(pattern).size();
    if (found == std::string::npos || (isFirst && found > 0)) return false;
    next = found + gap;
  }
  return rest == squeezed(pattern) ? whole == rest : whole.substr(next).ends_with(rest);
}

/// A folder with the examples, in which the blocks of one page run in order.
class Reader : public Scratch {
 public:
  Reader() {
    write("scripts/run", "#!/bin/sh\nexec calque \"$@\"\n");
    run("chmod +x scripts/run; mkdir build; ln -s \"$(command -v calque)\" build; cp -r " +
        shellQuoted(projectPath("examples")) + " " + shellQuoted(projectPath("bench")) + " .");
  }

  void follow(const Block& block) const {
    INFO(block.text);
    if (!block.file.empty()) return useFile(block);
    if (block.language == "sh") return runCommands(block.text);
    if (block.language == "console") return replay(block.text);
    if (block.language == "esra" || block.language == "e" || block.language == "sdl") {
      write("block", block.text);
      runCommands("calque check block --from " + block.language);
    }
  }

  void runCommands(const std::string& commands) const {
    // The first two answer through their exit status. The others would build or install calque.
    const Ran ran = run(R"(set -e -o pipefail
clingo() { command clingo "$@" || [[ $? == [123]0 ]]; }
minisat() { command minisat "$@" || [[ $? == [12]0 ]]; }
for tool in cd git cmake cpack ctest sudo scripts/{test,test-install,lint,bench,refresh-golden}; do
  eval "$tool() { :; }"
done
)" + commands);
    INFO(commands << "\n" << ran.err);
    CHECK(ran.status == 0);
  }

 private:
  void useFile(const Block& block) const {
    if (!std::filesystem::exists(path(block.file))) return write(block.file, block.text);
    INFO(read(block.file));
    CHECK(fitsPattern(read(block.file), "..." + block.text + "..."));
  }

  void replay(const std::string& session) const {
    std::vector<std::pair<std::string, std::string>> steps;
    for (const std::string& line : linesOf(session)) {
      if (line.starts_with("$ ")) {
        steps.emplace_back(line.substr(2), "");
      } else {
        REQUIRE_FALSE(steps.empty());
        steps.back().second += line + "\n";
      }
    }
    for (const auto& [command, shown] : steps) {
      const std::string printed = run("exec 2>&1; " + command).out;
      INFO(command << " prints\n" << printed);
      CHECK(fitsPattern(printed, shown));
    }
  }
};

TEST_CASE("The commands and examples of each page work as shown") {
  for (const std::string& page : allPages()) {
    DYNAMIC_SECTION(page) {
      const Reader reader;
      for (const Block& block : blocksOf(readText(projectPath(page)))) reader.follow(block);
    }
  }
}

TEST_CASE("The links of each page lead to files") {
  for (const std::string& page : allPages()) {
    std::string text = readText(projectPath(page));
    for (const Block& block : blocksOf(text)) text.erase(text.find(block.text), block.text.size());
    for (std::size_t link = 0; (link = text.find("](", link + 1)) != std::string::npos;) {
      const std::string file = text.substr(link + 2, text.find_first_of("#)", link) - link - 2);
      if (file.find(".md") == std::string::npos || file.starts_with("http")) continue;
      INFO(page << " links to " << file);
      CHECK(
          std::filesystem::exists(std::filesystem::path(projectPath(page)).replace_filename(file)));
    }
  }
}

TEST_CASE_METHOD(Reader, "The examples of --help work, and docs/cli.md has each of its options") {
  const std::string allHelp =
      "for command in '' translate data check solve verify targets; do calque $command --help; "
      "done";
  runCommands("builtin cd examples\n" + run(allHelp + " | grep '^  calque '").out);

  const std::string page = readText(projectPath("docs/cli.md"));
  const Lines options = linesOf(run(allHelp + " | grep -oE -e '--[a-z-]+' | sort -u").out);
  REQUIRE_FALSE(options.empty());
  for (const std::string& option : options) {
    CAPTURE(option);
    CHECK(page.find(option) != std::string::npos);
  }
}

}  // namespace
}  // namespace calque::testing
