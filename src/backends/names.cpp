#include "backends/names.hpp"

namespace calque::backends {

std::string NamePool::take(const std::string& wanted) {
  const bool endsInDigit = !wanted.empty() && wanted.back() >= '0' && wanted.back() <= '9';
  std::string name = wanted;
  for (int number = 2; !taken_.insert(name).second; ++number) {
    name = wanted + (endsInDigit ? "_" : "") + std::to_string(number);
  }
  return name;
}

}  // namespace calque::backends
