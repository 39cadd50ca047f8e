#include "frontends/data/hints.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace calque::frontends::data {
namespace {

/// An integer stays as it is.
std::string asJsonWord(std::string_view word) {
  const bool isInteger = word.find_first_not_of("-0123456789") == std::string_view::npos;
  return isInteger ? std::string(word) : fmt::format("\"{}\"", word);
}

/// `{red, (a, 1)}` becomes `["red", ["a", 1]]`, and `{a: 1}` becomes `{"a": 1}`.
std::string guessedJson(std::string_view text) {
  constexpr std::string_view signs = "[]{}(),:";
  constexpr std::string_view padding = " '\"";
  const bool hasKeys = text.find(':') != std::string_view::npos;
  const std::string_view written = hasKeys ? "[]{}[],:" : "[][][],:";
  std::string json;
  while (text.find_first_not_of(padding) != std::string_view::npos) {
    text.remove_prefix(text.find_first_not_of(padding));
    if (const std::size_t sign = signs.find(text.front()); sign != std::string_view::npos) {
      json += written[sign];
      if (text.front() == ',' || text.front() == ':') json += ' ';
      text.remove_prefix(1);
    } else {
      const std::string_view word = text.substr(0, text.find_first_of(signs));
      const std::string_view bare = word.substr(0, word.find_last_not_of(padding) + 1);
      const bool isKey = text.substr(word.size()).starts_with(':');
      json += isKey ? fmt::format("\"{}\"", bare) : asJsonWord(bare);
      text.remove_prefix(word.size());
    }
  }
  return json.starts_with('[') || json.starts_with('{') ? json : "[" + json + "]";
}

}  // namespace

std::string hintOnQuotes(const Sources& sources, const Datum& datum) {
  const std::string_view whole = sources[datum.span.file].text;
  const std::size_t equals = whole.find('=');
  const std::string_view text = sources.text(datum.span);
  if (sources[datum.span.file].name != definitionFileName || text.starts_with('"') ||
      whole.find_first_not_of(' ', equals + 1) != datum.span.begin) {
    return "";
  }
  const bool isWord = datum.as<bool>() != nullptr || datum.as<Null>() != nullptr;
  const bool isCompound =
      datum.as<std::string>() != nullptr && text.find_first_of("[{(,") != std::string_view::npos;
  if (!isWord && !isCompound) return "";
  return fmt::format(
      "; the value is read as JSON, where names have double quotes that the shell must pass on: -D "
      "'{}={}'",
      whole.substr(0, equals), isWord ? asJsonWord(text) : guessedJson(text));
}

std::string hintOnTuples(const Sources& sources, const Datum& object, std::size_t width) {
  std::vector<std::string> parts;
  for (const Datum* datum = &object; datum != nullptr;) {
    const auto* entries = datum->as<Object>();
    const auto* list = datum->as<List>();
    if (entries != nullptr && !entries->empty()) {
      // A key may hold several arguments: "a,b".
      const std::string key = guessedJson(entries->front().key);
      parts.push_back(key.substr(1, key.size() - 2));
      datum = &entries->front().value;
    } else if (list != nullptr && !list->empty()) {
      datum = &list->front();
    } else {
      parts.emplace_back(sources.text(datum->span));
      datum = nullptr;
    }
  }
  const std::string tuple = join(parts, ", ");
  if (static_cast<std::size_t>(std::count(tuple.begin(), tuple.end(), ',')) + 1 != width) return "";
  return "; write [[" + tuple + "], ...]";
}

}  // namespace calque::frontends::data
