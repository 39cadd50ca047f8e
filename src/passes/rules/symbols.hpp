#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "ir/rule.hpp"

namespace calque::passes::rules {

/// A value in one word: an integer of 32 bits is itself, and any other value is a number above.
using Symbol = Int;
using Symbols = std::vector<Symbol>;

constexpr bool isInteger(Symbol symbol) { return ir::fitsRules(symbol); }

/// A hashed set of tuples of one width, numbered in the order of their arrival.
class TupleSet {
 public:
  explicit TupleSet(std::size_t width) : width_(width), buckets_(initialBuckets, vacant) {}

  std::uint32_t size() const { return size_; }
  /// Valid until the next insertion.
  std::span<const Symbol> operator[](std::uint32_t number) const {
    return {cells_.data() + number * width_, width_};
  }
  std::optional<std::uint32_t> find(std::span<const Symbol> tuple) const;
  /// The number of `tuple`, which is the former `size()` if it is new.
  std::uint32_t insert(std::span<const Symbol> tuple);

 private:
  static constexpr std::size_t initialBuckets = 8;
  static constexpr std::uint32_t vacant = UINT32_MAX;

  std::size_t bucketOf(std::span<const Symbol> tuple) const;

  std::size_t width_;
  std::uint32_t size_ = 0;
  Symbols cells_;
  std::vector<std::uint32_t> buckets_;
};

/// Holds each string and record value once.
class SymbolTable {
 public:
  Symbol intern(const ir::Value& value);
  /// `parts` are the id of a record and its attributes.
  Symbol record(const Symbols& parts);

  std::size_t size() const { return entries_.size(); }
  ir::Value valueOf(Symbol symbol) const;
  /// Empty unless it is a record.
  std::span<const Symbol> partsOf(Symbol symbol) const;
  /// How deep records are nested in it.
  std::size_t depthOf(Symbol symbol) const;
  bool compare(ir::Op op, Symbol left, Symbol right) const;

 private:
  struct Entry {
    ir::Value value;
    Symbols parts;
    std::size_t depth = 0;
  };
  struct RecordsOfType {
    TupleSet parts;
    Symbols symbols;
  };

  const Entry& entryOf(Symbol symbol) const;
  Symbol add(Entry entry);

  std::deque<Entry> entries_;
  std::map<std::string, Symbol> strings_;
  std::map<Symbol, RecordsOfType> records_;
};

/// Whether `op` holds of two values that are in the given order.
bool holds(ir::Op op, std::strong_ordering order);

}  // namespace calque::passes::rules
