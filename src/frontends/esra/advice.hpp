// What to tell those who write ESRA as they would another language.
#pragma once

#include <optional>
#include <string_view>

#include "frontends/syntax/language.hpp"

namespace calque::frontends::esra {

/// By a word or sign of another language, how ESRA says that.
const syntax::Advice& foreignWords();

/// For `Language::diagnose`.
std::optional<Diagnostic> diagnose(const std::vector<syntax::Token>& tokens,
                                   const syntax::Failure& failure);

inline constexpr std::string_view percentIsNoComment =
    "'%' is the remainder, and a comment starts with //";

}  // namespace calque::frontends::esra
