#include "frontends/data/dzn_arrays.hpp"

#include "frontends/data/dzn_scanner.hpp"

namespace calque::frontends::data {
namespace {

class Packer {
 public:
  Packer(const Sources& sources, Span span) : scanner_(sources, span), begin_(span.begin) {}

  std::optional<PackedArray> read(std::vector<ir::Value> wanted) && {
    std::vector<ir::Value> indexSets;
    if (scanner_.take("[|")) {
      Int rows = 0;
      std::size_t width = 0;
      do {
        if (!row()) return std::nullopt;
        if (++rows == 1) width = cells_.size();
        if (cells_.size() != width * static_cast<std::size_t>(rows)) return std::nullopt;
        if (scanner_.take("|]")) break;
        if (!scanner_.take("|")) return std::nullopt;
      } while (!scanner_.take("|]"));
      indexSets = {ir::Value::range(1, rows), ir::Value::range(1, static_cast<Int>(width))};
    } else if (scanner_.take("[") && row() && scanner_.take("]")) {
      indexSets = {ir::Value::range(1, std::ssize(cells_))};
    } else {
      return std::nullopt;
    }
    if (result_.kind == Kind::Absent) return std::nullopt;
    if (!wanted.empty()) {
      if (ir::cellCountOf(wanted) != std::ssize(cells_)) return std::nullopt;
      indexSets = std::move(wanted);
    }
    if (result_.kind == Kind::Float) {
      for (ir::Value& each : cells_) {
        if (each.kind() == Kind::Int) each = ir::Value::real(static_cast<double>(each.asInt()));
      }
    }
    result_.value = ir::Value::array({std::move(indexSets), std::move(cells_)});
    result_.span = scanner_.since(begin_);
    return std::move(result_);
  }

 private:
  using Kind = ir::Value::Kind;
  /// From here on, room is made for all at once: growing by steps would need twice the memory.
  static constexpr std::size_t manyCells = 4096;

  bool row() {
    do {
      std::optional<ir::Value> value = cell();
      if (!value || !fits(value->kind())) return false;
      cells_.push_back(std::move(*value));
      if (cells_.size() == manyCells) cells_.reserve(manyCells + scanner_.separatorsLeft());
    } while (scanner_.take(",") && scanner_.peek() != ']' && scanner_.peek() != '|');
    return true;
  }

  bool fits(Kind kind) {
    const auto isNumber = [](Kind each) { return each == Kind::Int || each == Kind::Float; };
    result_.hasAbsent = result_.hasAbsent || kind == Kind::Absent;
    if (kind == Kind::Absent || kind == result_.kind) return true;
    if (result_.kind != Kind::Absent && !(isNumber(kind) && isNumber(result_.kind))) return false;
    result_.kind = result_.kind == Kind::Absent ? kind : Kind::Float;
    return true;
  }

  std::optional<ir::Value> cell() {
    constexpr Int longestListedRange = 10'000;
    if (scanner_.take("{")) {
      std::vector<ir::Value> members;
      while (!scanner_.take("}")) {
        const std::optional<Int> member = scanner_.integer();
        if (!member || (!scanner_.take(",") && scanner_.peek() != '}')) return std::nullopt;
        members.push_back(ir::Value::integer(*member));
      }
      return ir::Value::set(std::move(members));
    }
    std::optional<ir::Value> value = scanner_.scalar();
    if (!value || value->kind() != Kind::Int || !scanner_.take("..")) return value;
    const std::optional<Int> high = scanner_.integer();
    if (!high || checkedSubtract(*high, value->asInt()).value_or(INT64_MAX) > longestListedRange) {
      return std::nullopt;
    }
    return ir::Value::range(value->asInt(), *high);
  }

  DznScanner scanner_;
  std::uint32_t begin_;
  std::vector<ir::Value> cells_;
  PackedArray result_;
};

}  // namespace

std::optional<PackedArray> packedArrayAt(const Sources& sources, Span span,
                                         std::vector<ir::Value> indexSets) {
  return Packer(sources, span).read(std::move(indexSets));
}

}  // namespace calque::frontends::data
