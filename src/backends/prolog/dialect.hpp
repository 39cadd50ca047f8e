#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ir/expr.hpp"

namespace calque::backends::prolog {

enum class System : std::uint8_t { Sicstus, Swi, Gnu };

struct Dialect {
  System system;
  std::string_view iff;
  std::string_view implies;
  /// The predicate that adds up a list of integers.
  std::string_view sumList;
  /// The predicate that joins a list of lists.
  std::string_view concatenate;
  /// Its files in `stdlib/prolog`.
  std::vector<std::string_view> library;

  bool is(System other) const { return system == other; }
};

const Dialect& dialectOf(System system);

/// The shell command that runs `main/0` of `files`.
std::string commandFor(const Dialect& dialect, const std::vector<std::string>& files);

/// A comparison as a constraint, `#=<`, and as a test, `=<`.
std::string_view constraintOperator(ir::Op comparison);
std::string_view testOperator(ir::Op comparison);

}  // namespace calque::backends::prolog
