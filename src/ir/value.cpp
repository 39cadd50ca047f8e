#include "ir/value.hpp"

#include <algorithm>
#include <bit>

namespace calque::ir {

Value Value::real(double value) { return {Kind::Float, std::bit_cast<Int>(value), nullptr}; }

Value Value::string(std::string value) {
  return {Kind::String, 0, std::make_shared<const std::string>(std::move(value))};
}

Value Value::tuple(std::vector<Value> components) {
  return {Kind::Tuple, 0, std::make_shared<const std::vector<Value>>(std::move(components))};
}

Value Value::set(std::vector<Value> members) {
  if (!std::is_sorted(members.begin(), members.end())) std::sort(members.begin(), members.end());
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return {Kind::Set, 0, std::make_shared<const std::vector<Value>>(std::move(members))};
}

Value Value::range(Int low, Int high) {
  std::vector<Value> members;
  for (Int member = low; member < high; ++member) members.push_back(integer(member));
  if (low <= high) members.push_back(integer(high));
  return set(std::move(members));
}

Value Value::array(ArrayValue value) {
  return {Kind::Array, 0, std::make_shared<const ArrayValue>(std::move(value))};
}

double Value::asReal() const { return std::bit_cast<double>(number_); }

const std::string& Value::asString() const {
  return *static_cast<const std::string*>(payload_.get());
}

const ArrayValue& Value::asArray() const { return *static_cast<const ArrayValue*>(payload_.get()); }

const std::vector<Value>& Value::items() const {
  return *static_cast<const std::vector<Value>*>(payload_.get());
}

std::span<const Value> Value::components() const {
  return kind_ == Kind::Tuple ? std::span<const Value>(items()) : std::span<const Value>(this, 1);
}

std::optional<std::size_t> Value::find(const Value& member) const {
  const std::vector<Value>& members = items();
  const auto found = std::lower_bound(members.begin(), members.end(), member);
  if (found == members.end() || *found != member) return std::nullopt;
  return static_cast<std::size_t>(found - members.begin());
}

std::strong_ordering Value::operator<=>(const Value& other) const {
  if (kind_ != other.kind_) return kind_ <=> other.kind_;
  switch (kind_) {
    case Kind::Absent:
    case Kind::Bool:
    case Kind::Int: return number_ <=> other.number_;
    case Kind::Float:
      if (asReal() == other.asReal()) return std::strong_ordering::equal;
      return asReal() < other.asReal() ? std::strong_ordering::less : std::strong_ordering::greater;
    case Kind::String: return asString() <=> other.asString();
    case Kind::Tuple:
    case Kind::Set: return items() <=> other.items();
    case Kind::Array:
      return std::tie(asArray().indexSets, asArray().cells) <=>
             std::tie(other.asArray().indexSets, other.asArray().cells);
  }
  return std::strong_ordering::equal;
}

std::optional<std::size_t> ArrayValue::offset(std::span<const Value> indices) const {
  std::size_t cell = 0;
  for (std::size_t dimension = 0; dimension < indexSets.size(); ++dimension) {
    cell *= indexSets[dimension].items().size();
    if (dimension >= indices.size()) continue;
    const std::optional<std::size_t> place = indexSets[dimension].find(indices[dimension]);
    if (!place) return std::nullopt;
    cell += *place;
  }
  return cell;
}

std::vector<Value> ArrayValue::indicesAt(std::size_t cell) const {
  std::vector<Value> indices(indexSets.size());
  for (std::size_t dimension = indexSets.size(); dimension-- > 0;) {
    const std::vector<Value>& members = indexSets[dimension].items();
    indices[dimension] = members[cell % members.size()];
    cell /= members.size();
  }
  return indices;
}

Value tupleOrSingle(std::span<const Value> components) {
  if (components.size() == 1) return components.front();
  return Value::tuple({components.begin(), components.end()});
}

}  // namespace calque::ir
