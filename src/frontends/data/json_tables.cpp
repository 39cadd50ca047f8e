#include "frontends/data/json_tables.hpp"

#include <algorithm>
#include <charconv>

namespace calque::frontends::data {
namespace {

/// In a shorter table, it matters more that an error can point at a cell.
constexpr std::size_t fewestTableCells = 4096;

class TableScanner {
 public:
  TableScanner(std::string_view text, std::size_t rank) : rest_(text), lengths_(rank) {}

  std::optional<ir::Value> read(std::string_view& rest) && {
    if (!list(0) || table_.cells.size() < fewestTableCells) return std::nullopt;
    for (const Int length : lengths_) table_.indexSets.push_back(ir::Value::range(1, length));
    rest = rest_;
    return ir::Value::array(std::move(table_));
  }

 private:
  void skipBlanks() {
    while (rest_.starts_with(' ') || rest_.starts_with('\n') || rest_.starts_with('\t')) {
      rest_.remove_prefix(1);
    }
  }

  bool take(char symbol) {
    skipBlanks();
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool list(std::size_t dimension) {
    if (!take('[')) return false;
    Int length = 0;
    do {
      if (!(dimension + 1 < lengths_.size() ? list(dimension + 1) : integer())) return false;
      ++length;
    } while (take(','));
    if (lengths_[dimension] == 0) lengths_[dimension] = length;
    return length == lengths_[dimension] && take(']');
  }

  bool integer() {
    skipBlanks();
    Int value = 0;
    const auto [end, error] = std::from_chars(rest_.begin(), rest_.end(), value);
    if (error != std::errc()) return false;
    const char* firstDigit = rest_.begin() + (rest_.front() == '-' ? 1 : 0);
    if (*firstDigit == '0' && end > firstDigit + 1) return false;
    rest_ = {end, rest_.end()};
    table_.cells.push_back(ir::Value::integer(value));
    if (table_.cells.size() == fewestTableCells) makeRoom();
    return true;
  }

  /// For all cells up to the next key: growing by steps would need twice the memory.
  void makeRoom() {
    const std::string_view inside = rest_.substr(0, rest_.find('"'));
    const auto commas = static_cast<std::size_t>(std::count(inside.begin(), inside.end(), ','));
    table_.cells.reserve(table_.cells.size() + commas);
  }

  std::string_view rest_;
  std::vector<Int> lengths_;
  ir::ArrayValue table_;
};

}  // namespace

std::optional<ir::Value> takeLongTable(std::string_view& text, std::size_t rank) {
  return TableScanner(text, rank).read(text);
}

}  // namespace calque::frontends::data
