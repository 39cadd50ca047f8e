// MiniZinc's literals, as both its models and its data files spell them.
#pragma once

#include <string>

#include "support/checked.hpp"
#include "support/source.hpp"

namespace calque::frontends::data {

// These three take the whole of a well-formed literal, and throw `Error` if it has no value.

Int integerIn(const Sources& sources, Span span);
double floatIn(std::string_view text, Span span);
/// `span` is what stands between the quotes.
std::string unescaped(const Sources& sources, Span span);

}  // namespace calque::frontends::data
