#pragma once

#include <string>
#include <vector>

namespace calque::cli {

using Row = std::vector<std::string>;

/// A line for each row, in columns. The last cell of a row may run over the columns after it.
std::string aligned(const std::vector<Row>& rows);

}  // namespace calque::cli
