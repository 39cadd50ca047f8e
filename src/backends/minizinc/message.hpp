#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "support/layout.hpp"

namespace calque::backends::minizinc {

/// A string that an output item puts together from text and values.
class Message {
 public:
  Message(std::string text);
  Message(const char* text) : Message(std::string(text)) {}
  /// What `show` makes of `value`.
  static Message showing(Doc value) { return Message({Kind::Value, "", std::move(value)}); }
  /// An expression of type string.
  static Message computed(Doc string) { return Message({Kind::String, "", std::move(string)}); }

  friend Message operator+(Message left, const Message& right);

  /// Strings to be joined, with the short values within the literals: `"x = \(x)\n"`.
  std::vector<Doc> strings() const;

 private:
  enum class Kind : std::uint8_t { Text, Value, String };
  struct Piece {
    Kind kind;
    std::string text;
    Doc expression;
  };

  explicit Message(Piece piece) : pieces_{std::move(piece)} {}

  std::vector<Piece> pieces_;
};

}  // namespace calque::backends::minizinc
