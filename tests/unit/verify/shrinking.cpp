#include <catch2/catch.hpp>

#include "calque/calque.hpp"
#include "support/models.hpp"
#include "support/shrink.hpp"

namespace calque::testing {
namespace {

TEST_CASE("A failing model shrinks to a sound one that holds little but the fault") {
  const auto fails = [](const std::string& text) {
    return text.find("/ y") != std::string::npos && check(eProblem(text)).ok();
  };
  const std::string model =
      "find x : int(0..3), y : int(0..2), z : int(1..5)\n"
      "such that ((z > 1) \\/ (!((x + (7 / y)) = sqrt(z)))),\n"
      "(x != z)\n";
  const std::string small = shrink(model, fails);
  CAPTURE(small);
  CHECK(fails(small));
  CHECK(small.size() < model.size() * 2 / 3);
}

}  // namespace
}  // namespace calque::testing
