#include "frontends/data/strings.hpp"

#include <fmt/core.h>

#include <map>
#include <regex>

#include "frontends/syntax/characters.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends::data {
namespace {

/// The matcher recurses once for each character.
constexpr std::size_t longestMatched = 10'000;

/// So that `.` matches a character and not a byte.
std::wstring widened(std::string_view utf8) {
  std::wstring wide;
  while (!utf8.empty()) {
    const std::string_view character = syntax::firstCharacter(utf8);
    wide += static_cast<wchar_t>(syntax::codePointOf(character));
    utf8.remove_prefix(character.size());
  }
  return wide;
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

std::string unquoted(std::string_view text, Span span) {
  std::string result;
  for (std::uint32_t place = 1; place + 1 < text.size(); ++place) {
    if (text[place] != '\\') {
      result += text[place];
      continue;
    }
    const char escaped = text[++place];
    if (escaped != 'n' && escaped != '"' && escaped != '\\') {
      throw Error({span.file, span.begin + place - 1, span.begin + place},
                  R"(the only escapes in a string are \", \\ and \n)");
    }
    result += escaped == 'n' ? '\n' : escaped;
  }
  return result;
}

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
