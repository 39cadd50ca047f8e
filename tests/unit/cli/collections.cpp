#include <catch2/catch.hpp>

#include "workplace.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;
using Catch::EndsWith;

struct Shelf : Workplace {
  Shelf() {
    write("in/a.esra", "cst n : int var x : 1..3 solve x > n");
    write("in/a.json", R"({"n": 1})");
    write("in/deep er/b.E", "find b : bool such that b");
    write("in/c.mzn", "var 1..3: x; constraint x > 1;");
    write("in/.hidden/d.esra", "faulty");
    write("in/notes.txt", "no model");
  }

  std::string filesUnder(const std::string& folder) const {
    return outputOf("cd " + folder + "; find . -type f | LC_ALL=C sort");
  }
};

TEST_CASE_METHOD(Shelf, "A folder is translated into one of its shape, as its models are alone") {
  const Ran ran = run("calque translate in --to asp --out-dir out");
  CHECK(ran.status == 0);
  CHECK(ran.out.empty());
  CHECK(ran.err == "calque: 3 models: 3 translated, 0 failed\n");
  CHECK(filesUnder("out") == "./a.lp\n./c.lp\n./deep er/b.lp\n");
  CHECK(outputOf("calque translate in/a.esra -o a.lp; cat a.lp") == read("out/a.lp"));
}

TEST_CASE_METHOD(Shelf, "A collection goes on past faulty models, and reports them in order") {
  write("in/b.esra", "solve nothing");
  const Ran ran = run("calque translate in none.e in/notes.txt --to swi --out-dir out -j 4");
  CHECK(ran.status == 1);
  CHECK_THAT(ran.err, Catch::StartsWith("in/b.esra:1:7: error: ") &&
                          Contains("\nnone.e: error: cannot read 'none.e'") &&
                          EndsWith("calque: 6 models: 3 translated, 3 failed\n"
                                   "  in/b.esra\n  none.e\n  in/notes.txt\n"));
  CHECK(filesUnder("out") == "./a.pl\n./c.pl\n./deep er/b.pl\n");
  CHECK(ran.err == run("calque translate in none.e in/notes.txt --to swi --out-dir out -j 1").err);
}

TEST_CASE_METHOD(Shelf, "The models of a collection get their own data, or all the same") {
  const std::string own = outputOf("calque translate in/a.esra in/a.json -o a.lp; cat a.lp");
  CHECK(run("calque translate in --with-data --to asp --out-dir own").status == 0);
  CHECK(read("own/a.lp") == own);
  CHECK(run("calque translate in/a.esra m.esra in/a.json --to asp --out-dir all").status == 0);
  CHECK(read("all/a.lp") == own);
  CHECK_THAT(read("all/m.lp"), Contains("n(1)."));
}

TEST_CASE_METHOD(Shelf, "No output of a collection overwrites an input or another output") {
  write("in/a.e", "find b : bool");
  const std::string model = read("in/c.mzn");
  const Ran ran = run("calque translate in --to minizinc --out-dir in/.");
  CHECK(ran.status == 1);
  CHECK_THAT(ran.err,
             Contains("in/a.esra: error: its output 'in/./a.mzn' is that of 'in/a.e' too") &&
                 Contains("in/c.mzn: error: its output 'in/./c.mzn' is an input"));
  CHECK(read("in/c.mzn") == model);
}

TEST_CASE_METHOD(Shelf, "Outputs inside the folder of models are not taken for models") {
  const std::string command = "calque translate in in/a.esra --to minizinc --out-dir in/out/";
  CHECK(run(command).status == 0);
  CHECK(run(command).err == "calque: 3 models: 3 translated, 0 failed\n");
}

TEST_CASE_METHOD(Shelf,
                 "--diff writes nothing, and prints a patch that brings the outputs up to date") {
  const std::string command = "calque translate in --to asp --out-dir out";
  run(command);
  const Ran same = run(command + " --diff");
  CHECK(same.status == 0);
  CHECK(same.out.empty());
  CHECK(same.err == "calque: 3 models: 3 unchanged, 0 different, 0 failed\n");

  const std::string before = read("out/a.lp");
  write("in/a.esra", "cst n : int var x : 1..4 solve x > n");
  run("rm out/c.lp");
  const Ran changed = run(command + " --diff");
  CHECK(changed.status == 1);
  CHECK_THAT(changed.out, Catch::StartsWith("--- out/a.lp\n+++ out/a.lp\n@@ ") &&
                              Contains("--- /dev/null\n+++ out/c.lp\n"));
  CHECK(changed.err == "calque: 3 models: 1 unchanged, 2 different, 0 failed\n");
  CHECK(read("out/a.lp") == before);
  CHECK(filesUnder("out") == "./a.lp\n./deep er/b.lp\n");
  CHECK(run(command + " --diff | patch -p0; " + command + " --diff").status == 0);
}

TEST_CASE_METHOD(Shelf, "--diff compares one model with the file of -o") {
  CHECK(
      outputOf("calque translate m.esra -o m.lp; calque translate m.esra -o m.lp --diff").empty());
  const Ran ran = run("calque translate m.esra d.json -o m.lp --diff");
  CHECK(ran.status == 1);
  CHECK_THAT(ran.out, Contains("\n+n(2)."));
}

TEST_CASE_METHOD(Shelf, "An empty collection and an unwritable folder are errors") {
  const Ran empty = run("mkdir none; calque translate none --to asp --out-dir out");
  CHECK(empty.status == 1);
  CHECK_THAT(empty.err, Contains("found no model"));
  const Ran blocked = run("calque translate m.esra --to asp --out-dir d.json");
  CHECK(blocked.status == 1);
  CHECK_THAT(blocked.err, Contains("cannot make the folder 'd.json'"));
}

TEST_CASE_METHOD(Shelf, "A terminal shows the progress of a collection") {
  CHECK_THAT(onTerminal("calque translate in --to asp --out-dir out"),
             Contains("/3] translating\r\x1B[K") && EndsWith("3 translated, 0 failed\r\n"));
}

}  // namespace
}  // namespace calque::testing
