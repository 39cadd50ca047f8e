#include "frontends/syntax/characters.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace calque::frontends::syntax {

std::string_view firstCharacter(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && !startsCharacter(text[length])) ++length;
  return text.substr(0, length);
}

char32_t codePointOf(std::string_view character) {
  char32_t code = static_cast<unsigned char>(character.front());
  if (character.size() > 1) code &= 0x7FU >> character.size();
  for (const char byte : character.substr(1)) {
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  return code;
}

std::string describeCharacter(std::string_view character) {
  const auto code = static_cast<std::uint32_t>(codePointOf(character));
  if (code < 0x20 || (code >= 0x7F && code < 0xA0)) return fmt::format("U+{:04X}", code);
  if (code < 0x7F) return fmt::format("'{}'", character);
  return fmt::format("'{}' (U+{:04X})", character, code);
}

std::optional<std::string_view> plainForm(std::string_view character) {
  const auto among = [&](std::string_view characters) {
    return characters.find(character) != std::string_view::npos;
  };
  if (among("‘’‚´`")) return "'";
  if (among("“”„«»")) return "\"";
  if (among("‐‑‒–—−")) return "-";
  if (among("…")) return "..";
  return std::nullopt;
}

}  // namespace calque::frontends::syntax
