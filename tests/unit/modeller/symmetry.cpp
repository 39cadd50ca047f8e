#include <algorithm>
#include <array>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <set>

#include "property/generators/generators.hpp"
#include "support/models.hpp"

namespace calque::testing {
namespace {

Problem ordered(Problem problem) {
  problem.modelling.breakSymmetry = true;
  return problem;
}

/// What no renaming within the columns of a value changes. An element ends in 1 to 3 or 5 to 7.
std::vector<std::string> shapeOf(const nlohmann::json& value) {
  std::vector<std::string> rows;
  for (const nlohmann::json& row : value) {
    std::string& digits = rows.emplace_back(row.dump());
    std::erase_if(digits, [](char each) { return each < '0' || each > '9'; });
  }
  std::set<std::vector<std::string>> images;
  std::array<std::string, 2> renamings{"123", "123"};
  do {
    do {
      std::vector<std::string> image = rows;
      for (std::string& row : image) {
        for (std::size_t i = 0; i < row.size(); ++i)
          row[i] = renamings.at(i).at(static_cast<std::size_t>(row[i] - '1') % 4);
      }
      std::ranges::sort(image);
      images.insert(std::move(image));
    } while (std::ranges::next_permutation(renamings[0]).found);
  } while (std::ranges::next_permutation(renamings[1]).found);
  return *images.begin();
}

/// The costs and shapes of the solutions.
std::set<nlohmann::json> kindsOf(const SolveResult& result) {
  std::set<nlohmann::json> kinds;
  for (const Solution& solution : result.solutions) {
    nlohmann::json kind{solution.objective};
    for (const nlohmann::json& value : nlohmann::json::parse(solution.json))
      kind.push_back(shapeOf(value));
    kinds.insert(std::move(kind));
  }
  return kinds;
}

TEST_CASE("breaking symmetry keeps the optimum, and a solution of every shape") {
  std::size_t reduced = 0;
  for (std::uint32_t seed = 1; seed <= 72; ++seed) {
    const RandomModel random = randomPatternModel(seed);
    const Problem problem = esraProblem(random.text, random.data);
    const char* target = std::array{"asp", "gnu", "asp", "minizinc", "asp"}.at(seed % 5);
    INFO("seed " << seed << " on " << target << "\n" << random.text << random.data);
    const SolveResult all = solvedOn(problem, "asp");
    const SolveResult some = solvedOn(ordered(problem), target);
    CHECK(kindsOf(some) == kindsOf(all));
    CHECK(std::ranges::all_of(some.solutions, [&](const Solution& solution) {
      return std::ranges::count(all.solutions, solution.json, &Solution::json) == 1;
    }));
    if (some.solutions.size() < all.solutions.size()) ++reduced;
  }
  CHECK(reduced >= 10);
}

TEST_CASE("the least of each class of symmetric solutions is left") {
  const auto [model, count] = GENERATE(table<std::string, std::size_t>({
      // One Fano plane.
      {"dom V = 1..7, B = 1..7 var D : V [3 # 3] B "
       "solve forall (v < w : V) count (1) (b : B | D(v, b) /\\ D(w, b))",
       1},
      // The partitions of four things that are told apart.
      {"dom C = {p, q, r, s} var F : 1..4 -> C solve forall (i < j : 1..4) (i + j > 0 \\/ F(i) = "
       "F(j) /\\ i = 1)",
       15},
      // Multisets of three among three values that are told apart.
      {"var F : 1..3 -> 1..3 solve sum (i : 1..3) F(i) > 0", 10},
      // The data tells only the last item apart.
      {"cst W = {(1, 4), (2, 4), (3, 5)} : 1..3 -> nat var S : 1..3[nat] solve sum (i : S) W(i) >= "
       "0",
       6},
  }));
  const std::string target = GENERATE("minizinc", "asp", "gnu");
  CHECK(solutionsOn(ordered(esraProblem(model)), target).size() == count);
}

TEST_CASE("the order of elements that only the data tells apart comes with the data") {
  const std::string model = "dom A cst W : A -> nat var S : A[1] solve sum (a : S) W(a) > 0";
  const std::string data = R"({"A": ["p", "q", "r"], "W": {"p": 1, "q": 2, "r": 1}})";
  CHECK_THAT(translated(ordered(esraProblem(model)), "minizinc"),
             Catch::Contains("array[A] of set of A: A_alike;"));
  CHECK_THAT(translatedData(ordered(esraProblem(model, data)), "minizinc"),
             Catch::Contains("A_alike = [{r}, {}, {}];"));
}

}  // namespace
}  // namespace calque::testing
