#pragma once

#include <vector>

namespace calque {

template <class Element>
std::vector<Element> joined(std::vector<Element> first, const std::vector<Element>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace calque
