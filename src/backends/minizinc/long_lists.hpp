// Lists of very many integers, which are laid out without a `Doc` for each.
#pragma once

#include <functional>
#include <string_view>

#include "ir/model.hpp"
#include "support/layout.hpp"

namespace calque::backends::minizinc {

bool isLongList(const ir::ArrayValue& array, ir::TypeId cell);

/// Calls `write` with each line of the cells. A row of a table starts a line.
void forEachLineOf(const ir::ArrayValue& array, const std::function<void(std::string_view)>& write);

/// At least the bytes of those lines, indented and ended.
std::size_t roomForLinesOf(const ir::ArrayValue& array);

/// Those lines in brackets.
Doc longList(const ir::ArrayValue& array);

}  // namespace calque::backends::minizinc
