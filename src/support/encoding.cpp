#include "support/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace calque {
namespace {

using namespace std::string_view_literals;

struct Mark {
  std::string_view bytes;
  const char* encoding;
};

// UTF-32LE comes before UTF-16LE, whose mark begins it.
constexpr std::array marks{Mark{"\xEF\xBB\xBF"sv, "UTF-8"}, Mark{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                           Mark{"\0\0\xFE\xFF"sv, "UTF-32BE"}, Mark{"\xFF\xFE"sv, "UTF-16LE"},
                           Mark{"\xFE\xFF"sv, "UTF-16BE"}};

std::optional<std::string> toUtf8(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(bytes.size() * 3, '\0');
  char* input = bytes.data();
  char* output = text.data();
  std::size_t inputLeft = bytes.size();
  std::size_t outputLeft = text.size();
  iconv(converter, &input, &inputLeft, &output, &outputLeft);
  iconv_close(converter);
  if (inputLeft != 0) return std::nullopt;
  text.resize(text.size() - outputLeft);
  return text;
}

/// Without a mark, UTF-16 shows in the zero half of a first character that is ASCII.
const char* unmarkedUtf16(std::string_view bytes) {
  if (bytes.size() < 2 || (bytes[0] == '\0') == (bytes[1] == '\0')) return nullptr;
  return bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
}

std::optional<DecodedText> transcode(std::string bytes) {
  const char* encoding = unmarkedUtf16(bytes);
  for (const Mark& mark : marks) {
    if (!bytes.starts_with(mark.bytes)) continue;
    bytes.erase(0, mark.bytes.size());
    encoding = mark.encoding;
    break;
  }
  const auto isAscii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  if (encoding == nullptr && std::all_of(bytes.begin(), bytes.end(), isAscii)) {
    return DecodedText{std::move(bytes)};
  }
  if (auto text = toUtf8(bytes, encoding != nullptr ? encoding : "UTF-8")) {
    return DecodedText{std::move(*text)};
  }
  if (encoding != nullptr) return std::nullopt;
  if (auto text = toUtf8(bytes, "WINDOWS-1252")) return DecodedText{std::move(*text), true};
  return std::nullopt;
}

void unifyLineEnds(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t next = kept; next < text.size(); ++next) {
    if (text.compare(next, 2, "\r\n") == 0) continue;
    text[kept++] = text[next] == '\r' ? '\n' : text[next];
  }
  text.resize(kept);
}

}  // namespace

std::optional<DecodedText> decode(std::string bytes) {
  std::optional<DecodedText> decoded = transcode(std::move(bytes));
  if (!decoded || decoded->text.find('\0') != std::string::npos) return std::nullopt;
  unifyLineEnds(decoded->text);
  return decoded;
}

}  // namespace calque
