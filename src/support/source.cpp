#include "support/source.hpp"

#include <algorithm>

#include "support/diagnostics.hpp"
#include "support/encoding.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque {

FileId Sources::add(std::string name, std::string bytes) {
  if (bytes.size() > limits().fileSize) {
    throw Error({}, "'" + name + "' is larger than the limit of " +
                        std::to_string(limits().fileSize) + " bytes; --max-file-size raises it");
  }
  std::optional<DecodedText> decoded = decode(std::move(bytes));
  if (!decoded) {
    throw Error({}, "'" + name + "' is not text in UTF-8, UTF-16 or Windows-1252");
  }
  if (decoded->text.size() >= UINT32_MAX) throw Error({}, "'" + name + "' is larger than 4 GiB");
  files_.push_back({std::move(name), std::move(decoded->text), decoded->assumedCodePage});
  return static_cast<FileId>(files_.size() - 1);
}

const SourceFile& Sources::operator[](FileId file) const {
  return files_.at(static_cast<std::size_t>(file));
}

std::string_view Sources::text(Span span) const {
  return std::string_view((*this)[span.file].text).substr(span.begin, span.end - span.begin);
}

Position Sources::position(Span span) const {
  const std::string_view whole = (*this)[span.file].text;
  const std::string_view before = whole.substr(0, span.begin);
  const std::size_t lineStart = before.rfind('\n') + 1;
  const std::string_view fromLine = whole.substr(lineStart);
  return {.line = 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')),
          .column = 1 + characterCount(before.substr(lineStart)),
          .lineText = fromLine.substr(0, fromLine.find('\n'))};
}

}  // namespace calque
