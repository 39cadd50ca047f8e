// Arrays of plain literals in MiniZinc text, which are read straight into values.
#pragma once

#include <optional>
#include <vector>

#include "ir/value.hpp"
#include "support/source.hpp"

namespace calque::frontends::data {

struct PackedArray {
  ir::Value value;
  /// That of the cells that are not absent.
  ir::Value::Kind kind = ir::Value::Kind::Absent;
  bool hasAbsent = false;
  Span span;
};

/// The array that starts `span`, if it has one or two dimensions and holds only numbers, only
/// Booleans or only sets of integers. Cells may be absent. Any `indexSets` replace its own, and
/// must have as many cells.
std::optional<PackedArray> packedArrayAt(const Sources& sources, Span span,
                                         std::vector<ir::Value> indexSets = {});

}  // namespace calque::frontends::data
