// The smallest forms of random models that once failed.
#include <catch2/catch.hpp>

#include "support/models.hpp"

namespace calque::testing {
namespace {

TEST_CASE("Calls that MiniZinc's own library mishandles keep their solutions") {
  const auto [constraint, count] = GENERATE(table<std::string, std::size_t>({
      {"not (product(a) = 2)", 7},
      {"not count_neq(a, 2, a[1])", 4},
      {"count_lt(a, 1, a[1]) \\/ a[2] = 0", 5},
  }));
  const std::string text =
      "include \"globals.mzn\"; array[1..2] of var 0..2: a; constraint " + constraint + ";";
  CHECK(solutionsOn({.model = {"model.mzn", text}}, "minizinc").size() == count);
}

}  // namespace
}  // namespace calque::testing
