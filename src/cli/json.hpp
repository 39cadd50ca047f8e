#pragma once

#include <string>
#include <string_view>

namespace calque::cli {

/// In quotes. A byte that is no UTF-8, as a file name may have, becomes U+FFFD.
std::string jsonString(std::string_view text);

}  // namespace calque::cli
