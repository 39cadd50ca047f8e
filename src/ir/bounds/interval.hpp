#pragma once

#include <limits>

#include "support/checked.hpp"

namespace calque::ir {

/// The integers from `low` to `high`. The ends of `Int` stand for infinity, and arithmetic that
/// would overflow reaches them.
struct Interval {
  static constexpr Int infinity = std::numeric_limits<Int>::max();

  Int low = -infinity;
  Int high = infinity;

  static constexpr Interval none() { return {infinity, -infinity}; }
  static constexpr Interval point(Int value) { return {value, value}; }

  bool empty() const { return low > high; }
  bool finite() const { return low > -infinity && high < infinity; }
  bool contains(Int value) const { return low <= value && value <= high; }
  /// The number of members.
  Int size() const;
  /// The largest absolute value of a member.
  Int magnitude() const;

  bool operator==(const Interval&) const = default;
};

Interval hull(Interval a, Interval b);
Interval intersection(Interval a, Interval b);
Interval operator-(Interval a);
Interval operator+(Interval a, Interval b);
Interval operator-(Interval a, Interval b);
Interval operator*(Interval a, Interval b);
Interval abs(Interval a);
/// Holds each quotient, rounded either way, by a divisor that is not 0.
Interval quotient(Interval dividend, Interval divisor);

/// Sums and products of numbers that are not negative, which stop at `Interval::infinity`.
inline Int cappedSum(Int a, Int b) { return checkedAdd(a, b).value_or(Interval::infinity); }
inline Int cappedProduct(Int a, Int b) {
  return checkedMultiply(a, b).value_or(Interval::infinity);
}

}  // namespace calque::ir
