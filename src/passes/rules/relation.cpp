#include "passes/rules/relation.hpp"

#include <algorithm>

namespace calque::passes::rules {

bool Relation::hasOnlyFacts() const {
  return std::find(facts_.begin(), facts_.end(), false) == facts_.end();
}

std::uint32_t Relation::add(std::span<const Symbol> leaves, bool isFact) {
  const std::uint32_t row = rows_.insert(leaves);
  if (row == facts_.size()) facts_.push_back(false);
  if (isFact) facts_[row] = true;
  return row;
}

Relation::Index& Relation::indexOn(const std::vector<std::size_t>& columns) {
  return indices_.try_emplace(columns, Index{columns, TupleSet(columns.size())}).first->second;
}

const std::vector<std::uint32_t>* Relation::lookUp(Index& index,
                                                   std::span<const Symbol> key) const {
  for (Symbols ofRow; index.rowsSeen < rows_.size(); ++index.rowsSeen) {
    ofRow.clear();
    for (const std::size_t column : index.columns) ofRow.push_back(rows_[index.rowsSeen][column]);
    const std::uint32_t number = index.keys.insert(ofRow);
    if (number == index.rowsByKey.size()) index.rowsByKey.emplace_back();
    index.rowsByKey[number].push_back(index.rowsSeen);
  }
  const std::optional<std::uint32_t> number = index.keys.find(key);
  return number ? &index.rowsByKey[*number] : nullptr;
}

}  // namespace calque::passes::rules
