#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "ir/value.hpp"

namespace calque::frontends::data {

/// The number of dimensions of each parameter that is an array.
using Ranks = std::map<std::string, std::size_t>;

/// Takes JSON lists off the start of `text`, if they are `rank` deep, of even lengths, and hold
/// many integers and nothing else. Such a table needs no `Datum` for each cell.
std::optional<ir::Value> takeLongTable(std::string_view& text, std::size_t rank);

}  // namespace calque::frontends::data
