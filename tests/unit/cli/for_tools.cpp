// What editors, scripts and shells rely on.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <sstream>

#include "workplace.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

std::vector<nlohmann::json> jsonLines(const std::string& text) {
  std::vector<nlohmann::json> values;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) values.push_back(nlohmann::json::parse(line));
  return values;
}

TEST_CASE_METHOD(Workplace, "--diagnostics json gives a message with its place") {
  write("é.esra", "var λ : 1..3\nsolve λ = nö + 1");
  const Ran ran = run("calque check é.esra --diagnostics json");
  CHECK(ran.status == 1);
  CHECK(ran.err == R"({"severity": "error", "message": "'nö' is not declared", "file": "é.esra", )"
                   R"("line": 2, "column": 11, "endLine": 2, "endColumn": 13})"
                   "\n");
  CHECK(outputOf("calque check m.esra --diagnostics=json").empty());
}

TEST_CASE_METHOD(Workplace, "With --diagnostics json, every line of standard error is JSON") {
  const auto [arguments, severity] = GENERATE(table<std::string, std::string>({
      {"check m.esra --fast", "error"},
      {"check $'\\xff\"\\n.esra'", "error"},
      {"check m.esra -v", "note"},
      {"translate m.esra --to asp -o z.mzn", "warning"},
      {"translate . --to asp --out-dir out", "error"},
  }));
  CAPTURE(arguments);
  CHECK(jsonLines(run("calque " + arguments + " --diagnostics json").err).at(0).at("severity") ==
        severity);
}

TEST_CASE_METHOD(Workplace, "Colour needs a terminal, and NO_COLOR turns it off") {
  CHECK_THAT(onTerminal("calque check bad.esra"),
             Contains("\x1B[1;31merror:\x1B[0m 'y'") && Contains("\x1B[1;32m^\x1B[0m"));
  for (const std::string command :
       {"NO_COLOR=1 calque check bad.esra", "TERM=dumb calque check bad.esra",
        "calque check bad.esra 2>&1 | cat"}) {
    CHECK_THAT(onTerminal(command), Contains("2:11: error: ") && !Contains("\x1B"));
  }
}

TEST_CASE_METHOD(Workplace, "targets tells what is installed") {
  write("bin/clingo", "#!/bin/sh\necho 'x86_64 clingo version 9.8.7.'");
  write("bin/minisat", "#!/bin/sh\necho 'no option 1.0'; exit 1");
  const std::string command = "chmod +x bin/*; c=$(command -v calque); PATH=$PWD/bin $c targets";
  const std::string table = outputOf(command + " | tr -s ' '");
  CHECK_THAT(table, Contains("\nasp .lp clingo 9.8.7 " + path("bin/clingo\n")) &&
                        Contains("\ndimacs .cnf minisat unknown /") &&
                        Contains("\ngnu .pl gprolog not installed; it is in the Debian package") &&
                        Contains("\nlatex .tex needs no solver\n"));
  const auto targets = nlohmann::json::parse(outputOf(command + " --json")).at("targets");
  CHECK(targets.at(0).at("path").is_null());
  CHECK(targets.at(1).at("version") == "9.8.7");
}

TEST_CASE_METHOD(Workplace, "The man page formats without a warning, and has every command") {
  const std::string page = outputOf("calque --generate man | MANWIDTH=100 man --warnings -l -");
  for (const std::string command : {"translate", "data", "check", "solve", "verify", "targets"}) {
    CHECK_THAT(page, Contains("calque " + command + " [OPTIONS]"));
  }
  CHECK_THAT(page, Contains("--out-dir FOLDER") && Contains("--undefined MEANING"));
}

TEST_CASE_METHOD(Workplace, "bash completes commands, options and their values") {
  const auto [words, completions] = GENERATE(table<std::string, std::string>({
      {"t", "translate targets"},
      {"solve m.esra --ti", "--time-limit"},
      {"translate --to s", "swi sicstus"},
      {"check --from = c", "casper"},
      {"check m", ""},
  }));
  CHECK(outputOf("source <(calque --generate bash); COMP_WORDS=(calque " + words +
                 "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _calque; echo ${COMPREPLY[*]}") ==
        completions + "\n");
}

TEST_CASE_METHOD(Workplace, "zsh completes commands, options and their values") {
  // The shell on the terminal prints the line that results, and the marker ends the reading.
  write("type.zsh", R"(zmodload zsh/zpty
zpty shell zsh -f
zpty -w shell 'fpath=($PWD $fpath); autoload compinit; compinit -uD; calque() { echo "<$*>"done; }'
zpty -w shell $'calque tran\tm.es\t--out-d\tout --to=min\t'
zpty -r shell seen '*>done*'
print -r -- $seen
)");
  CHECK_THAT(outputOf("calque --generate zsh > _calque; zsh -f type.zsh"),
             Contains("<translate m.esra --out-dir=out --to=minizinc>"));
}

}  // namespace
}  // namespace calque::testing
