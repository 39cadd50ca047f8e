#include "support/unicode.hpp"

#include "support/text.hpp"

namespace calque {

std::u32string codePoints(std::string_view utf8) {
  std::u32string points;
  for (const char byte : utf8) {
    const auto bits = static_cast<unsigned char>(byte);
    if (!startsCharacter(byte) && !points.empty()) {
      points.back() = points.back() << 6U | (bits & 0x3FU);
    } else {
      const unsigned mask = bits < 0x80 ? 0x7FU : bits < 0xE0 ? 0x1FU : bits < 0xF0 ? 0x0FU : 0x07U;
      points += static_cast<char32_t>(bits & mask);
    }
  }
  return points;
}

std::string utf8Of(char32_t point) {
  if (point < 0x80) return {static_cast<char>(point)};
  const unsigned followers = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  std::string bytes{static_cast<char>(0xFF80U >> followers | point >> (6 * followers))};
  for (unsigned left = followers; left > 0; --left) {
    bytes += static_cast<char>(0x80U | (point >> (6 * (left - 1)) & 0x3FU));
  }
  return bytes;
}

}  // namespace calque
