#include "backends/minizinc/long_lists.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace calque::backends::minizinc {

bool isLongList(const ir::ArrayValue& array, ir::TypeId cell) {
  constexpr std::size_t fewestCells = 10'000;
  return cell == ir::intType && array.cells.size() >= fewestCells;
}

void forEachLineOf(const ir::ArrayValue& array,
                   const std::function<void(std::string_view)>& write) {
  constexpr std::ptrdiff_t fullLine = 90;
  const std::size_t rowLength = array.indexSets.back().size();
  std::array<char, 2 * fullLine> line{};
  char* end = line.data();
  std::size_t leftInRow = rowLength;
  for (const ir::Value& cell : array.cells) {
    if (end != line.data()) *end++ = ' ';
    end = std::to_chars(end, line.data() + line.size(), cell.asInt()).ptr;
    if (&cell != &array.cells.back()) *end++ = ',';
    if (--leftInRow > 0 && end - line.data() < fullLine) continue;
    write({line.data(), end});
    end = line.data();
    if (leftInRow == 0) leftInRow = rowLength;
  }
}

std::size_t roomForLinesOf(const ir::ArrayValue& array) {
  Int low = 0;
  Int high = 0;
  for (const ir::Value& cell : array.cells) {
    low = std::min(low, cell.asInt());
    high = std::max(high, cell.asInt());
  }
  const std::size_t widest = std::max(std::to_string(low).size(), std::to_string(high).size());
  return array.cells.size() * (widest + std::string_view("  ,\n").size());
}

Doc longList(const ir::ArrayValue& array) {
  const Doc lineEnd = Doc::hardLine();
  std::vector<Doc> lines;
  forEachLineOf(array, [&](std::string_view line) { lines.emplace_back(std::string(line)); });
  return "[" + Doc::nest(2, lineEnd + Doc::join(lines, lineEnd)) + lineEnd + "]";
}

}  // namespace calque::backends::minizinc
