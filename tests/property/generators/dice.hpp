#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace calque::testing {

/// The distributions of the standard library differ between its implementations.
class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}

  int below(int count) { return static_cast<int>(engine_() % static_cast<std::uint32_t>(count)); }
  int between(int low, int high) { return low + below(high - low + 1); }
  bool oneIn(int count) { return below(count) == 0; }
  template <class Item>
  std::size_t placeIn(const std::vector<Item>& items) {
    return engine_() % items.size();
  }
  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[placeIn(items)];
  }
  std::string word(const std::vector<std::string>& words) { return pick(words); }

 private:
  std::mt19937 engine_;
};

/// Unlike the operands of `+`, the elements of a braced list are evaluated in order.
inline std::string text(std::initializer_list<std::string> parts) {
  std::string joined;
  for (const std::string& part : parts) joined += part;
  return joined;
}

}  // namespace calque::testing
