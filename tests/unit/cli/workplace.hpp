#pragma once

#include <catch2/catch.hpp>

#include "support/shell.hpp"

namespace calque::testing {

/// A folder with a sound model, its data and a faulty model.
struct Workplace : Scratch {
  Workplace() {
    write("m.esra", "cst n : int var x : -5..5 solve x = n");
    write("d.json", R"({"n": 2})");
    write("bad.esra", "var x : 1..3\nsolve x = y");
  }

  /// Of a script that must succeed without a word on standard error.
  std::string outputOf(const std::string& script) const {
    const Ran ran = run("set -e -o pipefail; " + script);
    INFO(script << "\n" << ran.err);
    CHECK(ran.err.empty());
    CHECK(ran.status == 0);
    return ran.out;
  }

  /// What `command` shows on a terminal.
  std::string onTerminal(const std::string& command) const {
    return run("unset NO_COLOR; TERM=xterm script -qec " + shellQuoted(command) + " /dev/null").out;
  }
};

}  // namespace calque::testing
