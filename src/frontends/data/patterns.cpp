#include "frontends/data/patterns.hpp"

#include <fmt/core.h>

#include <map>
#include <regex>

#include "support/diagnostics.hpp"
#include "support/unicode.hpp"

namespace calque::frontends::data {
namespace {

/// The matcher recurses once for each character.
constexpr std::size_t longestMatched = 10'000;

/// So that `.` matches a character and not a byte.
std::wstring widened(std::string_view utf8) {
  const std::u32string points = codePoints(utf8);
  return {points.begin(), points.end()};
}

std::wregex compile(const std::string& pattern) {
#ifdef __GLIBCXX__
  try {
    return std::wregex(widened(pattern),
                       std::regex::ECMAScript | std::regex_constants::__polynomial);
  } catch (const std::regex_error&) {
    // A back-reference needs the matcher that may take exponential time.
    return std::wregex(widened(pattern));
  }
#else
  return std::wregex(widened(pattern));
#endif
}

}  // namespace

void checkPattern(const std::string& pattern, Span span) {
  try {
    compile(pattern);
  } catch (const std::regex_error& error) {
    throw Error(span, fmt::format("this is no regular expression: {}", error.what()));
  }
}

struct Patterns::Compiled {
  std::map<std::string, std::wregex> byText;
};

Patterns::Patterns() : compiled_(std::make_unique<Compiled>()) {}

Patterns::~Patterns() = default;

void Patterns::check(const ir::Attribute& attribute, const ir::Value& value,
                     const std::string& path, Span span) {
  if (!attribute.pattern) return;
  const auto [entry, isNew] = compiled_->byText.try_emplace(*attribute.pattern);
  if (isNew) entry->second = compile(*attribute.pattern);
  const std::wstring text = widened(value.asString());
  if (text.size() > longestMatched) {
    throw Error(span, fmt::format("'{}' has a pattern, which allows at most {} characters", path,
                                  longestMatched));
  }
  if (!std::regex_match(text, entry->second)) {
    throw Error(span, fmt::format(R"('{}' must match r"{}", but is "{}")", path, *attribute.pattern,
                                  value.asString()));
  }
}

}  // namespace calque::frontends::data
