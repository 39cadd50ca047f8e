#pragma once

#include <string>
#include <string_view>

namespace calque {

std::u32string codePoints(std::string_view utf8);

std::string utf8Of(char32_t point);

}  // namespace calque
