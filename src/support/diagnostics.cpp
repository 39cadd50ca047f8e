#include "support/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace calque {
namespace {

std::string_view label(Severity severity) {
  switch (severity) {
    case Severity::Error: return "error";
    case Severity::Warning: return "warning";
    case Severity::Note: return "note";
  }
  return "";
}

/// `count` characters of `line` from the one numbered `first`, with control characters as spaces.
std::string excerpt(std::string_view line, std::size_t first, std::size_t count) {
  std::string shown;
  std::size_t seen = 0;
  for (const char byte : line) {
    if (startsCharacter(byte)) ++seen;
    if (seen > first + count) return shown + "...";
    if (seen > first) shown += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
  }
  return shown;
}

}  // namespace

void Diagnostics::add(Diagnostic diagnostic) {
  const auto same = [&](const Diagnostic& other) {
    return other.span.file == diagnostic.span.file && other.span.begin == diagnostic.span.begin &&
           other.message == diagnostic.message;
  };
  if (std::none_of(all_.begin(), all_.end(), same)) all_.push_back(std::move(diagnostic));
}

bool Diagnostics::hasErrors() const {
  return std::any_of(all_.begin(), all_.end(),
                     [](const Diagnostic& each) { return each.severity == Severity::Error; });
}

std::string render(const Diagnostic& diagnostic, const Sources& sources) {
  const Span span = diagnostic.span;
  const std::string message =
      fmt::format("{}: {}\n", label(diagnostic.severity), diagnostic.message);
  if (span.file == FileId::None) return "calque: " + message;

  // A data file may be one huge line, so only the part around the caret is shown.
  constexpr std::size_t window = 120;
  const Position position = sources.position(span);
  const std::size_t skipped = position.column > window ? position.column - window / 2 : 0;
  const std::string ellipsis = skipped > 0 ? "..." : "";
  const std::size_t indent = position.column - 1 - skipped;
  const std::string_view marked = sources.text(span);
  const std::size_t width = std::clamp<std::size_t>(
      characterCount(marked.substr(0, marked.find('\n'))), 1, window - indent);
  const std::string number = std::to_string(position.line);
  return fmt::format("{}:{}:{}: {} {} | {}{}\n {} | {}^{}\n", sources[span.file].name, number,
                     position.column, message, number, ellipsis,
                     excerpt(position.lineText, skipped, window), std::string(number.size(), ' '),
                     std::string(ellipsis.size() + indent, ' '), std::string(width - 1, '~'));
}

}  // namespace calque
