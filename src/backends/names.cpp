#include "backends/names.hpp"

namespace calque::backends {

std::string NamePool::take(const std::string& wanted) {
  const bool endsInDigit = !wanted.empty() && wanted.back() >= '0' && wanted.back() <= '9';
  std::string name = wanted;
  if (taken_.insert(name).second) return name;
  int& number = nextNumbers_.try_emplace(wanted, 2).first->second;
  do {
    name = wanted + (endsInDigit ? "_" : "") + std::to_string(number++);
  } while (!taken_.insert(name).second);
  return name;
}

void NamePool::release(const std::string& name) {
  taken_.erase(name);
  std::string stem = name;
  while (!stem.empty() && stem.back() >= '0' && stem.back() <= '9') stem.pop_back();
  nextNumbers_.erase(stem);
  if (stem.ends_with('_')) nextNumbers_.erase(stem.substr(0, stem.size() - 1));
}

}  // namespace calque::backends
