#pragma once

#include <optional>
#include <string>

namespace calque {

struct DecodedText {
  /// UTF-8 without a byte-order mark, with `\n` as its only line end.
  std::string text;
  /// The bytes were no Unicode, and have been read as Windows-1252.
  bool assumedCodePage = false;
};

/// The text that `bytes` encode, or nothing if they are no text.
std::optional<DecodedText> decode(std::string bytes);

}  // namespace calque
