#include "frontends/data/dzn_scanner.hpp"

#include <algorithm>
#include <charconv>

#include "frontends/data/dzn_literals.hpp"
#include "support/ascii.hpp"

namespace calque::frontends::data {
namespace {

bool continuesWord(char character) { return ascii::isLetterOrDigit(character) || character == '_'; }

}  // namespace

DznScanner::DznScanner(const Sources& sources, Span span)
    : sources_(sources),
      file_(span.file),
      text_(std::string_view(sources[span.file].text).substr(0, span.end)),
      place_(span.begin),
      end_(span.begin) {
  advanceTo(span.begin);
}

void DznScanner::advanceTo(std::size_t end) {
  constexpr std::string_view hardSpace = "\u00A0";
  end_ = place_ = std::min(end, text_.size());
  while (!atEnd()) {
    const char next = text_[place_];
    if (ascii::isSpace(next)) {
      ++place_;
    } else if (next == '%') {
      place_ = std::min(text_.find('\n', place_), text_.size());
    } else if (next == hardSpace[0] && text_.substr(place_).starts_with(hardSpace)) {
      place_ += hardSpace.size();
    } else if (next == '/' && text_.substr(place_).starts_with("/*")) {
      const std::size_t close = text_.find("*/", place_ + 2);
      if (close == std::string_view::npos) return;
      place_ = close + 2;
    } else {
      return;
    }
  }
}

std::size_t DznScanner::endOfWord(std::size_t begin) const {
  while (begin < text_.size() && continuesWord(text_[begin])) ++begin;
  return begin;
}

bool DznScanner::take(std::string_view symbol) {
  if (peek() != symbol.front() || !text_.substr(place_).starts_with(symbol)) return false;
  advanceTo(place_ + symbol.size());
  return true;
}

std::optional<std::string> DznScanner::name() {
  const std::size_t begin = place_;
  if (peek() == '\'') {
    const std::size_t close = text_.find_first_of("'\n", begin + 1);
    if (close == std::string_view::npos || text_[close] != '\'') return std::nullopt;
    advanceTo(close + 1);
    return std::string(text_.substr(begin + 1, close - begin - 1));
  }
  const std::string_view word = text_.substr(begin, endOfWord(begin) - begin);
  if (word.empty() || ascii::isDigit(word.front()) || word == "_" || word == "infinity") {
    return std::nullopt;
  }
  advanceTo(begin + word.size());
  return std::string(word);
}

std::optional<std::string> DznScanner::string() {
  if (peek() != '"') return std::nullopt;
  std::size_t close = place_ + 1;
  for (; close < text_.size() && text_[close] != '"'; ++close) {
    if (text_[close] == '\n' || text_.substr(close).starts_with("\\(")) return std::nullopt;
    if (text_[close] == '\\') ++close;
  }
  if (close >= text_.size()) return std::nullopt;
  std::string content =
      unescaped(sources_, {file_, place() + 1, static_cast<std::uint32_t>(close)});
  advanceTo(close + 1);
  return content;
}

std::optional<ir::Value> DznScanner::scalar() {
  if (!ascii::isDigit(peek()) && peek() != '-') {
    if (take("<>")) return ir::Value();
    const std::string_view word = text_.substr(place_, endOfWord(place_) - place_);
    if (word != "true" && word != "false") return std::nullopt;
    take(word);
    return ir::Value::boolean(word == "true");
  }
  Int whole = 0;
  const char* first = text_.begin() + place_;
  auto read = std::from_chars(first, text_.end(), whole);
  ir::Value value = ir::Value::integer(whole);
  const std::string_view rest(read.ptr, text_.end());
  if (rest.size() > 1 &&
      (rest[0] == 'e' || rest[0] == 'E' || (rest[0] == '.' && ascii::isDigit(rest[1])))) {
    double real = 0;
    read = std::from_chars(first, text_.end(), real);
    value = ir::Value::real(real);
  }
  if (read.ec != std::errc() || (read.ptr != text_.end() && continuesWord(*read.ptr))) {
    return std::nullopt;
  }
  advanceTo(static_cast<std::size_t>(read.ptr - text_.begin()));
  return value;
}

std::optional<Int> DznScanner::integer() {
  const std::optional<ir::Value> value = scalar();
  if (!value || value->kind() != ir::Value::Kind::Int) return std::nullopt;
  return value->asInt();
}

std::size_t DznScanner::separatorsLeft() const {
  const std::string_view rest = text_.substr(place_, text_.find(']', place_) - place_);
  return static_cast<std::size_t>(std::count_if(
      rest.begin(), rest.end(), [](char each) { return each == ',' || each == '|'; }));
}

void DznScanner::skipToken() {
  const char quote = peek();
  std::size_t end = place_ + 1;
  if (quote == '"' || quote == '\'') {
    for (; end < text_.size() && text_[end] != quote && text_[end] != '\n'; ++end) {
      if (text_[end] == '\\' && quote == '"') ++end;
    }
    ++end;
  }
  advanceTo(end);
}

}  // namespace calque::frontends::data
