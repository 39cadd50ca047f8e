#pragma once

#include <optional>

#include "backends/asp/syntax.hpp"

namespace calque::backends::asp {

/// `rule` as a person would write it: equalities unified away, each value read once, and no literal
/// that another implies. Nothing if its body cannot hold.
std::optional<Rule> tidied(Rule rule);

}  // namespace calque::backends::asp
