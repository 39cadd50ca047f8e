#pragma once

#include <string>
#include <string_view>

namespace calque::backends::latex {

// Both take any UTF-8 text, and give mathematics in which nothing of it acts as a command.

/// In italics, with final digits as a subscript: `p1` becomes `p_{1}`.
std::string identifier(std::string_view name);

/// Upright and without serifs.
std::string literalText(std::string_view text);

}  // namespace calque::backends::latex
