// Puts global constraints in the place of the patterns that spell them out.
#include <set>
#include <utility>

#include "passes/common/imposed.hpp"
#include "passes/common/items.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/modeller/patterns.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class Globals {
 public:
  Globals(Model& model, const PassOptions& options) : m_(model, options), model_(model) {}

  void run() {
    if (m_.natives.has(Natives::Global::Inverse)) findUndoings();
    for (Item& item : std::exchange(model_.items, {})) {
      const std::size_t first = model_.items.size();
      if (auto* constraint = std::get_if<Constraint>(&item.content)) {
        constraint->condition = replaceImposed(
            model_, constraint->condition,
            [&](const Context& context, ExprId formula) { return recognised(context, formula); });
        if (model_.is(constraint->condition, true) && item.comments.empty()) continue;
      }
      appendUnderComments(model_, first, std::move(item));
    }
  }

 private:
  void findUndoings() {
    for (const Item& item : model_.items) {
      const auto* constraint = std::get_if<Constraint>(&item.content);
      if (constraint == nullptr) continue;
      replaceImposed(model_, constraint->condition, [&](const Context& context, ExprId formula) {
        if (const auto arrays = undoingOf(m_, context, formula)) undoings_.insert(*arrays);
        return std::nullopt;
      });
    }
  }

  std::optional<ExprId> recognised(const Context& context, ExprId formula) {
    if (context.empty() || model_[formula].isFixed()) return std::nullopt;
    if (auto global = asCounts(m_, context, formula)) return global;
    if (auto global = asAllDifferent(m_, context, formula)) return global;
    if (auto global = asLexOrder(m_, context, formula)) return global;
    if (auto global = asInverse(m_, context, formula)) return global;
    return undoings_.empty() ? std::nullopt : asMutualUndoing(context, formula);
  }

  /// Undoing goes both ways if the model says so, or if the two have one set of arguments.
  std::optional<ExprId> asMutualUndoing(const Context& context, ExprId formula) {
    const std::optional<Undoing> arrays = undoingOf(m_, context, formula);
    if (!arrays) return std::nullopt;
    const auto [f, g] = *arrays;
    if (!undoings_.contains({g, f}) &&
        !isSameSet(model_, model_[f].dimensions[0].set, model_[g].dimensions[0].set)) {
      return std::nullopt;
    }
    if (!inverses_.insert(std::minmax(f, g)).second) return m_.at(formula).boolean(true);
    return asInverse(m_, *arrays, model_[formula].span);
  }

  Modeller m_;
  Model& model_;
  std::set<Undoing> undoings_;
  std::set<Undoing> inverses_;
};

void recogniseGlobals(Model& model, const PassOptions& options) {
  // A search tree may read the domains, which other propagators would change.
  if (!model.search) Globals(model, options).run();
}

}  // namespace

const Pass& globalsPass() {
  static const Pass pass{
      "globals", {Feature::Undefinedness, Feature::Relations}, {}, recogniseGlobals};
  return pass;
}

}  // namespace calque::passes
