#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

namespace calque {

enum class FileId : std::uint32_t { None = UINT32_MAX };

/// A range of bytes in the decoded text of a file.
struct Span {
  FileId file = FileId::None;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

struct SourceFile {
  std::string name;
  /// Valid UTF-8 with `\n` as its only line end, however the file was saved.
  std::string text;
  /// It was no Unicode, and has been read as Windows-1252.
  bool assumedCodePage = false;
};

struct Position {
  /// Both count from 1; the column counts characters.
  std::size_t line = 1;
  std::size_t column = 1;
  std::string_view lineText;
};

/// The texts of one run: the model, its data files and the values given on the command line.
class Sources {
 public:
  /// Decodes `bytes`; throws `Error` if they are no text.
  FileId add(std::string name, std::string bytes);

  const SourceFile& operator[](FileId file) const;
  std::string_view text(Span span) const;
  Position position(Span span) const;

 private:
  std::deque<SourceFile> files_;
};

}  // namespace calque
