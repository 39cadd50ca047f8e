#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace calque {

/// Whether `byte` begins a character of UTF-8 text.
constexpr bool startsCharacter(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

std::size_t characterCount(std::string_view utf8);

std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// `; did you mean 'X'?` for the candidate nearest to `name`, or nothing if none is near.
std::string didYouMean(std::string_view name, const std::vector<std::string>& candidates);

/// `name` in ASCII letters, digits and `_`, starting with a letter: `λ` becomes `lambda`, `é`
/// becomes `e` and `v′` becomes `v_prime`. Different names may give the same result.
std::string asciiIdentifier(std::string_view name);

/// `SpareCap` becomes `spare_cap`, and `BIBD` becomes `bibd`.
std::string snakeCase(std::string_view identifier);

std::string capitalised(std::string identifier);

}  // namespace calque
