#pragma once

#include <cstdint>

namespace calque {

/// The hash of a sequence that goes on with `next`. Its low bits are good enough for a table.
constexpr std::uint64_t hashWith(std::uint64_t hash, std::int64_t next) {
  constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15;
  hash = (hash + static_cast<std::uint64_t>(next)) * goldenRatio;
  return hash ^ hash >> 32U;
}

}  // namespace calque
