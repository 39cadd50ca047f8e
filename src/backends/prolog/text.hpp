#pragma once

#include <string>
#include <string_view>

#include "backends/prolog/term.hpp"

namespace calque::backends::prolog {

/// `name` as an atom, in quotes where it needs them. Bytes beyond ASCII stay as they are.
std::string atomText(std::string_view name);

/// A rule or a directive, laid out, with its full stop and line end.
std::string clauseText(const Term& clause);

}  // namespace calque::backends::prolog
