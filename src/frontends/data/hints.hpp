// Each function gives the end of a message, from its semicolon on, or nothing.
#pragma once

#include <string>

#include "frontends/data/datum.hpp"

namespace calque::frontends::data {

/// What messages call the text of a `-D`.
inline constexpr const char* definitionFileName = "<-D>";

/// If `datum` is the value of a `-D` that would be JSON with its names in quotes.
std::string hintOnQuotes(const Sources& sources, const Datum& datum);

/// Shows the first tuple that nested objects stand for, if that has `width` components.
std::string hintOnTuples(const Sources& sources, const Datum& object, std::size_t width);

}  // namespace calque::frontends::data
