#pragma once

#include <compare>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "support/checked.hpp"

namespace calque::ir {

struct ArrayValue;

/// An immutable value that is cheap to copy. Its type says how to read it: a member of an
/// enumeration is its position from 1, and a union term is a tuple that starts with its tag.
class Value {
 public:
  enum class Kind : std::uint8_t { Absent, Bool, Int, Float, String, Tuple, Set, Array };

  /// The absent value of an option type.
  Value() = default;
  static Value boolean(bool value) { return {Kind::Bool, value ? 1 : 0, nullptr}; }
  static Value integer(Int value) { return {Kind::Int, value, nullptr}; }
  static Value real(double value);
  static Value string(std::string value);
  static Value tuple(std::vector<Value> components);
  /// Sorts `members` and drops duplicates.
  static Value set(std::vector<Value> members);
  /// The set of the integers from `low` to `high`.
  static Value range(Int low, Int high);
  static Value array(ArrayValue value);

  Kind kind() const { return kind_; }
  bool isAbsent() const { return kind_ == Kind::Absent; }
  bool asBool() const { return number_ != 0; }
  /// Also reads a Boolean, as 0 or 1.
  Int asInt() const { return number_; }
  double asReal() const;
  const std::string& asString() const;
  const ArrayValue& asArray() const;
  /// The components of a tuple, or the members of a set in ascending order.
  const std::vector<Value>& items() const;
  /// The components of a tuple; any other value is its own only component.
  std::span<const Value> components() const;
  /// The place of `member` in this set, from 0.
  std::optional<std::size_t> find(const Value& member) const;

  std::strong_ordering operator<=>(const Value& other) const;
  bool operator==(const Value& other) const { return std::is_eq(*this <=> other); }

 private:
  Value(Kind kind, Int number, std::shared_ptr<const void> payload)
      : kind_(kind), number_(number), payload_(std::move(payload)) {}

  Kind kind_ = Kind::Absent;
  Int number_ = 0;
  std::shared_ptr<const void> payload_;
};

struct ArrayValue {
  /// One set for each dimension; it may have gaps.
  std::vector<Value> indexSets;
  /// In the order of the indices, the last one running fastest.
  std::vector<Value> cells;

  /// The place in `cells` of the first cell whose indices start with `indices`.
  std::optional<std::size_t> offset(std::span<const Value> indices) const;
  std::vector<Value> indicesAt(std::size_t cell) const;
};

/// A tuple of `components`, or the only one.
Value tupleOrSingle(std::span<const Value> components);

}  // namespace calque::ir
