#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <csignal>
#include <thread>

#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;
using Names = std::vector<std::string>;

constexpr int bySignal = 128;

struct Laboratory : Scratch {
  Laboratory() {
    write("m.esra", "var x : 1..9 solve true");
    write("best.esra", "var x : 1..9 minimise x such that true");
    write("endless.esra", "var f : 1..30 -> 1..9 solve true");
  }

  /// Runs `script` with a mock of `program` first on the path. `$HERE` is the scratch folder.
  Ran runWithMock(const std::string& program, const std::string& mock,
                  const std::string& script) const {
    write("mocks/" + program, "#!/bin/bash\n" + mock + "\n");
    return run("chmod +x mocks/*; export HERE=$PWD PATH=$PWD/mocks:$PATH; " + script);
  }

  /// Runs calque where only the given programs are installed.
  Ran runWithOnly(const std::string& programs, const std::string& arguments) const {
    return run("rm -rf bin; mkdir bin; for each in calque " + programs +
               "; do ln -s \"$(command -v $each)\" bin; done; PATH=$PWD/bin calque " + arguments);
  }

  void checkNothingLeft() const {
    CHECK_THAT(strayProcesses(), Catch::Equals(Names{}));
    CHECK_THAT(strayFiles(), Catch::Equals(Names{}));
  }
};

/// Starts calque as a job of its own, and signals its process group once `file` is not empty.
std::string signalled(const std::string& arguments, const std::string& file, int signal) {
  return fmt::format(
      "set -m; calque {} > result & until [ -s {} ] || ! kill -0 $!; do sleep 0.02; done; "
      "kill -{} -$!; wait $!",
      arguments, file, signal);
}

TEST_CASE_METHOD(Laboratory, "A missing solver names its package") {
  const auto [target, package] = GENERATE(table<std::string, std::string>({
      {"--to minizinc", "minizinc and flatzinc"},
      {"--to asp", "gringo"},
      {"--to swi", "swi-prolog-nox"},
      {"--to gnu", "package gprolog"},
      {"--to sicstus", "commercial"},
      {"", "gringo"},
  }));
  const Ran ran = runWithOnly("", "solve m.esra " + target);
  CHECK(ran.status == 3);
  CHECK(ran.out.empty());
  CHECK_THAT(ran.err, Contains("is not installed") && Contains(package));
  CHECK(runWithOnly("", "translate m.esra --to asp").status == 0);
}

TEST_CASE_METHOD(Laboratory, "Without --to, the first installed target that fits is taken") {
  CHECK_THAT(run("calque solve m.esra -v").err, Contains("run minizinc"));
  CHECK_THAT(runWithOnly("swipl clingo", "solve m.esra -v").err, Contains("run clingo"));

  write("wide.esra", "var x : 5000000000..5000000001 solve x % 2 = 1");
  CHECK(run("calque solve wide.esra").out == "x = 5000000001\n----------\n");
  const Ran refused = runWithOnly("clingo", "solve wide.esra");
  CHECK(refused.status == 1);
  CHECK_THAT(refused.err, Catch::StartsWith("wide.esra:1:"));
}

TEST_CASE_METHOD(Laboratory, "A solver in trouble gives status 3 and never a verdict") {
  const auto [target, program, mock, mention] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"minizinc", "minizinc", "ulimit -c 0; kill -SEGV $$", "signal 11"},
          {"minizinc", "minizinc", "exit 0", "before the end of its search"},
          {"minizinc", "minizinc", "echo =====ERROR=====; echo too big >&2; exit 1", "too big"},
          {"minizinc", "minizinc", "echo =====UNSATISFIABLE=====; exit 1", "status 1"},
          {"minizinc", "minizinc", "echo 'solution [[1]]'; kill -KILL $$", "signal 9"},
          {"minizinc", "minizinc", "echo 'solution [[10]]'", "outside the domain of 'x'"},
          {"minizinc", "minizinc", "printf 'solution [[1'", "solution [[1"},
          {"minizinc", "minizinc", "exec yes rubbish", "rubbish"},
          {"asp", "clingo", "echo UNKNOWN; echo parsing failed >&2; exit 65", "parsing failed"},
          {"asp", "clingo", "echo 'cell(0,1)'; echo SATISFIABLE; exit 11", "status 11"},
          {"asp", "clingo", "echo; echo SATISFIABLE; exit 30", "wrong number of values"},
          {"swi", "swipl", "echo complete; echo 'solution [[1]]'", "the search had ended"},
          {"gnu", "gprolog", "echo 'warning: clause ignored'; echo complete", "clause ignored"},
          {"sicstus", "sicstus", "echo hello; exec sleep 1000", "hello"},
      }));
  CAPTURE(mock);
  const Ran ran = runWithMock(program, mock, "calque solve m.esra --all --json --to " + target);
  CHECK(ran.status == 3);
  CHECK(ran.out.empty());
  CHECK_THAT(ran.err, Catch::StartsWith("calque: error: " + program) && Contains(mention));
  checkNothingLeft();
}

TEST_CASE_METHOD(Laboratory, "A solver that cannot start gives status 3") {
  const Ran noFolder = run("TMPDIR=$PWD/none calque solve m.esra");
  CHECK(noFolder.status == 3);
  CHECK_THAT(noFolder.err, Contains("cannot make a temporary folder"));

  const Ran noProgram =
      runWithMock("minizinc", "", "echo text > mocks/minizinc; calque solve m.esra");
  CHECK(noProgram.status == 3);
  CHECK_THAT(noProgram.err, Contains("cannot run"));
  checkNothingLeft();
}

TEST_CASE_METHOD(Laboratory, "A solver gets a private folder and no input, and leaves nothing") {
  const Ran ran = runWithMock("minizinc",
                              "{ cat; ls; stat -c %a .; } > $HERE/seen; mktemp -d > /dev/null\n"
                              "setsid bash -c 'sleep 1000 & exec sleep 1000' &\n"
                              "echo =====UNKNOWN=====",
                              "echo private | calque solve m.esra");
  CHECK(ran.status == 0);
  CHECK(ran.out == "=====UNKNOWN=====\n");
  CHECK(read("seen") == "model.mzn\n700\n");
  checkNothingLeft();
}

TEST_CASE_METHOD(Laboratory, "The time limit ends a solver that ignores signals") {
  const Ran ran = runWithMock("minizinc", "trap '' INT TERM; sleep 1000",
                              "calque solve best.esra --json --time-limit 0.2");
  CHECK(ran.status == 0);
  CHECK(ran.out == "{\"status\": \"UNKNOWN\", \"solutions\": []}\n");
  checkNothingLeft();
}

TEST_CASE_METHOD(Laboratory, "An interrupted optimisation keeps the best solution so far") {
  // More than a pipe holds follows the solutions, so they have been read when `ready` appears.
  const std::string mock =
      "for x in 8 4 6; do echo \"solution [[$x]]\"; done; yes % | head -c 400000\n"
      "echo yes > $HERE/ready; sleep 1000";
  const int signal = GENERATE(SIGINT, SIGTERM, SIGHUP);
  const std::string all = GENERATE("", " --all");
  const Ran ran =
      runWithMock("minizinc", mock, signalled("solve best.esra --json" + all, "ready", signal));
  CHECK(ran.status == bySignal + signal);
  CHECK(read("result") ==
        "{\"status\": \"SATISFIED\", \"objective\": 4, \"solutions\": [\n  {\"x\": 4}\n]}\n");
  checkNothingLeft();
}

TEST_CASE_METHOD(Laboratory, "Listing the optima may be cut short, but may not lose the optimum") {
  const auto secondRun = [&](const std::string& line) {
    return runWithMock("minizinc",
                       "grep -q minimize model.mzn || exec echo " + line +
                           "\necho 'solution [[1]]'; echo ==========",
                       "calque solve best.esra --all --json");
  };
  CHECK(
      secondRun("=====UNKNOWN=====").out ==
      "{\"status\": \"OPTIMAL_SOLUTION\", \"objective\": 1, \"solutions\": [\n  {\"x\": 1}\n]}\n");
  CHECK(secondRun("=====UNSATISFIABLE=====").status == 3);
}

TEST_CASE_METHOD(Laboratory, "No real solver outlasts calque") {
  const std::string target = GENERATE(from_range(targetNames()));
  const std::string arguments = "solve endless.esra --all --to " + target;
  CAPTURE(target);

  SECTION("at Ctrl-C") {
    CHECK(run(signalled(arguments, "result", SIGINT)).status == bySignal + SIGINT);
    CHECK_THAT(read("result"), Catch::EndsWith("}\n----------\n"));
  }
  SECTION("at a closed pipe") {
    const Ran ran = run("set -o pipefail; calque " + arguments + " | head -n 1");
    CHECK(ran.status == bySignal + SIGPIPE);
    CHECK_THAT(ran.out, Catch::StartsWith("f = {(1, "));
    CHECK(ran.err.empty());
  }
  SECTION("at the time limit") {
    CHECK(run("calque " + arguments + " --time-limit 0.5 > /dev/null").status == 0);
  }
  SECTION("when calque is killed") {
    CHECK(run(signalled(arguments, "result", SIGKILL)).status == bySignal + SIGKILL);
    for (int tries = 0; tries < 600 && !strayProcesses().empty(); ++tries) {
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
  }
  checkNothingLeft();
}

}  // namespace
}  // namespace calque::testing
