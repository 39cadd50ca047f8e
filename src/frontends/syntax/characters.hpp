#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace calque::frontends::syntax {

// Each function takes valid UTF-8.

/// The bytes of the character that starts `text`, which is not empty.
std::string_view firstCharacter(std::string_view text);

char32_t codePointOf(std::string_view character);

/// `'@'`, or with its number where looking at it does not tell: `'–' (U+2013)`.
std::string describeCharacter(std::string_view character);

/// What was typed before a word processor made a typographic quote or dash of it.
std::optional<std::string_view> plainForm(std::string_view character);

}  // namespace calque::frontends::syntax
