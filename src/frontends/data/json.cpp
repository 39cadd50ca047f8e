#include "frontends/data/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "frontends/data/json_tables.hpp"
#include "frontends/syntax/characters.hpp"
#include "frontends/syntax/faults.hpp"
#include "support/ascii.hpp"
#include "support/limits.hpp"

namespace calque::frontends::data {
namespace {

using Json = nlohmann::json;

constexpr std::string_view blanks = " \t\n\r";
constexpr std::string_view separators = " \t\n\r,:";
constexpr std::string_view delimiters = " \t\n\r,:[]{}\"";

bool isOneValue(std::string_view word) {
  const bool isPlainNumber =
      word.front() != '0' && std::all_of(word.begin(), word.end(), ascii::isDigit);
  return isPlainNumber || word == "0" || word == "true" || word == "false" || Json::accept(word);
}

/// Feeds the parser from a place that the reader may move ahead. Without one, it is the end.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  std::string_view* rest = nullptr;

  char operator*() const { return rest->front(); }
  Cursor& operator++() {
    rest->remove_prefix(1);
    return *this;
  }
  bool atEnd() const { return rest == nullptr || rest->empty(); }
  bool operator==(const Cursor& other) const { return atEnd() == other.atEnd(); }
};

/// Builds a `Datum` from the parser's events. They come without positions, so it follows along in
/// the text: each event is about the next token that is no separator.
class Reader final : public nlohmann::json_sax<Json> {
 public:
  Reader(std::string_view text, Span span, const Ranks& tables)
      : text_(text), unread_(text), span_(span), tables_(tables) {}

  Datum read() && {
    Json::sax_parse(Cursor{&unread_}, Cursor{}, this);
    return std::move(result_);
  }

  bool null() override { return add({Null{}, nextToken()}); }
  bool boolean(bool value) override { return add({value, nextToken()}); }
  bool number_integer(number_integer_t value) override { return add({value, nextToken()}); }
  bool number_unsigned(number_unsigned_t value) override {
    if (value > INT64_MAX) return add({static_cast<double>(value), nextToken()});
    return add({static_cast<Int>(value), nextToken()});
  }
  bool number_float(number_float_t value, const string_t& /*text*/) override {
    return add({value, nextToken()});
  }
  bool string(string_t& value) override { return add({std::move(value), nextToken()}); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_array(std::size_t /*size*/) override {
    Datum list{List{}, nextToken()};
    pack(list);
    return open(std::move(list));
  }
  bool start_object(std::size_t /*size*/) override { return open({Object{}, nextToken()}); }
  bool end_array() override { return close(); }
  bool end_object() override { return close(); }

  bool key(string_t& name) override {
    const Span span = nextToken();
    const bool mayRepeat = open_.size() == 1 && isRemark(name);
    if (!open_.back().keys.insert(name).second && !mayRepeat) {
      throw Error(span, fmt::format("the key \"{}\" occurs twice", name));
    }
    std::get<Object>(open_.back().datum.content).push_back({std::move(name), span});
    awaitsValue_ = true;
    return true;
  }

  bool parse_error(std::size_t read, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::size_t place =
        std::min(skip(separators, next_), std::max(read + skipped_, next_ + 1) - 1);
    if (place >= text_.size()) throw unfinished();
    throw Error(spanOf(place, place + 1), explanation(place, error.what()));
  }

 private:
  struct Container {
    Datum datum;
    std::set<std::string> keys;
  };

  Span spanOf(std::size_t begin, std::size_t end) const {
    return {span_.file, span_.begin + static_cast<std::uint32_t>(begin),
            span_.begin + static_cast<std::uint32_t>(end)};
  }

  std::size_t skip(std::string_view characters, std::size_t from) const {
    return std::min(text_.find_first_not_of(characters, from), text_.size());
  }

  std::size_t endOfToken(std::size_t begin) const {
    if (text_[begin] != '"') {
      return std::clamp(text_.find_first_of(delimiters, begin), begin + 1, text_.size());
    }
    std::size_t end = begin + 1;
    while (end < text_.size() && text_[end] != '"') end += text_[end] == '\\' ? 2 : 1;
    return std::min(end + 1, text_.size());
  }

  Span nextToken() {
    const std::size_t begin = skip(separators, next_);
    next_ = endOfToken(begin);
    // The parser reads `01` and `trueish` as two tokens, and would complain about the second.
    const std::string_view token = text_.substr(begin, next_ - begin);
    if (delimiters.find(token.front()) == std::string_view::npos && !isOneValue(token)) {
      throw Error(spanOf(begin, next_), fmt::format("'{}' is no JSON value", token));
    }
    return spanOf(begin, next_);
  }

  /// Reads a long table past the parser, which then finds the closing bracket.
  void pack(Datum& list) {
    const auto* parameters = open_.size() == 1 ? open_[0].datum.as<Object>() : nullptr;
    const auto rank = parameters != nullptr ? tables_.find(parameters->back().key) : tables_.end();
    if (rank == tables_.end()) return;
    std::string_view rest = text_.substr(next_ - 1);
    std::optional<ir::Value> table = takeLongTable(rest, rank->second);
    if (!table) return;
    list.content = std::move(*table);
    const std::size_t inside = unread_.size() - rest.size() - 1;
    unread_.remove_prefix(inside);
    skipped_ += inside;
    next_ += inside;
  }

  bool add(Datum datum) {
    awaitsValue_ = false;
    if (open_.empty()) {
      result_ = std::move(datum);
    } else if (auto* list = std::get_if<List>(&open_.back().datum.content)) {
      list->push_back(std::move(datum));
    } else {
      std::get<Object>(open_.back().datum.content).back().value = std::move(datum);
    }
    return true;
  }

  bool open(Datum container) {
    if (open_.size() == limits().nesting) throw syntax::tooDeep(container.span);
    awaitsValue_ = false;
    open_.push_back({std::move(container)});
    return true;
  }

  bool close() {
    Datum container = std::move(open_.back().datum);
    open_.pop_back();
    container.span.end = nextToken().end;
    return add(std::move(container));
  }

  Error unfinished() const {
    if (open_.empty()) return {spanOf(0, 0), "expected JSON, but there is no text"};
    const Datum& container = open_.back().datum;
    return {container.span,
            fmt::format("this '{}' is never closed", container.as<List>() != nullptr ? '[' : '{')};
  }

  /// The last character before `place` that is no blank.
  char before(std::size_t place) const {
    const std::size_t found = text_.substr(0, place).find_last_not_of(blanks);
    return found == std::string_view::npos ? ' ' : text_[found];
  }

  std::string_view expectedAt(std::size_t place) const {
    const char previous = before(place);
    if (open_.empty()) return next_ == 0 ? "a JSON value" : "the end of the file";
    if (awaitsValue_) return previous == ':' ? "a value" : "':'";
    if (open_.back().datum.as<List>() != nullptr) {
      return previous == '[' || previous == ',' ? "a value" : "',' or ']'";
    }
    return previous == '{' || previous == ',' ? "a key in double quotes" : "',' or '}'";
  }

  std::string explanation(std::size_t place, std::string_view parserMessage) const {
    const auto says = [&](std::string_view words) {
      return parserMessage.find(words) != std::string_view::npos;
    };
    if (says("number overflow")) return "this number is too large";
    if (says("- invalid string")) {
      return says("closing quote") || says("control character")
                 ? "this string is not closed on its line, or holds a control character"
                 : R"(this string has an invalid escape; a backslash is written \\)";
    }
    const std::string_view character = syntax::firstCharacter(text_.substr(place));
    if ((character == "]" || character == "}") && before(place) == ',') {
      return fmt::format("JSON allows no comma before '{}'", character);
    }
    const bool isWord =
        character == "\"" || character == "-" || ascii::isLetterOrDigit(character.front());
    const std::string_view word = text_.substr(place, endOfToken(place) - place);
    return fmt::format("expected {}, found {}{}", expectedAt(place),
                       isWord ? fmt::format("'{}'", word) : syntax::describeCharacter(character),
                       adviceOn(isWord ? word : character));
  }

  static std::string_view adviceOn(std::string_view found) {
    found = syntax::plainForm(found).value_or(found);
    if (found == "/" || found == "#" || found == "%") {
      return "; JSON has no comments, but a key that starts with _ is ignored";
    }
    if (found == "True" || found == "False") return "; write true and false in lower case";
    if (found == "-") return "; a negative number is a plain - and digits";
    const bool isQuoting = found == "'" || found == "\"" || ascii::isLetter(found.front());
    return isQuoting ? "; strings need plain double quotes" : "";
  }

  std::string_view text_;
  std::string_view unread_;
  /// The bytes that the parser has not seen.
  std::size_t skipped_ = 0;
  Span span_;
  const Ranks& tables_;
  /// Where the last token ended.
  std::size_t next_ = 0;
  std::vector<Container> open_;
  /// A key has been read, and its value not begun.
  bool awaitsValue_ = false;
  Datum result_;
};

}  // namespace

Datum readJson(const Sources& sources, Span span) {
  return Reader(sources.text(span), span, {}).read();
}

Object readJsonFile(const Sources& sources, FileId file, const Ranks& tables) {
  const std::string& text = sources[file].text;
  Datum whole = Reader(text, {file, 0, static_cast<std::uint32_t>(text.size())}, tables).read();
  auto* parameters = std::get_if<Object>(&whole.content);
  if (parameters == nullptr) {
    throw Error(whole.span, R"(a data file is an object from parameter to value, as in {"n": 3})");
  }
  return std::move(*parameters);
}

}  // namespace calque::frontends::data
