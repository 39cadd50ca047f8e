#include "passes/bounds/cases.hpp"

namespace calque::passes {

CaseBounds inBothCases(CaseBounds a, const CaseBounds& b) {
  if (!a || !b) return std::nullopt;
  for (const auto& [unknown, values] : *b) (*a)[unknown] = intersection((*a)[unknown], values);
  return a;
}

CaseBounds inEitherCase(const CaseBounds& a, const CaseBounds& b) {
  if (!a || !b) return a ? a : b;
  CaseBounds common(std::in_place);
  for (const auto& [unknown, values] : *a) {
    if (const auto other = b->find(unknown); other != b->end())
      common->emplace(unknown, hull(values, other->second));
  }
  return common;
}

}  // namespace calque::passes
