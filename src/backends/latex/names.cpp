#include "backends/latex/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace calque::backends::latex {
namespace {

bool isGreek(char32_t point) {
  return (point >= U'α' && point <= U'ω') || (point >= U'Α' && point <= U'Ω' && point != U'\u03A2');
}

std::string greekLetter(char32_t point) {
  constexpr std::u32string_view alike = U"ΑΒΕΖΗΙΚΜΝΟΡΤΧο";
  constexpr std::string_view latin = "ABEZHIKMNOPTXo";
  if (const std::size_t place = alike.find(point); place != std::u32string_view::npos) {
    return fmt::format("\\mathrm{{{}}}", latin[place]);
  }
  return point == U'ς' ? "\\varsigma" : "\\" + asciiIdentifier(utf8Of(point));
}

/// LaTeX's default fonts have these, or build them from a letter and an accent.
bool isAccentedLetter(char32_t point) {
  constexpr std::u32string_view lacking = U"Ð×Þð÷þĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";
  return point >= U'À' && point <= U'ž' && lacking.find(point) == std::u32string_view::npos;
}

std::string inText(char32_t point) {
  if (isGreek(point)) return "\\ensuremath{" + greekLetter(point) + "}";
  if (const std::size_t place = std::u32string_view(U"άέήίόύώ").find(point);
      place != std::u32string_view::npos) {
    return "\\ensuremath{\\acute{" + greekLetter(U"αεηιουω"[place]) + "}}";
  }
  if (isAccentedLetter(point)) return utf8Of(point);
  if (point < U' ' || point > U'~') {
    return fmt::format("\\textup{{\\scriptsize[U+{:04X}]}}", static_cast<std::uint32_t>(point));
  }
  const auto character = static_cast<char>(point);
  const auto among = [&](std::string_view some) {
    return some.find(character) != std::string_view::npos;
  };
  if (character == ' ') return "~";
  // Two hyphens would join to a dash.
  if (character == '-') return "-{}";
  if (among("#%&_")) return {'\\', character};
  // Only the typewriter font has all of ASCII.
  if (among("\"$<>\\^`{|}~")) return fmt::format("\\texttt{{\\upshape\\symbol{{{}}}}}", +character);
  return character == '\'' ? "'{}" : std::string(1, character);
}

std::string inText(std::u32string_view points) {
  std::string text;
  for (const char32_t point : points) text += inText(point);
  return text;
}

std::string inItalics(std::u32string_view points) {
  if (points.size() == 1 && isGreek(points.front())) return greekLetter(points.front());
  const bool isPlain = std::all_of(points.begin(), points.end(), [](char32_t point) {
    return point < 0x80 && (std::isalnum(static_cast<int>(point)) != 0 || point == U'_');
  });
  if (!isPlain) return "\\textit{" + inText(points) + "}";
  return points.size() == 1 ? inText(points) : "\\mathit{" + inText(points) + "}";
}

}  // namespace

std::string identifier(std::string_view name) {
  const std::u32string points = codePoints(name);
  const std::u32string_view whole = points;
  const std::u32string_view unprimed = whole.substr(0, whole.find_last_not_of(U"'′") + 1);
  const std::u32string_view stem = unprimed.substr(0, unprimed.find_last_not_of(U"0123456789") + 1);
  if (stem.empty() || stem.ends_with(U'_')) return inItalics(whole);
  const std::string digits = inText(unprimed.substr(stem.size()));
  return inItalics(stem) + (digits.empty() ? "" : "_{" + digits + "}") +
         std::string(whole.size() - unprimed.size(), '\'');
}

std::string literalText(std::string_view text) {
  return "\\textsf{" + inText(codePoints(text)) + "}";
}

}  // namespace calque::backends::latex
