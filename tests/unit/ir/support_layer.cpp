#include <catch2/catch.hpp>

#include "support/checked.hpp"
#include "support/diagnostics.hpp"
#include "support/encoding.hpp"
#include "support/layout.hpp"
#include "support/text.hpp"

namespace calque {
namespace {

using namespace std::string_literals;

TEST_CASE("text is decoded however it was saved") {
  CHECK(decode("\xEF\xBB\xBFx\r\ny\rz")->text == "x\ny\nz");
  CHECK(decode("\xFF\xFE\xE9\0\r\0\n\0"s)->text == "é\n");
  CHECK(decode("\0a\0b"s)->text == "ab");
  CHECK(decode("caf\xE9")->text == "café");
  CHECK(decode("caf\xE9")->assumedCodePage);
  CHECK_FALSE(decode("café")->assumedCodePage);
  CHECK_FALSE(decode("\x7F\x45LF\0\0\1"s));
}

TEST_CASE("a diagnostic counts columns in characters and underlines its span") {
  Sources sources;
  const FileId file = sources.add("m.esra", "first\nλ + oops\n");
  CHECK(render({Severity::Error, {file, 11, 15}, "unknown"}, sources) ==
        "m.esra:2:5: error: unknown\n 2 | λ + oops\n   |     ^~~~\n");
}

TEST_CASE("a diagnostic shows only a window of a very long line") {
  Sources sources;
  const FileId file = sources.add("d.json", std::string(5000, '1') + "x" + std::string(5000, '1'));
  const std::string shown = render({Severity::Error, {file, 5000, 5001}, "bad"}, sources);
  CHECK(shown.size() < 300);
  CHECK_THAT(shown, Catch::StartsWith("d.json:1:5001: error: bad\n 1 | ...1"));
}

TEST_CASE("names are suggested only when they are near") {
  CHECK(didYouMean("gren", {"red", "green"}) == "; did you mean 'green'?");
  CHECK(didYouMean("weight", {"Weight"}) == "; did you mean 'Weight'?");
  CHECK(didYouMean("x", {"y"}).empty());
}

TEST_CASE("any name has an ASCII spelling") {
  CHECK(asciiIdentifier("λ") == "lambda");
  CHECK(asciiIdentifier("Gävle") == "Gavle");
  CHECK(asciiIdentifier("v′") == "v_prime");
  CHECK(asciiIdentifier("50%") == "x50_");
  CHECK(asciiIdentifier("") == "x");
  CHECK(snakeCase("SpareCap") == "spare_cap");
}

TEST_CASE("checked arithmetic rounds and overflows as stated") {
  CHECK(checkedFloorDivide(-7, 2) == -4);
  CHECK(checkedFloorDivide(7, -2) == -4);
  CHECK(checkedTruncDivide(-7, 2) == -3);
  CHECK_FALSE(checkedFloorDivide(INT64_MIN, -1));
  CHECK_FALSE(checkedMultiply(INT64_MAX, 2));
  CHECK(floorRoot(INT64_MAX) == 3'037'000'499);
  CHECK(floorRoot(-4) == 0);
}

TEST_CASE("a group breaks only if it does not fit with what follows it") {
  const Doc call =
      Doc::group("f(" + Doc::nest(2, Doc::softLine() + "a," + Doc::line() + "b") + ")") + ";";
  CHECK(call.render(8) == "f(a, b);");
  CHECK(call.render(7) == "f(\n  a,\n  b);");
  CHECK(Doc::fill({"one", "two", "three"}, ",").render(9) == "one, two,\nthree");
}

}  // namespace
}  // namespace calque
