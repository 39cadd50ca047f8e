#include "frontends/data/csv.hpp"

#include <algorithm>

#include "support/diagnostics.hpp"

namespace calque::frontends::data {

Span CsvScanner::between(std::size_t begin, std::size_t end) const {
  return {file_, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

bool CsvScanner::atEndOfField() const {
  return next_ >= text_.size() || text_[next_] == separator_ || text_[next_] == '\n';
}

std::optional<CsvRow> CsvScanner::nextRow() {
  if (next_ >= text_.size()) return std::nullopt;
  CsvRow row;
  for (bool continues = true; continues;) {
    row.push_back(field());
    continues = next_ < text_.size() && text_[next_] == separator_;
    if (next_ < text_.size()) ++next_;
  }
  return row;
}

CsvField CsvScanner::field() {
  const std::size_t begin = next_;
  while (!atEndOfField() && text_[next_] == ' ') ++next_;
  if (!atEndOfField() && text_[next_] == '"') return quotedField();
  while (!atEndOfField()) ++next_;
  return {std::string(text_.substr(begin, next_ - begin)), between(begin, next_)};
}

CsvField CsvScanner::quotedField() {
  const std::size_t begin = next_;
  std::string content;
  while (next_ < text_.size() && text_[next_] == '"') {
    const std::size_t closing = text_.find('"', next_ + 1);
    if (closing == std::string_view::npos) {
      throw Error(between(begin, begin + 1), "this quote is never closed");
    }
    // Of a doubled quote, the second is kept.
    const std::size_t first = next_ == begin ? next_ + 1 : next_;
    content += text_.substr(first, closing - first);
    next_ = closing + 1;
  }
  const Span span = between(begin, next_);
  while (!atEndOfField() && (text_[next_] == ' ' || text_[next_] == '\t')) ++next_;
  if (!atEndOfField()) {
    throw Error(between(span.end - 1, span.end),
                "text follows this closing quote; inside quotes, a quote is written twice");
  }
  return {std::move(content), span, true};
}

std::string_view withoutPadding(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\u00A0", "\uFEFF"}) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

}  // namespace calque::frontends::data
