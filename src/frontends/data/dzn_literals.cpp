#include "frontends/data/dzn_literals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "support/diagnostics.hpp"

namespace calque::frontends::data {
namespace {

bool isDecimal(char character) { return character >= '0' && character <= '9'; }

bool continuesWord(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

class Packer {
 public:
  Packer(const Sources& sources, Span span) : scanner_(sources, span), begin_(span.begin) {}

  std::optional<PackedArray> read(std::vector<ir::Value> wanted) && {
    std::vector<ir::Value> indexSets;
    if (scanner_.take("[|")) {
      Int rows = 0;
      std::size_t width = 0;
      do {
        if (!row()) return std::nullopt;
        if (++rows == 1) width = cells_.size();
        if (cells_.size() != width * static_cast<std::size_t>(rows)) return std::nullopt;
        if (scanner_.take("|]")) break;
        if (!scanner_.take("|")) return std::nullopt;
      } while (!scanner_.take("|]"));
      indexSets = {ir::Value::range(1, rows), ir::Value::range(1, static_cast<Int>(width))};
    } else if (scanner_.take("[") && row() && scanner_.take("]")) {
      indexSets = {ir::Value::range(1, std::ssize(cells_))};
    } else {
      return std::nullopt;
    }
    if (result_.kind == Kind::Absent) return std::nullopt;
    if (!wanted.empty()) {
      if (ir::cellCountOf(wanted) != std::ssize(cells_)) return std::nullopt;
      indexSets = std::move(wanted);
    }
    if (result_.kind == Kind::Float) {
      for (ir::Value& each : cells_) {
        if (each.kind() == Kind::Int) each = ir::Value::real(static_cast<double>(each.asInt()));
      }
    }
    result_.value = ir::Value::array({std::move(indexSets), std::move(cells_)});
    result_.span = scanner_.since(begin_);
    return std::move(result_);
  }

 private:
  using Kind = ir::Value::Kind;
  /// From here on, room is made for all at once: growing by steps would need twice the memory.
  static constexpr std::size_t manyCells = 4096;

  bool row() {
    do {
      std::optional<ir::Value> value = cell();
      if (!value || !fits(value->kind())) return false;
      cells_.push_back(std::move(*value));
      if (cells_.size() == manyCells) cells_.reserve(manyCells + scanner_.separatorsLeft());
    } while (scanner_.take(",") && scanner_.peek() != ']' && scanner_.peek() != '|');
    return true;
  }

  bool fits(Kind kind) {
    const auto isNumber = [](Kind each) { return each == Kind::Int || each == Kind::Float; };
    result_.hasAbsent = result_.hasAbsent || kind == Kind::Absent;
    if (kind == Kind::Absent || kind == result_.kind) return true;
    if (result_.kind != Kind::Absent && !(isNumber(kind) && isNumber(result_.kind))) return false;
    result_.kind = result_.kind == Kind::Absent ? kind : Kind::Float;
    return true;
  }

  std::optional<ir::Value> cell() {
    constexpr Int longestListedRange = 10'000;
    if (scanner_.take("{")) {
      std::vector<ir::Value> members;
      while (!scanner_.take("}")) {
        const std::optional<Int> member = scanner_.integer();
        if (!member || (!scanner_.take(",") && scanner_.peek() != '}')) return std::nullopt;
        members.push_back(ir::Value::integer(*member));
      }
      return ir::Value::set(std::move(members));
    }
    std::optional<ir::Value> value = scanner_.scalar();
    if (!value || value->kind() != Kind::Int || !scanner_.take("..")) return value;
    const std::optional<Int> high = scanner_.integer();
    if (!high || checkedSubtract(*high, value->asInt()).value_or(INT64_MAX) > longestListedRange) {
      return std::nullopt;
    }
    return ir::Value::range(value->asInt(), *high);
  }

  DznScanner scanner_;
  std::uint32_t begin_;
  std::vector<ir::Value> cells_;
  PackedArray result_;
};

}  // namespace

Int integerIn(const Sources& sources, Span span) {
  std::string_view digits = sources.text(span);
  const int base = digits.starts_with("0x")   ? 16
                   : digits.starts_with("0o") ? 8
                   : digits.starts_with("0b") ? 2
                                              : 10;
  if (base != 10) digits.remove_prefix(2);
  Int value = 0;
  if (std::from_chars(digits.begin(), digits.end(), value, base).ec != std::errc()) {
    throw Error(span, fmt::format("this integer is too large; the largest is {}", INT64_MAX));
  }
  return value;
}

double floatIn(std::string_view text, Span span) {
  const bool isHex = text.starts_with("0x") || text.starts_with("0X");
  double value = 0;
  const auto format = isHex ? std::chars_format::hex : std::chars_format::general;
  if (std::from_chars(text.begin() + (isHex ? 2 : 0), text.end(), value, format).ec !=
      std::errc()) {
    throw Error(span, "this number is beyond the range of floats");
  }
  return value;
}

std::string unescaped(const Sources& sources, Span span) {
  const std::string_view text = sources.text(span);
  std::string result;
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (text[place] != '\\') {
      result += text[place];
      continue;
    }
    const char mark = text[++place];
    const std::string_view digits = mark == 'x' ? text.substr(place + 1, 2) : text.substr(place, 3);
    unsigned code = 0;
    const auto [end, error] =
        std::from_chars(digits.begin(), digits.end(), code, mark == 'x' ? 16 : 8);
    if (error == std::errc()) {
      result += static_cast<char>(code);
      place = static_cast<std::size_t>(end - text.begin()) - 1;
    } else if (mark == 'n' || mark == 't' || mark == 'r') {
      result += mark == 'n' ? '\n' : mark == 't' ? '\t' : '\r';
    } else if (mark == '"' || mark == '\'' || mark == '\\') {
      result += mark;
    } else {
      const auto begin = span.begin + static_cast<std::uint32_t>(place) - 1;
      throw Error({span.file, begin, begin + 1}, R"(this is no escape; a backslash is written \\)");
    }
  }
  return result;
}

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
    if (next == ' ' || (next >= '\t' && next <= '\r')) {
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
  if (word.empty() || isDecimal(word.front()) || word == "_" || word == "infinity") {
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
  if (!isDecimal(peek()) && peek() != '-') {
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
      (rest[0] == 'e' || rest[0] == 'E' || (rest[0] == '.' && isDecimal(rest[1])))) {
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

std::optional<PackedArray> packedArrayAt(const Sources& sources, Span span,
                                         std::vector<ir::Value> indexSets) {
  return Packer(sources, span).read(std::move(indexSets));
}

}  // namespace calque::frontends::data
