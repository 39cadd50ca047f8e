#pragma once

#include <cstdint>
#include <optional>

namespace calque {

using Int = std::int64_t;

// Each function gives nothing where the exact result is no `Int`.

inline std::optional<Int> checkedAdd(Int a, Int b) {
  Int result = 0;
  return __builtin_add_overflow(a, b, &result) ? std::nullopt : std::optional(result);
}

inline std::optional<Int> checkedSubtract(Int a, Int b) {
  Int result = 0;
  return __builtin_sub_overflow(a, b, &result) ? std::nullopt : std::optional(result);
}

inline std::optional<Int> checkedMultiply(Int a, Int b) {
  Int result = 0;
  return __builtin_mul_overflow(a, b, &result) ? std::nullopt : std::optional(result);
}

inline std::optional<Int> checkedTruncDivide(Int a, Int b) {
  if (b == 0) return std::nullopt;
  return b == -1 ? checkedSubtract(0, a) : a / b;
}

inline std::optional<Int> checkedFloorDivide(Int a, Int b) {
  const std::optional<Int> quotient = checkedTruncDivide(a, b);
  const bool roundedUp = quotient && *quotient * b != a && (a < 0) != (b < 0);
  return roundedUp ? *quotient - 1 : quotient;
}

/// The square root of `a`, rounded down; 0 if `a` is negative.
inline Int floorRoot(Int a) {
  Int root = 0;
  for (Int bit = Int{1} << 31; bit > 0; bit /= 2) {
    if (root + bit <= a / (root + bit)) root += bit;
  }
  return root;
}

}  // namespace calque
