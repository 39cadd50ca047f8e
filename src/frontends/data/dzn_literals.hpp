// MiniZinc's literals, as both its models and its data files spell them.
#pragma once

#include <optional>
#include <string>

#include "frontends/data/datum.hpp"
#include "ir/value.hpp"

namespace calque::frontends::data {

// These three take the whole of a well-formed literal, and throw `Error` if it has no value.

Int integerIn(const Sources& sources, Span span);
double floatIn(std::string_view text, Span span);
/// `span` is what stands between the quotes.
std::string unescaped(const Sources& sources, Span span);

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

struct PackedArray {
  ir::Value value;
  /// That of the cells that are not absent.
  ir::Value::Kind kind = ir::Value::Kind::Absent;
  bool hasAbsent = false;
  Span span;
};

/// The array that starts `span`, if it has one or two dimensions and holds only numbers, only
/// Booleans or only sets of integers. Cells may be absent. Any `indexSets` replace its own, and
/// must have as many cells.
std::optional<PackedArray> packedArrayAt(const Sources& sources, Span span,
                                         std::vector<ir::Value> indexSets = {});

}  // namespace calque::frontends::data
