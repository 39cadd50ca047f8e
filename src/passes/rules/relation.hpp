#pragma once

#include "passes/rules/symbols.hpp"

namespace calque::passes::rules {

/// The atoms of one record that may be true, each a row of its leaves.
class Relation {
 public:
  /// The rows by their values in some columns.
  struct Index {
    std::vector<std::size_t> columns;
    TupleSet keys;
    std::deque<std::vector<std::uint32_t>> rowsByKey;
    std::uint32_t rowsSeen = 0;
  };

  explicit Relation(std::size_t width) : rows_(width) {}

  const TupleSet& rows() const { return rows_; }
  bool isFact(std::uint32_t row) const { return facts_[row]; }
  bool hasOnlyFacts() const;
  /// Gives the number of the row.
  std::uint32_t add(std::span<const Symbol> leaves, bool isFact);

  Index& indexOn(const std::vector<std::size_t>& columns);
  /// The rows that have `key`, ascending. The list stays in place as it grows.
  const std::vector<std::uint32_t>* lookUp(Index& index, std::span<const Symbol> key) const;

  /// No further row or fact will come.
  bool isComplete = false;

 private:
  TupleSet rows_;
  std::vector<bool> facts_;
  std::map<std::vector<std::size_t>, Index> indices_;
};

}  // namespace calque::passes::rules
