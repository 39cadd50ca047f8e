#pragma once

#include <compare>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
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
  Value(const Value& other) : kind_(other.kind_), content_(other.content_) {
    if (isShared()) retain();
  }
  Value(Value&& other) noexcept : kind_(other.kind_), content_(other.content_) {
    if (isShared()) other.forget();
  }
  Value& operator=(Value other) noexcept {
    std::swap(kind_, other.kind_);
    std::swap(content_, other.content_);
    return *this;
  }
  ~Value() {
    if (isShared()) release();
  }

  static Value boolean(bool value) { return {Kind::Bool, {.number = value ? 1 : 0}}; }
  static Value integer(Int value) { return {Kind::Int, {.number = value}}; }
  static Value real(double value);
  static Value string(std::string value);
  static Value tuple(std::vector<Value> components);
  /// Sorts `members` and drops duplicates.
  static Value set(std::vector<Value> members);
  /// The set of the integers from `low` to `high`. Only `items` lists a long one.
  static Value range(Int low, Int high);
  static Value array(ArrayValue value);

  Kind kind() const { return kind_; }
  bool isAbsent() const { return kind_ == Kind::Absent; }
  bool asBool() const { return asInt() != 0; }
  /// Also reads a Boolean, as 0 or 1.
  Int asInt() const { return isShared() ? 0 : content_.number; }
  double asReal() const;
  const std::string& asString() const;
  const ArrayValue& asArray() const;
  /// The components of a tuple, or the members of a set in ascending order.
  const std::vector<Value>& items() const;
  /// The number of `items`, and one of them.
  std::size_t size() const;
  Value item(std::size_t place) const;
  /// The components of a tuple; any other value is its own only component.
  std::span<const Value> components() const;
  /// The place of `member` in this set, from 0.
  std::optional<std::size_t> find(const Value& member) const;

  std::strong_ordering operator<=>(const Value& other) const;
  bool operator==(const Value& other) const { return std::is_eq(*this <=> other); }

 private:
  struct Payload;
  template <class Held>
  struct Holder;
  /// One word, since data has millions of values; a `shared_ptr` would double their size.
  union Content {
    Int number;
    const Payload* payload;
  };

  Value(Kind kind, Content content) : kind_(kind), content_(content) {}

  bool isShared() const { return kind_ >= Kind::String; }
  template <class Held>
  const Held& held() const;
  void retain() const;
  void release() const;
  void forget() {
    kind_ = Kind::Absent;
    content_.number = 0;
  }

  Kind kind_ = Kind::Absent;
  Content content_{0};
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

/// Of an array with these index sets, or `INT64_MAX` if it is more.
Int cellCountOf(const std::vector<Value>& indexSets);

/// A tuple of `components`, or the only one.
Value tupleOrSingle(std::span<const Value> components);

}  // namespace calque::ir
