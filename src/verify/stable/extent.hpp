#pragma once

#include <map>
#include <memory>
#include <vector>

#include "ir/value.hpp"

namespace calque::verifying {

/// The true values of one record. Copies share their indices.
class Extent {
 public:
  explicit Extent(ir::Value set) : set_(std::move(set)) {}

  const ir::Value& set() const { return set_; }
  bool has(const ir::Value& atom) const { return set_.find(atom).has_value(); }

  /// Those whose attribute number `place`, from 0, is `value`.
  const std::vector<ir::Value>& with(std::size_t place, const ir::Value& value) const {
    const auto [index, isNew] = indices_->try_emplace(place);
    if (isNew) {
      for (const ir::Value& atom : set_.items()) {
        index->second[atom.items()[place + 1]].push_back(atom);
      }
    }
    return index->second[value];
  }

 private:
  using Indices = std::map<std::size_t, std::map<ir::Value, std::vector<ir::Value>>>;

  ir::Value set_;
  std::shared_ptr<Indices> indices_ = std::make_shared<Indices>();
};

/// One extent for each record.
using Interpretation = std::vector<Extent>;

/// The number of the record of which `atom` is a value.
inline std::size_t recordNumberOf(const ir::Value& atom) {
  return static_cast<std::size_t>(atom.items().front().asInt());
}

}  // namespace calque::verifying
