#include "ir/bounds/interval.hpp"

#include <algorithm>
#include <cstdlib>

namespace calque::ir {
namespace {

constexpr Int infinity = Interval::infinity;

bool isInfinite(Int value) { return value >= infinity || value <= -infinity; }

Int times(Int a, Int b) {
  if (a == 0 || b == 0) return 0;
  const std::optional<Int> product =
      isInfinite(a) || isInfinite(b) ? std::nullopt : checkedMultiply(a, b);
  return product ? std::max(*product, -infinity) : (a < 0) == (b < 0) ? infinity : -infinity;
}

/// An upper bound of `a + b`, given upper bounds.
Int upperSum(Int a, Int b) {
  if (a == infinity || b == infinity) return infinity;
  return std::max(checkedAdd(a, b).value_or(a > 0 ? infinity : -infinity), -infinity + 1);
}

Interval quotientByPositive(Interval dividend, Interval divisor) {
  if (dividend.empty() || divisor.empty()) return Interval::none();
  const auto least = [&](Int low) {
    if (low == -infinity) return low;
    return *checkedFloorDivide(low, low < 0 ? divisor.low : divisor.high);
  };
  const Int high = dividend.high == infinity
                       ? infinity
                       : dividend.high / (dividend.high < 0 ? divisor.high : divisor.low);
  return {least(dividend.low), high};
}

}  // namespace

Int Interval::size() const { return empty() ? 0 : upperSum(upperSum(high, -low), 1); }

Int Interval::magnitude() const { return empty() ? 0 : std::max(-std::max(low, -infinity), high); }

Interval hull(Interval a, Interval b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

Interval intersection(Interval a, Interval b) {
  return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

Interval operator-(Interval a) {
  return {-std::max(a.high, -infinity), -std::max(a.low, -infinity)};
}

Interval operator+(Interval a, Interval b) {
  if (a.empty() || b.empty()) return Interval::none();
  return {-upperSum((-a).high, (-b).high), upperSum(a.high, b.high)};
}

Interval operator-(Interval a, Interval b) { return a + -b; }

Interval operator*(Interval a, Interval b) {
  if (a.empty() || b.empty()) return Interval::none();
  const auto [low, high] = std::minmax(
      {times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)});
  return {std::min(low, infinity - 1), std::max(high, -infinity + 1)};
}

Interval abs(Interval a) {
  if (a.empty() || a.low >= 0) return a;
  return a.high <= 0 ? -a : Interval{0, a.magnitude()};
}

Interval quotient(Interval dividend, Interval divisor) {
  const Interval positive{1, infinity};
  return hull(quotientByPositive(dividend, intersection(divisor, positive)),
              quotientByPositive(-dividend, intersection(-divisor, positive)));
}

}  // namespace calque::ir
