#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/source.hpp"

namespace calque::frontends::data {

struct CsvField {
  /// Without its quotes.
  std::string text;
  Span span;
  bool isQuoted = false;
};

using CsvRow = std::vector<CsvField>;

/// Reads the rows of a table one by one, quoted as RFC 4180 says.
class CsvScanner {
 public:
  /// Starts at the byte `begin`.
  CsvScanner(std::string_view text, FileId file, char separator, std::size_t begin)
      : text_(text), file_(file), separator_(separator), next_(begin) {}

  /// Nothing at the end of the file. Throws `Error` at a misplaced quote.
  std::optional<CsvRow> nextRow();

 private:
  Span between(std::size_t begin, std::size_t end) const;
  bool atEndOfField() const;
  CsvField field();
  CsvField quotedField();

  std::string_view text_;
  FileId file_;
  char separator_;
  std::size_t next_;
};

/// `text` without the spaces around it, non-breaking ones included.
std::string_view withoutPadding(std::string_view text);

}  // namespace calque::frontends::data
