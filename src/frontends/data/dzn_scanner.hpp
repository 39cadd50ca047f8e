#pragma once

#include <optional>
#include <string>

#include "ir/value.hpp"
#include "support/source.hpp"

namespace calque::frontends::data {

/// A place in a text, which moves over blanks and comments after each thing that it takes.
class DznScanner {
 public:
  DznScanner(const Sources& sources, Span span);

  bool atEnd() const { return place_ >= text_.size(); }
  /// The next character, or 0.
  char peek() const { return atEnd() ? '\0' : text_[place_]; }
  std::uint32_t place() const { return static_cast<std::uint32_t>(place_); }
  void moveTo(std::uint32_t place) { place_ = place; }
  /// From `begin` to the end of what was taken last.
  Span since(std::uint32_t begin) const { return {file_, begin, static_cast<std::uint32_t>(end_)}; }

  // Each of these takes nothing if something else comes next.
  bool take(std::string_view symbol);
  std::optional<std::string> name();
  /// A string without interpolation.
  std::optional<std::string> string();
  /// A decimal number, `true`, `false` or `<>`.
  std::optional<ir::Value> scalar();
  /// Takes such a value, and gives it if it is an integer.
  std::optional<Int> integer();

  /// The commas and bars before the next `]`.
  std::size_t separatorsLeft() const;
  /// Takes a string, a quoted name or else one character.
  void skipToken();

 private:
  void advanceTo(std::size_t end);
  std::size_t endOfWord(std::size_t begin) const;

  const Sources& sources_;
  FileId file_;
  std::string_view text_;
  std::size_t place_;
  std::size_t end_;
};

}  // namespace calque::frontends::data
