#pragma once

#include <functional>
#include <string>

namespace calque::testing {

/// A shorter text that still `fails`. It knows no language, only lines, words and brackets.
std::string shrink(std::string text, const std::function<bool(const std::string&)>& fails);

}  // namespace calque::testing
