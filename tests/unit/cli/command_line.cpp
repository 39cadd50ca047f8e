#include <catch2/catch.hpp>

#include "workplace.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;
using Catch::StartsWith;
using Names = std::vector<std::string>;

TEST_CASE_METHOD(Workplace, "Help and version go to standard output") {
  CHECK_THAT(outputOf("calque --version"), Catch::Matches("calque [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  CHECK_THAT(outputOf("calque --help"), Contains("translate") && Contains("Exit status"));
  for (const std::string command : {"translate", "data", "check", "solve", "verify", "targets"}) {
    CHECK_THAT(outputOf("calque " + command + " --help"),
               Contains("Examples:\n  calque " + command));
  }
}

TEST_CASE_METHOD(Workplace, "A wrong command line gives status 2 and says what is wrong") {
  const auto [arguments, mention] = GENERATE(table<std::string, std::string>({
      {"", "expected a command"},
      {"slove m.esra", "'slove'"},
      {"solve", "MODEL"},
      {"solve m.esra --fast", "--fast"},
      {"translate m.esra", "--to"},
      {"translate m.esra --to minizink", "did you mean 'minizinc'"},
      {"translate m.esra -o out.txt", "out.txt"},
      {"translate m.esra -o out.dzn", "--to"},
      {"translate m.esra --to asp --all", "--all"},
      {"translate m.esra --to asp --dump-ir=nothing", "no pass 'nothing'"},
      {"check d.json", "--from"},
      {"solve d.json m.esra", "give 'm.esra' first, then 'd.json'"},
      {"solve d.json m.esra --from esra", "the model comes before its data"},
      {"translate m.esra bad.esra --to asp", "--out-dir"},
      {"translate . --to asp", "--out-dir"},
      {"translate . --out-dir out", "--to"},
      {"translate . --out-dir out --to ast", "did you mean 'asp'"},
      {"translate . --out-dir out --to asp -o out.lp", "excludes"},
      {"translate - --from e --out-dir out --to asp", "standard input"},
      {"translate m.esra --to asp --diff", "--diff needs"},
      {"data m.esra d.json --to latex", "no files of data"},
      {"check m.esra --diagnostics xml", "text or json"},
      {"check m.esra --from cobol", "cobol"},
      {"check -", "--from"},
      {"check - - --from e", "standard input"},
      {"check m.esra -D n", "NAME=VALUE"},
      {"check m.esra --undefined never", "kleene"},
      {"check m.esra --int-bounds 1", "-10..10"},
      {"check m.esra --int-bounds 3..1", "--int-bounds"},
      {"solve m.esra d.json --time-limit 0", "seconds"},
      {"solve m.esra d.json --time-limit nan", "seconds"},
  }));
  const Ran ran = run("calque " + arguments);
  CAPTURE(arguments);
  CHECK(ran.status == 2);
  CHECK(ran.out.empty());
  CHECK_THAT(ran.err, StartsWith("calque: error: ") && Contains(mention));
}

TEST_CASE_METHOD(Workplace, "A faulty or missing input gives status 1") {
  const auto [arguments, start] = GENERATE(table<std::string, std::string>({
      {"check bad.esra", "bad.esra:2:11: error: "},
      {"solve bad.esra --json", "bad.esra:2:11: error: "},
      {"check - --from esra < bad.esra", "<stdin>:2:11: error: "},
      {"solve m.esra", "m.esra:1:5: error: no value for the parameter 'n'"},
      {"data m.esra --to asp", "m.esra:1:5: error: no value for the parameter 'n'"},
      {"check m.esra -D n=many", "<-D>:1:3: error: "},
      {"check none.esra", "calque: error: cannot read 'none.esra': No such file"},
      {"check m.esra .", "calque: error: cannot read '.': Is a directory"},
  }));
  const Ran ran = run("calque " + arguments);
  CAPTURE(arguments);
  CHECK(ran.status == 1);
  CHECK(ran.out.empty());
  CHECK_THAT(ran.err, StartsWith(start));
}

TEST_CASE_METHOD(Workplace, "Inputs come from files, pipes and the command line") {
  const std::string two = "x = 2\n----------\n";
  CHECK(outputOf("calque check m.esra; calque check m.esra d.json --to gnu").empty());
  CHECK(outputOf("calque solve m.esra d.json") == two);
  CHECK(outputOf("calque solve - d.json --from esra < m.esra") == two);
  CHECK(outputOf("calque solve m.esra - < d.json") == two);
  CHECK(outputOf("calque solve -D n=-3 m.esra d.json") == "x = -3\n----------\n");
  CHECK(outputOf(R"sh(cp m.esra "é '\$(x).ESRA"; cp d.json D.JSON; calque solve é* D.JSON)sh") ==
        two);
  write("open.esra", "var x : int solve x % 10 = 3");
  CHECK(outputOf("calque solve open.esra --int-bounds -10..2 --to asp --all") ==
        "x = -7\n----------\n==========\n");
}

TEST_CASE_METHOD(Workplace, "Results have their documented form") {
  CHECK(outputOf("calque solve m.esra -D n=9") == "=====UNSATISFIABLE=====\n");
  CHECK(outputOf("calque solve m.esra -D n=9 --json") ==
        "{\"status\": \"UNSATISFIABLE\", \"solutions\": []}\n");
  write("best.esra", "var x : 1..3 maximise 2 * x such that true");
  CHECK_THAT(outputOf("calque solve best.esra"),
             Catch::EndsWith("x = 3\ncost: 6\n----------\n==========\n"));
  CHECK(
      outputOf("calque solve best.esra --json") ==
      "{\"status\": \"OPTIMAL_SOLUTION\", \"objective\": 6, \"solutions\": [\n  {\"x\": 3}\n]}\n");
}

TEST_CASE_METHOD(Workplace, "The suffix of -o implies the target") {
  const auto [command, file, target] = GENERATE(table<std::string, std::string, std::string>({
      {"translate", "out.mzn", "minizinc"},
      {"translate", "out.lp", "asp"},
      {"translate", "out.pl", "sicstus"},
      {"translate", "out.tex", "latex"},
      {"data", "data.dzn", "minizinc"},
      {"data", "data.lp", "asp"},
  }));
  const std::string start = "calque " + command + " m.esra d.json ";
  CHECK(outputOf(start + "-o " + file).empty());
  CHECK(read(file) == outputOf(start + "--to " + target));
}

TEST_CASE_METHOD(Workplace, "--to wins over the suffix, which may be in upper case") {
  CHECK_THAT(outputOf("calque translate m.esra -o a.pl --to swi; cat a.pl"), Contains("swipl"));
  CHECK_THAT(outputOf("calque translate m.esra -o A.LP; cat A.LP"), Contains("clingo"));
}

TEST_CASE_METHOD(Workplace, "The suffix of another target gets a warning") {
  const Ran ran = run("calque translate m.esra --to asp -o z.mzn");
  CHECK(ran.status == 0);
  CHECK_THAT(ran.err, StartsWith("calque: warning: 'z.mzn' is named as a file for minizinc"));
  CHECK_THAT(read("z.mzn"), Contains("clingo"));
  CHECK(outputOf("calque translate m.esra --to asp -o z.txt").empty());
}

TEST_CASE_METHOD(Workplace, "A failed run leaves the output file as it was") {
  write("out.lp", "precious");
  const Names before = filesIn(path());
  CHECK(run("calque translate bad.esra -o out.lp").status == 1);
  CHECK(run("calque translate bad.esra -o new.lp").status == 1);
  CHECK(run("calque translate m.esra -o none/new.lp").status == 1);
  // The limit stands for a disk that fills up during the write.
  const Ran full =
      run("(ulimit -f 0; calque translate m.esra -o out.lp; echo status $?) 2>&1 | cat");
  CHECK_THAT(full.out, Contains("cannot write 'out.lp'") && Contains("status 1"));
  CHECK(read("out.lp") == "precious");
  CHECK(filesIn(path()) == before);
}

TEST_CASE_METHOD(Workplace, "-o never overwrites an input") {
  const std::string model = read("m.esra");
  outputOf("ln -s m.esra soft.lp; ln d.json hard.lp");
  for (const std::string arguments :
       {"m.esra -o ./m.esra", "m.esra -o soft.lp", "m.esra d.json -o hard.lp",
        "- --from esra -o m.esra < m.esra"}) {
    const Ran ran = run("calque translate --to asp " + arguments);
    CHECK(ran.status == 2);
    CHECK_THAT(ran.err, Contains("would overwrite"));
  }
  CHECK(read("m.esra") == model);
}

TEST_CASE_METHOD(Workplace, "-o keeps links, permissions, pipes and open files") {
  const std::string translate = "calque translate m.esra --to asp ";
  const std::string program = outputOf(translate);
  CHECK(outputOf("mkdir a b; ln -s ../b/real a/out.lp;" + translate +
                 "-o a/out.lp; test -L a/out.lp; cat b/real") == program);
  CHECK(outputOf("chmod 640 b/real;" + translate + "-o a/out.lp; stat -c %a b/real") == "640\n");
  CHECK(outputOf("umask 022;" + translate + "-o fresh; stat -c %a fresh") == "644\n");
  CHECK(outputOf("mkfifo pipe; cat pipe &" + translate + "-o pipe; wait") == program);
  CHECK(outputOf("echo first;" + translate + "-o /dev/stdout; echo last") ==
        "first\n" + program + "last\n");
  CHECK(outputOf(translate + "-o -") == program);
}

TEST_CASE_METHOD(Workplace, "A full disk is an error") {
  for (const std::string command : {"translate m.esra --to asp", "solve m.esra d.json"}) {
    const Ran ran = run("calque " + command + " > /dev/full");
    CHECK(ran.status == 1);
    CHECK_THAT(ran.err, Contains("No space left on device"));
  }
}

TEST_CASE_METHOD(Workplace, "The stages of a translation can be looked at") {
  write("f.esra", "var f : 1..2 -> 1..3 solve f(1) < f(2)");
  const std::string input = outputOf("calque check f.esra --dump-ir");
  CHECK(input == outputOf("calque translate --dump-ir=input f.esra -o out.lp"));
  CHECK(input != outputOf("calque translate f.esra --to asp --dump-ir=relations"));
  CHECK_THAT(filesIn(path()), !Catch::VectorContains(std::string("out.lp")));

  const Ran verbose = run("calque translate f.esra --to asp -v");
  CHECK(verbose.out == outputOf("calque translate f.esra --to asp"));
  CHECK_THAT(verbose.err, Contains(" ms  pass relations\n"));
}

}  // namespace
}  // namespace calque::testing
