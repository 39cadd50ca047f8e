#include "frontends/data/dzn_literals.hpp"

#include <fmt/core.h>

#include <charconv>

#include "support/ascii.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends::data {

Int integerIn(const Sources& sources, Span span) {
  std::string_view digits = sources.text(span);
  const int base = digits.starts_with("0x")   ? 16
                   : digits.starts_with("0o") ? 8
                   : digits.starts_with("0b") ? 2
                                              : 10;
  if (base != 10) digits.remove_prefix(2);
  if (const std::optional<Int> value = ascii::integerIn(digits, base)) return *value;
  throw Error(span, fmt::format("this integer is too large; the largest is {}", INT64_MAX));
}

double floatIn(std::string_view text, Span span) {
  const bool isHex = text.starts_with("0x") || text.starts_with("0X");
  double value = 0;
  const auto format = isHex ? std::chars_format::hex : std::chars_format::general;
  if (std::from_chars(text.begin() + (isHex ? 2 : 0), text.end(), value, format).ec !=
      std::errc()) {
    throw Error(span, "this number is beyond the range of floats");
  }
  return value;
}

std::string unescaped(const Sources& sources, Span span) {
  const std::string_view text = sources.text(span);
  std::string result;
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (text[place] != '\\') {
      result += text[place];
      continue;
    }
    const char mark = text[++place];
    const std::string_view digits = mark == 'x' ? text.substr(place + 1, 2) : text.substr(place, 3);
    unsigned code = 0;
    const auto [end, error] =
        std::from_chars(digits.begin(), digits.end(), code, mark == 'x' ? 16 : 8);
    if (error == std::errc()) {
      result += static_cast<char>(code);
      place = static_cast<std::size_t>(end - text.begin()) - 1;
    } else if (mark == 'n' || mark == 't' || mark == 'r') {
      result += mark == 'n' ? '\n' : mark == 't' ? '\t' : '\r';
    } else if (mark == '"' || mark == '\'' || mark == '\\') {
      result += mark;
    } else {
      const auto begin = span.begin + static_cast<std::uint32_t>(place) - 1;
      throw Error({span.file, begin, begin + 1}, R"(this is no escape; a backslash is written \\)");
    }
  }
  return result;
}

}  // namespace calque::frontends::data
