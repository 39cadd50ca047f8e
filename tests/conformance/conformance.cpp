// The cases in `*/cases.json`, whose answers were worked out without calque, on every target.
#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "support/models.hpp"
#include "support/shell.hpp"

namespace calque::testing {
namespace {

using Json = nlohmann::json;

Ran runCase(const std::string& folder, const Json& entry, const std::string& command) {
  std::string script = fmt::format("cd {} && calque {} --verify-passes {}", shellQuoted(folder),
                                   command, shellQuoted(entry.at("model")));
  for (const char* key : {"data", "args"}) {
    for (const Json& word : entry.value(key, Json::array())) script += " " + shellQuoted(word);
  }
  return Scratch().run(script);
}

/// The cases list the members of a set in any order. A list of mixed types is a tuple.
bool isSet(const Json& value, const Json& entry) {
  const auto isLikeFirst = [&](const Json& item) {
    return item.is_string() == value[0].is_string();
  };
  return entry.at("model").get<std::string>().ends_with(".esra") && value.is_array() &&
         std::all_of(value.begin(), value.end(), isLikeFirst);
}

std::vector<std::string> canonical(Json solutions, const Json& entry) {
  std::vector<std::string> texts;
  for (Json& solution : solutions) {
    for (Json& value : solution) {
      if (isSet(value, entry)) std::sort(value.begin(), value.end());
    }
    texts.push_back(solution.dump());
  }
  std::sort(texts.begin(), texts.end());
  return texts;
}

void checkError(const Ran& ran, const Json& error) {
  CHECK(ran.status == 1);
  const std::string line = error.contains("line") ? error["line"].dump() : "[0-9]+";
  CHECK_THAT(ran.err, Catch::Matches("[^]*:" + line + ":[0-9]+: error: [^]*"));
  CHECK_THAT(ran.err, Catch::Contains(error.value("mentions", ""), Catch::CaseSensitive::No));
}

void checkAnswer(const Ran& ran, const Json& entry) {
  INFO(ran.err);
  REQUIRE(ran.status == 0);
  const Json answer = Json::parse(ran.out);
  const std::vector<std::string> found = canonical(answer.at("solutions"), entry);
  CHECK(answer.at("status") == (found.empty() ? "UNSATISFIABLE" : "ALL_SOLUTIONS"));
  CHECK(answer.value("objective", Json()) == entry.value("objective", Json()));
  if (entry.contains("solutions")) {
    CHECK(found == canonical(entry["solutions"], entry));
  } else {
    CHECK(found.size() == entry.at("count").get<std::size_t>());
    CHECK(std::adjacent_find(found.begin(), found.end()) == found.end());
  }
}

/// The Prolog targets must start with these solutions.
void checkOrder(const Ran& ran, const Json& order, const std::string& target) {
  if (target != "swi" && target != "gnu" && target != "sicstus") return;
  Json found = Json::parse(ran.out).at("solutions");
  REQUIRE(found.size() >= order.size());
  found.erase(found.begin() + std::ssize(order), found.end());
  CHECK(found == order);
}

std::vector<std::string> targetsOf(const Json& entry) {
  std::vector<std::string> names = entry.value("targets", targetNames());
  if (entry.value("dimacs", false)) names.emplace_back("dimacs");
  return names;
}

bool mayRefuse(const Json& entry, const std::string& target) {
  const Json targets = entry.value("may_refuse", Json::array());
  return std::find(targets.begin(), targets.end(), target) != targets.end();
}

void checkSuite(const std::string& suite) {
  const std::string folder = projectPath("tests/conformance/" + suite);
  const Json cases = Json::parse(readText(folder + "/cases.json"));
  REQUIRE(!cases.empty());
  for (const Json& entry : cases) {
    for (const std::string& target : targetsOf(entry)) {
      DYNAMIC_SECTION(entry.at("name").get<std::string>() << " on " << target) {
        if (entry.contains("error")) {
          checkError(runCase(folder, entry, "translate --to " + target), entry["error"]);
        } else {
          const Ran ran = runCase(folder, entry, "solve --all --json --to " + target);
          if (ran.status == 1 && mayRefuse(entry, target)) {
            checkError(ran, Json::object());
          } else {
            checkAnswer(ran, entry);
            if (entry.contains("order")) checkOrder(ran, entry["order"], target);
          }
        }
      }
    }
  }
}

TEST_CASE("The Casper cases conform, with the order of their solutions") { checkSuite("casper"); }

TEST_CASE("The cases of extended and union types conform") { checkSuite("types"); }

TEST_CASE("The ESRA cases conform") { checkSuite("esra"); }

TEST_CASE("The cases on undefinedness conform in the three semantics") { checkSuite("undefined"); }

TEST_CASE("The cases on MiniZinc's language conform") { checkSuite("minizinc"); }

TEST_CASE("The cases on the targets' pitfalls conform") { checkSuite("pitfalls"); }

}  // namespace
}  // namespace calque::testing
