// Models and data as editors, spreadsheets and papers leave them.
#include <catch2/catch.hpp>

#include "support/shell.hpp"

namespace calque::testing {
namespace {

struct Sample {
  std::string suffix;
  std::string model;
  std::string dataName;
  std::string data;
};

/// Each has a comment with an accent, a minus sign, and the one solution x = -3.
const std::vector<Sample>& savedSamples() {
  static const std::vector<Sample> all{
      {"e", "$ é\ngiven n : int\nfind x : int(-9..9)\nsuch that x = n - 1\n", "d.json",
       "{\n\"n\": -2}\n"},
      {"esra", "// é\ncst n : int\nvar x : -9..9\nsolve x = n - 1\n", "d.json", "{\n\"n\": -2}\n"},
      {"mzn", "% é\nint: n;\nvar -9..9: x;\nconstraint x = n - 1;\n", "d.dzn", "% é\nn = -2;\n"},
      {"csp", "% é\nlet x := _ in\nsolve({constraints: x = parameter('n') - 1})\n", "d.json",
       "{\n\"n\": -2}\n"},
      {"sdl",
       "-- é\nrecord N: n: int; record X: x: int;\ndefine X from N where X.x == N.n - 1;\nshow "
       "X;\n",
       "d.lp", "% é\nn( -2).\n"},
      {"sdl",
       "record N: n: int; record X: x: int;\ndefine X from N where X.x == N.n - 1;\nshow X;\n",
       "N.csv", "n\n -2\n"},
  };
  return all;
}

Ran solvedAfter(const Sample& sample, const std::string& modelFilter,
                const std::string& dataFilter) {
  const Scratch scratch;
  const std::string model = "m." + sample.suffix;
  scratch.write("model", sample.model);
  scratch.write("data", sample.data);
  return scratch.run("(" + modelFilter + ") < model > " + model + "; (" + dataFilter +
                     ") < data > " + sample.dataName + "; calque solve --json --to asp " + model +
                     " " + sample.dataName);
}

TEST_CASE("Encodings and line ends change nothing") {
  const Sample sample = GENERATE(from_range(savedSamples()));
  const std::string filter = GENERATE(
      R"(printf '\xEF\xBB\xBF'; cat)", "iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t UTF-16BE",
      "iconv -f UTF-8 -t WINDOWS-1252", R"(sed 's/$/\r/')", R"(tr '\n' '\r')", "head -c -1");
  const Ran ran = solvedAfter(sample, filter, filter);
  CAPTURE(sample.suffix, sample.dataName, filter, ran.err);
  CHECK_THAT(ran.out, Catch::Contains("\"x\": -3"));
}

TEST_CASE("Characters pasted from a paper are understood, or named") {
  const Sample sample = GENERATE(from_range(savedSamples()));
  const auto [filter, name] = GENERATE(table<std::string, std::string>({
      {R"(sed 's/ /\xC2\xA0/g')", "U+00A0"},
      {R"(sed 's/ -\([ 2]\)/ \xE2\x88\x92\1/')", "U+2212"},
      {R"(sed 's/ -\([ 2]\)/ \xE2\x80\x93\1/')", "U+2013"},
  }));
  const bool isInData = GENERATE(false, true);
  const Ran ran = solvedAfter(sample, isInData ? "cat" : filter, isInData ? filter : "cat");
  CAPTURE(sample.suffix, sample.dataName, isInData);
  CHECK_THAT(ran.out + ran.err, Catch::Contains(ran.status == 0 ? "\"x\": -3" : name));
}

TEST_CASE("A path may have spaces, accents and capitals") {
  const Sample sample = GENERATE(from_range(savedSamples()));
  const Scratch scratch;
  scratch.write("mes données/l'été 1." + sample.suffix, sample.model);
  scratch.write("mes données/" + sample.dataName, sample.data);
  const Ran ran = scratch.run(
      "for f in mes*/*; do e=${f##*.}; mv \"$f\" \"${f%.*}.${e^^}\"; done\n"
      "calque solve --json --to asp mes*/l* mes*/[dN].*");
  CAPTURE(sample.suffix, ran.err);
  CHECK_THAT(ran.out, Catch::Contains("\"x\": -3"));
}

}  // namespace
}  // namespace calque::testing
