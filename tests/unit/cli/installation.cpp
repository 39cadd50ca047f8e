// `scripts/test-install` does the same with the packages, and from a build of its own.
#include <catch2/catch.hpp>

#include "support/shell.hpp"

namespace calque::testing {
namespace {

/// Sets `build`, and lets CMake use the tools that the libraries there were built with.
const char* const asBuilt = R"sh(set -e
build=$(dirname "$(command -v calque)")
cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }
export CXX=$(cached CMAKE_CXX_COMPILER) CXXFLAGS=$(cached CMAKE_CXX_FLAGS)
export LDFLAGS=$(cached CMAKE_EXE_LINKER_FLAGS)
)sh";

TEST_CASE("The installed program works, and a consumer builds against the installed library") {
  const Ran ran =
      Scratch().run(asBuilt + std::string(R"(cmake --install "$build" --prefix here; )") +
                    shellQuoted(projectPath("tests/install/try")) + " here");
  INFO(ran.err);
  CHECK(ran.status == 0);
}

TEST_CASE("FetchContent gives a consumer the library, and nothing else to build or install") {
  const Ran ran = Scratch().run(asBuilt + ("project=" + shellQuoted(projectPath("."))) + R"(
cmake -S "$project/examples/consumer" -B . -G Ninja -DCALQUE_URL=unused \
  -DFETCHCONTENT_SOURCE_DIR_CALQUE="$project" >&2
ninja -t commands all; cat _deps/calque-build/cmake_install.cmake)");
  INFO(ran.err);
  CHECK(ran.status == 0);
  using Catch::Contains;
  CHECK_THAT(ran.out, Contains("-o queens") && Contains("libcalque_driver.a"));
  CHECK_THAT(ran.out,
             !Contains("src/cli") && !Contains("calque_tests") && !Contains("file(INSTALL"));
}

}  // namespace
}  // namespace calque::testing
