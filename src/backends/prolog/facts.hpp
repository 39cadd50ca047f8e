#pragma once

#include <string>
#include <vector>

#include "backends/prolog/dialect.hpp"
#include "ir/value.hpp"

namespace calque::backends::prolog {

/// The argument of a fact: a piece of text, or a list. It is much lighter than a `Term`.
struct Datum {
  /// Empty for a list.
  std::string text;
  std::vector<Datum> items;

  /// A Boolean is 0 or 1, a set is a list, an array is a nested list and a string is an atom.
  static Datum of(const ir::Value& value);
};

/// The clauses that define `name/1` as `datum`. For GNU Prolog, which cannot load a long list,
/// they join it from parts.
std::string factText(const Dialect& dialect, const std::string& name, const Datum& datum);

}  // namespace calque::backends::prolog
