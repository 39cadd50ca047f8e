#include "passes/rules/extents.hpp"

#include <algorithm>

#include "ir/program.hpp"
#include "passes/rules/spread.hpp"
#include "support/limits.hpp"

namespace calque::passes::rules {
namespace {

/// What a column can hold, as long as nothing has overflowed.
constexpr Spread anyValue{INT32_MIN, INT32_MAX, Spread::far};

/// Rounds of a recursion after which a bound that still moves is given up.
constexpr int patience = 8;

/// Each end of `grown` that has moved from `old` goes all the way.
void widen(Spread& grown, const Spread& old) {
  if (old.hasIntegers() && grown.low < old.low) grown.low = anyValue.low;
  if (old.hasIntegers() && grown.high > old.high) grown.high = anyValue.high;
  if (old.depth > 0 && grown.depth > old.depth) grown.depth = anyValue.depth;
}

class ExtentFinder {
 public:
  explicit ExtentFinder(const ir::Model& model) : model_(model), tasks_(tasksOf(model, symbols_)) {
    for (const ir::Record& record : model.records) {
      const ir::TypeId type = model.types.element(model[record.relation].type);
      Extent& extent = facts_.emplace_back(Extent{std::vector<Spread>(leafCount(model, type))});
      extent.rows = std::ssize(record.facts.items());
      for (const ir::Value& fact : record.facts.items()) {
        Spread* column = extent.columns.data();
        forEachLeaf(model, fact, type,
                    [&](const ir::Value& leaf) { column++->include(Spread::of(leaf)); });
      }
    }
    extents_ = facts_;
  }

  bool run() {
    for (const Layer& layer : layersOf(model_, tasks_)) {
      if (!layer.stratum.isRecursive) {
        adopt(layer, derived(layer));
      } else if (!settle(layer) || !endsSoon(layer)) {
        return false;
      }
    }
    return std::all_of(tasks_.begin(), tasks_.end(),
                       [&](const Task& task) { return forecastOf(task, extents_, symbols_).fits; });
  }

 private:
  using Extents = std::map<ir::RecordId, Extent>;

  /// The facts of the layer's records, and what one round of its tasks makes of the extents.
  Extents derived(const Layer& layer) const {
    Extents next;
    for (const ir::RecordId id : layer.stratum.records) next.emplace(id, facts_[indexOf(id)]);
    for (const Task* task : layer.tasks) {
      Extent heads = forecastOf(*task, extents_, symbols_).outputs;
      for (Spread& column : heads.columns) column.restrictTo(anyValue);
      // Counting a recursion's rows round by round would not end.
      if (layer.stratum.isRecursive && heads.rows > 0) heads.rows = many;
      next.at(task->record).include(heads);
    }
    return next;
  }

  /// Whether that changes one.
  bool adopt(const Layer& layer, Extents next) {
    bool changes = false;
    for (const ir::RecordId id : layer.stratum.records) {
      changes = changes || next.at(id) != extents_[indexOf(id)];
      extents_[indexOf(id)] = std::move(next.at(id));
    }
    return changes;
  }

  /// The extents together with what they derive.
  Extents grown(const Layer& layer, bool widens) const {
    Extents next = derived(layer);
    for (auto& [id, extent] : next) {
      const Extent& old = extents_[indexOf(id)];
      extent.rows = std::max(extent.rows, old.rows);
      for (std::size_t i = 0; i < old.columns.size(); ++i) {
        extent.columns[i].include(old.columns[i]);
        if (widens) widen(extent.columns[i], old.columns[i]);
      }
    }
    return next;
  }

  /// Whether it finds extents that hold all that they derive. It overshoots, and then lets the
  /// comparisons of the rules pull the bounds back in.
  bool settle(const Layer& layer) {
    for (int round = 0; adopt(layer, grown(layer, round >= patience)); ++round) {
      if (round == 4 * patience) return false;
    }
    for (int round = 0; round < patience && adopt(layer, derived(layer));) ++round;
    return !adopt(layer, grown(layer, false));
  }

  /// Counting up to 2^31 ends, but is most likely a mistake.
  bool endsSoon(const Layer& layer) const {
    const auto isNarrow = [](const Spread& column) {
      return column.depth < anyValue.depth &&
             column.width() <= std::min(static_cast<Int>(limits().grounding), many - 1);
    };
    return std::all_of(layer.tasks.begin(), layer.tasks.end(), [&](const Task* task) {
      const std::vector<Spread>& columns = extents_[indexOf(task->record)].columns;
      return !invents(*task) || std::all_of(columns.begin(), columns.end(), isNarrow);
    });
  }

  const ir::Model& model_;
  SymbolTable symbols_;
  std::vector<Task> tasks_;
  // By record.
  std::vector<Extent> facts_;
  std::vector<Extent> extents_;
};

}  // namespace

bool staysInBounds(const ir::Model& model) { return ExtentFinder(model).run(); }

}  // namespace calque::passes::rules
