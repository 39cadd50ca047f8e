#include "passes/rules/symbols.hpp"

#include <algorithm>

#include "support/hash.hpp"

namespace calque::passes::rules {
namespace {

constexpr Symbol firstInterned = Symbol{1} << 32U;

}  // namespace

std::size_t TupleSet::bucketOf(std::span<const Symbol> tuple) const {
  std::uint64_t hash = 0;
  for (const Symbol symbol : tuple) hash = hashWith(hash, symbol);
  const std::size_t mask = buckets_.size() - 1;
  std::size_t bucket = hash & mask;
  const auto isAt = [&](std::uint32_t number) {
    // With a predicate, short tuples are compared without a call of `memcmp`.
    return std::equal(tuple.begin(), tuple.end(), (*this)[number].begin(), std::equal_to<>());
  };
  while (buckets_[bucket] != vacant && !isAt(buckets_[bucket])) bucket = (bucket + 1) & mask;
  return bucket;
}

std::optional<std::uint32_t> TupleSet::find(std::span<const Symbol> tuple) const {
  const std::uint32_t number = buckets_[bucketOf(tuple)];
  return number == vacant ? std::nullopt : std::optional(number);
}

std::uint32_t TupleSet::insert(std::span<const Symbol> tuple) {
  std::uint32_t& bucket = buckets_[bucketOf(tuple)];
  if (bucket != vacant) return bucket;
  bucket = size_++;
  cells_.insert(cells_.end(), tuple.begin(), tuple.end());
  if (size_ > buckets_.size() / 2) {
    buckets_.assign(buckets_.size() * 4, vacant);
    for (std::uint32_t number = 0; number < size_; ++number) {
      buckets_[bucketOf((*this)[number])] = number;
    }
  }
  return size_ - 1;
}

const SymbolTable::Entry& SymbolTable::entryOf(Symbol symbol) const {
  return entries_[static_cast<std::size_t>(symbol - firstInterned)];
}

Symbol SymbolTable::add(Entry entry) {
  entries_.push_back(std::move(entry));
  return firstInterned + std::ssize(entries_) - 1;
}

Symbol SymbolTable::intern(const ir::Value& value) {
  if (value.kind() == ir::Value::Kind::Int) return value.asInt();
  if (value.kind() == ir::Value::Kind::String) {
    const auto [known, isNew] = strings_.try_emplace(value.asString());
    if (isNew) known->second = add({value});
    return known->second;
  }
  Symbols parts;
  for (const ir::Value& part : value.items()) parts.push_back(intern(part));
  return record(parts);
}

Symbol SymbolTable::record(const Symbols& parts) {
  auto known = records_.find(parts.front());
  if (known == records_.end()) {
    known = records_.emplace(parts.front(), RecordsOfType{TupleSet(parts.size())}).first;
  }
  RecordsOfType& ofType = known->second;
  const std::uint32_t number = ofType.parts.insert(parts);
  if (number == ofType.symbols.size()) {
    std::vector<ir::Value> values;
    std::size_t depth = 0;
    for (const Symbol part : parts) {
      values.push_back(valueOf(part));
      depth = std::max(depth, depthOf(part) + 1);
    }
    ofType.symbols.push_back(add({ir::Value::tuple(std::move(values)), parts, depth}));
  }
  return ofType.symbols[number];
}

ir::Value SymbolTable::valueOf(Symbol symbol) const {
  return isInteger(symbol) ? ir::Value::integer(symbol) : entryOf(symbol).value;
}

std::span<const Symbol> SymbolTable::partsOf(Symbol symbol) const {
  if (isInteger(symbol)) return {};
  return entryOf(symbol).parts;
}

std::size_t SymbolTable::depthOf(Symbol symbol) const {
  return isInteger(symbol) ? 0 : entryOf(symbol).depth;
}

bool SymbolTable::compare(ir::Op op, Symbol left, Symbol right) const {
  const bool numbersTell = left == right || isInteger(left) || isInteger(right) ||
                           op == ir::Op::Equal || op == ir::Op::NotEqual;
  return holds(op, numbersTell ? left <=> right : entryOf(left).value <=> entryOf(right).value);
}

bool holds(ir::Op op, std::strong_ordering order) {
  switch (op) {
    case ir::Op::Equal: return std::is_eq(order);
    case ir::Op::NotEqual: return std::is_neq(order);
    case ir::Op::Less: return std::is_lt(order);
    case ir::Op::LessEqual: return std::is_lteq(order);
    case ir::Op::Greater: return std::is_gt(order);
    default: return std::is_gteq(order);
  }
}

}  // namespace calque::passes::rules
