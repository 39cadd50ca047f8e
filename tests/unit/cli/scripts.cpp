#include <catch2/catch.hpp>

#include "support/shell.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

/// A copy of `scripts` beside a project that builds at once, with mocks of the package tools.
struct Checkout : Scratch {
  Checkout() {
    write("my project/CMakeLists.txt",
          "cmake_minimum_required(VERSION 3.25)\nproject(mock NONE)\n"
          "add_custom_target(calque)\nfile(COPY program/calque DESTINATION .)\n");
    write("my project/program/calque", "#!/bin/sh\nls; cat; printf '[%s]' \"$@\"; exit 7\n");
    write("mocks/dpkg-query", "#!/bin/sh\nsed 's/^/installed /' \"$HERE/installed\"\n");
    write("mocks/apt-get", "#!/bin/sh\ncat; echo \"apt-get $*\"\n");
    write("mocks/sudo", "#!/bin/sh\necho as root; exec \"$@\"\n");
    write("mocks/id", "#!/bin/sh\necho 1000\n");
    write("elsewhere/model.e", "");
    run("cp -r " + shellQuoted(projectPath("scripts")) + " my*; chmod +x mocks/* my*/program/*");
  }

  /// `missing` is a pattern for the packages that are not installed.
  Ran runScript(const std::string& missing, const std::string& arguments) const {
    return run("tr -s ' ' '\\n' < my*/scripts/packages.txt | grep -vxE '" + missing +
               "' > installed; export HERE=$PWD PATH=$PWD/mocks:$PATH; cd elsewhere; "
               "echo input | ../my*/scripts/run " +
               arguments);
  }
};

TEST_CASE_METHOD(Checkout, "scripts/run is silent and transparent when nothing is missing") {
  const Ran ran = runScript("catch2|gringo", "check 'two words'");
  CHECK(ran.status == 7);
  CHECK(ran.out == "model.e\ninput\n[check][two words]");
  CHECK(ran.err.empty());
}

TEST_CASE_METHOD(Checkout, "scripts/run installs only what is missing and needed, and says so") {
  const Ran ran = runScript("catch2|gringo|antlr4", "solve");
  CHECK(ran.out == "model.e\ninput\n[solve]");
  CHECK_THAT(ran.err, Contains("packages with sudo: antlr4 gringo\n") && Contains("as root") &&
                          Contains("install --no-install-recommends antlr4 gringo\n"));
}

}  // namespace
}  // namespace calque::testing
