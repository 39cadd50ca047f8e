#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/checked.hpp"
#include "support/source.hpp"

namespace calque::frontends::data {

/// The string that the quoted `text` at `span` stands for. Throws `Error` at an unknown escape.
std::string unquoted(std::string_view text, Span span);

/// A ground term of ASP as it is written.
struct AspTerm {
  enum class Kind : std::uint8_t { Integers, String, Function };

  Kind kind = Kind::Integers;
  Span span;
  /// An interval, whose ends are equal for a plain integer.
  Int low = 0;
  Int high = 0;
  /// The string, or the name of the function, which is empty for brackets alone.
  std::string text;
  /// The lists of arguments, which `;` separates. A constant has none.
  std::vector<std::vector<AspTerm>> pool;
};

/// Reads the facts of a file one by one.
class AspScanner {
 public:
  AspScanner(std::string_view text, FileId file) : text_(text), file_(file) {}

  /// Nothing at the end of the file. Throws `Error` at anything that is no fact.
  std::optional<AspTerm> nextFact();

 private:
  Span from(std::size_t begin) const;
  char peek();
  bool accept(std::string_view token);
  void skipComment();
  [[noreturn]] void fail(std::string_view expected);

  AspTerm term(std::size_t depth);
  Int integer();
  AspTerm string();
  AspTerm function(std::size_t depth);

  std::string_view text_;
  FileId file_;
  std::size_t next_ = 0;
  /// Of the last token.
  std::size_t end_ = 0;
};

}  // namespace calque::frontends::data
