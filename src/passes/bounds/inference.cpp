#include "passes/bounds/inference.hpp"

#include <algorithm>

#include "passes/bounds/grounding.hpp"
#include "passes/search/content.hpp"

namespace calque::passes {

using namespace ir;

namespace {

std::size_t countFinite(const Bounds& bounds) {
  return static_cast<std::size_t>(std::count_if(
      bounds.begin(), bounds.end(), [](const auto& entry) { return entry.second.finite(); }));
}

Bounds fromConstraints(const Model& model, const std::set<DeclId>& open) {
  Bounds bounds;
  Ranges declared(model);
  for (const DeclId variable : open) bounds[variable] = declared.of(variable);
  // Terms that are not looked into get their bounds from the round before.
  for (std::size_t finite = 0;; finite = countFinite(bounds)) {
    bounds = Grounding(model, bounds).run();
    if (countFinite(bounds) == finite || countFinite(bounds) == open.size()) return bounds;
  }
}

}  // namespace

Bounds inferBounds(const Model& model, const std::set<DeclId>& open) {
  Bounds bounds = fromConstraints(model, open);
  if (!model.search || countFinite(bounds) == open.size()) return bounds;
  // A search sees the domains, so it gives only the ends that nothing else does.
  Model whole = model;
  whole.items.push_back({Constraint{consequenceOf(whole, *model.search)}});
  for (const auto& [variable, values] : fromConstraints(whole, open)) {
    Interval& own = bounds.at(variable);
    if (own.low == -Interval::infinity) own.low = values.low;
    if (own.high == Interval::infinity) own.high = values.high;
  }
  return bounds;
}

}  // namespace calque::passes
