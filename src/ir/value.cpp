#include "ir/value.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>

namespace calque::ir {
namespace {

/// The items of a tuple or a set.
class Items {
 public:
  explicit Items(std::vector<Value> items) : list_(std::move(items)), size_(list_.size()) {}
  Items(Int first, std::size_t size) : size_(size), first_(first) {}

  std::size_t size() const { return size_; }
  /// Set if they are consecutive integers, which are listed only on demand.
  std::optional<Int> first() const { return first_; }

  const std::vector<Value>& list() const {
    if (first_) std::call_once(isListed_, [&] { list_ = integersFrom(*first_, size_); });
    return list_;
  }

  static std::vector<Value> integersFrom(Int first, std::size_t size) {
    std::vector<Value> integers;
    integers.reserve(size);
    for (std::size_t i = 0; i < size; ++i) {
      integers.push_back(Value::integer(first + static_cast<Int>(i)));
    }
    return integers;
  }

 private:
  mutable std::vector<Value> list_;
  std::size_t size_;
  std::optional<Int> first_;
  mutable std::once_flag isListed_;
};

std::size_t stepsBetween(Int low, Int high) {
  return static_cast<std::size_t>(high) - static_cast<std::size_t>(low);
}

std::strong_ordering compared(const Items& a, const Items& b) {
  if (&a == &b) return std::strong_ordering::equal;
  if (!a.first() || !b.first()) return a.list() <=> b.list();
  return std::pair(*a.first(), a.size()) <=> std::pair(*b.first(), b.size());
}

}  // namespace

struct Value::Payload {
  virtual ~Payload() = default;
  mutable std::atomic<std::size_t> owners = 1;
};

template <class Held>
struct Value::Holder final : Payload {
  template <class... Arguments>
  explicit Holder(Arguments... arguments) : held(std::move(arguments)...) {}
  Held held;
};

template <class Held>
const Held& Value::held() const {
  return static_cast<const Holder<Held>*>(content_.payload)->held;
}

void Value::retain() const { content_.payload->owners.fetch_add(1, std::memory_order_relaxed); }

void Value::release() const {
  if (content_.payload->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) {
    delete content_.payload;
  }
}

Value Value::real(double value) { return {Kind::Float, {.number = std::bit_cast<Int>(value)}}; }

Value Value::string(std::string value) {
  return {Kind::String, {.payload = new Holder<std::string>(std::move(value))}};
}

Value Value::tuple(std::vector<Value> components) {
  return {Kind::Tuple, {.payload = new Holder<Items>(std::move(components))}};
}

Value Value::set(std::vector<Value> members) {
  if (!std::is_sorted(members.begin(), members.end())) std::sort(members.begin(), members.end());
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return {Kind::Set, {.payload = new Holder<Items>(std::move(members))}};
}

Value Value::range(Int low, Int high) {
  constexpr std::size_t longestListed = 32;
  const std::size_t size = low > high ? 0 : stepsBetween(low, high) + 1;
  return {Kind::Set,
          {.payload = size > longestListed ? new Holder<Items>(low, size)
                                           : new Holder<Items>(Items::integersFrom(low, size))}};
}

Value Value::array(ArrayValue value) {
  return {Kind::Array, {.payload = new Holder<ArrayValue>(std::move(value))}};
}

double Value::asReal() const { return std::bit_cast<double>(asInt()); }

const std::string& Value::asString() const { return held<std::string>(); }

const ArrayValue& Value::asArray() const { return held<ArrayValue>(); }

const std::vector<Value>& Value::items() const { return held<Items>().list(); }

std::size_t Value::size() const { return held<Items>().size(); }

Value Value::item(std::size_t place) const {
  const std::optional<Int> first = held<Items>().first();
  return first ? integer(*first + static_cast<Int>(place)) : items()[place];
}

std::span<const Value> Value::components() const {
  return kind_ == Kind::Tuple ? std::span<const Value>(items()) : std::span<const Value>(this, 1);
}

std::optional<std::size_t> Value::find(const Value& member) const {
  if (const std::optional<Int> first = held<Items>().first()) {
    const std::size_t place = stepsBetween(*first, member.asInt());
    return member.kind_ == Kind::Int && place < size() ? std::optional(place) : std::nullopt;
  }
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
    case Kind::Int: return content_.number <=> other.content_.number;
    case Kind::Float:
      if (asReal() == other.asReal()) return std::strong_ordering::equal;
      return asReal() < other.asReal() ? std::strong_ordering::less : std::strong_ordering::greater;
    case Kind::String: return asString() <=> other.asString();
    case Kind::Tuple:
    case Kind::Set: return compared(held<Items>(), other.held<Items>());
    case Kind::Array:
      if (content_.payload == other.content_.payload) return std::strong_ordering::equal;
      return std::tie(asArray().indexSets, asArray().cells) <=>
             std::tie(other.asArray().indexSets, other.asArray().cells);
  }
  return std::strong_ordering::equal;
}

std::optional<std::size_t> ArrayValue::offset(std::span<const Value> indices) const {
  std::size_t cell = 0;
  for (std::size_t dimension = 0; dimension < indexSets.size(); ++dimension) {
    cell *= indexSets[dimension].size();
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
    const Value& members = indexSets[dimension];
    indices[dimension] = members.item(cell % members.size());
    cell /= members.size();
  }
  return indices;
}

Int cellCountOf(const std::vector<Value>& indexSets) {
  Int count = 1;
  for (const Value& set : indexSets) {
    count = checkedMultiply(count, static_cast<Int>(set.size())).value_or(INT64_MAX);
  }
  return count;
}

Value tupleOrSingle(std::span<const Value> components) {
  if (components.size() == 1) return components.front();
  return Value::tuple({components.begin(), components.end()});
}

}  // namespace calque::ir
