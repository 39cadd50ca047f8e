// What to tell those who write E as they would another language.
#pragma once

#include <optional>

#include "frontends/syntax/language.hpp"

namespace calque::frontends::e {

/// By a word or sign of another language, how E says that.
const syntax::Advice& foreignWords();

/// For `Language::diagnose`.
std::optional<Diagnostic> diagnose(const std::vector<syntax::Token>& tokens,
                                   const syntax::Failure& failure);

}  // namespace calque::frontends::e
