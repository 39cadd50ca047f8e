#include "verify/assignments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "ir/candidates.hpp"
#include "ir/traverse.hpp"
#include "ir/validate.hpp"
#include "solve/json.hpp"
#include "support/text.hpp"
#include "verify/pins.hpp"
#include "verify/reflection.hpp"
#include "verify/stated_bounds.hpp"
#include "verify/violation.hpp"

namespace calque::verifying {
namespace {

using ir::Values;

class AssignmentSearch {
 public:
  AssignmentSearch(const ir::Model& model, const Inquiry& inquiry)
      : model_(model), inquiry_(inquiry) {}

  std::vector<Diagnostic> run() {
    const Pins pins = inquiry_.claim != nullptr ? pinsOf(model_, *inquiry_.claim) : Pins();
    ir::Evaluator evaluator(model_);
    if (inquiry_.claim == nullptr) {
      bounds_ = statedBoundsOf(model_);
    } else if (std::optional<Diagnostic> misfit = wrongShape(evaluator)) {
      return {*misfit};
    }
    for (const ir::DeclId id : model_.declarations()) {
      const ir::Decl& decl = model_[id];
      if (decl.role == ir::Role::Variable && model_.types.innermost(decl.type) == ir::floatType) {
        throw Undecided(decl.span, "solvers round floating-point numbers in their own ways");
      }
      if ((decl.isFree() || !listedWithBlanks(model_, decl).empty()) &&
          !addCells(id, evaluator, pins)) {
        return {{.span = decl.span, .message = "'" + decl.name + "' can have no value"}};
      }
    }
    ir::forEachCombination(cells_, {}, [&](const Values& cells) {
      if (inquiry_.shouldStop && inquiry_.shouldStop()) throw Undecided({}, "the time ran out");
      return consider(assignmentOf(cells));
    });
    if (!fault_) return {};
    if (!open_) return {*fault_};
    return {{.span = model_[*open_].span,
             .message = "no value of '" + model_[*open_].name +
                        "', which the solution does not give, completes it"},
            {Severity::Note, fault_->span, "with one such value, " + fault_->message}};
  }

 private:
  struct Variable {
    ir::DeclId id;
    Values indexSets;
    std::size_t cellCount;
  };

  static std::vector<bool> paddingOf(const ir::Decl& decl, ir::Evaluator& evaluator,
                                     const ir::ArrayValue& shape, std::size_t count) {
    std::vector<bool> isPadding(count, decl.where.has_value());
    if (!decl.where) return isPadding;
    evaluator.forEachBinding(ir::cellClauses(decl), [&](bool) {
      Values indices;
      indices.reserve(decl.dimensions.size());
      for (const ir::Dimension& dimension : decl.dimensions)
        indices.push_back(*evaluator.valueOf(dimension.binder));
      isPadding[*shape.offset(indices)] = false;
    });
    return isPadding;
  }

  /// Of the first array that is claimed with other sizes than it has.
  std::optional<Diagnostic> wrongShape(ir::Evaluator& evaluator) const {
    const auto sizesOf = [](const Values& indexSets) {
      std::vector<std::string> sizes;
      for (const ir::Value& set : indexSets) sizes.push_back(std::to_string(set.items().size()));
      return join(sizes, " by ");
    };
    for (std::size_t i = 0; i < model_.view.size(); ++i) {
      const std::optional<ir::Value>& claimed = (*inquiry_.claim)[i];
      const auto* ref = model_[model_.view[i].value].as<ir::Ref>();
      if (!claimed || ref == nullptr || claimed->kind() != ir::Value::Kind::Array) continue;
      const ir::Decl& decl = model_[ref->decl];
      const std::optional<Values> sets = decl.isFree() ? evaluator.indexSetsOf(decl) : std::nullopt;
      const auto isEmpty = [](const ir::Value& set) { return set.items().empty(); };
      // A list without rows does not tell their length.
      if (!sets || (claimed->asArray().cells.empty() && std::ranges::any_of(*sets, isEmpty)))
        continue;
      const std::string given = sizesOf(claimed->asArray().indexSets);
      if (given == sizesOf(*sets)) continue;
      return Diagnostic{.span = decl.span,
                        .message = fmt::format("'{}' has {} elements, but the solution gives {}",
                                               model_.view[i].name, sizesOf(*sets), given)};
    }
    return std::nullopt;
  }

  /// False if the variable can have no value.
  bool addCells(ir::DeclId id, ir::Evaluator& evaluator, const Pins& pins) {
    const std::optional<Values> indexSets = evaluator.indexSetsOf(model_[id]);
    if (!indexSets) return false;
    std::size_t count = 1;
    for (const ir::Value& set : *indexSets) count *= set.items().size();
    variables_.push_back({id, *indexSets, count});
    const std::vector<ir::ExprId> listed = listedWithBlanks(model_, model_[id]);
    if (!listed.empty() && listed.size() != count) return false;
    const Values* all = nullptr;
    const std::vector<bool> isPadding = paddingOf(model_[id], evaluator, {*indexSets}, count);
    for (std::size_t place = 0; place < count; ++place) {
      if (isPadding[place]) {
        const bool isTruth = model_.types.element(model_[id].type) == ir::boolType;
        cells_.push_back(
            &lists_.emplace_back(1, isTruth ? ir::Value::boolean(false) : ir::Value()));
        continue;
      }
      if (!listed.empty() && model_[listed[place]].as(ir::Op::Unknown) == nullptr) {
        const ir::Evaluator::Result given = evaluator.evaluate(listed[place]);
        if (!given) return false;
        cells_.push_back(&lists_.emplace_back(1, *given));
        continue;
      }
      if (const auto pin = pins.find({id, place}); pin != pins.end()) {
        cells_.push_back(&lists_.emplace_back(1, pin->second));
        continue;
      }
      const auto stated = bounds_.find({id, place});
      if (stated != bounds_.end() && stated->second.finite() &&
          stated->second.size() <= Int{ir::mostCandidates}) {
        cells_.push_back(&lists_.emplace_back(
            ir::Value::range(stated->second.low, stated->second.high).items()));
        continue;
      }
      if (all == nullptr)
        all = &lists_.emplace_back(ir::candidatesFor(model_, evaluator, model_[id]));
      if (all->size() > 1 && !open_) open_ = id;
      cells_.push_back(all);
    }
    return all == nullptr || !all->empty();
  }

  ir::Assignment assignmentOf(const Values& cells) const {
    ir::Assignment assignment;
    auto first = cells.begin();
    for (const Variable& variable : variables_) {
      const auto last = first + static_cast<std::ptrdiff_t>(variable.cellCount);
      assignment[variable.id] = variable.indexSets.empty()
                                    ? *first
                                    : ir::Value::array({variable.indexSets, {first, last}});
      first = last;
    }
    return assignment;
  }

  bool consider(const ir::Assignment& assignment) {
    if (inquiry_.claim != nullptr) {
      if (std::optional<Diagnostic> mismatch = mismatchOf(assignment)) {
        if (!fault_) fault_ = std::move(mismatch);
        return true;
      }
    }
    if (ir::isSolution(model_, assignment) &&
        (!model_.search || ir::Evaluator(model_, assignment).holds(*model_.search))) {
      fault_.reset();
      return inquiry_.onSolution(solving::lift(model_, assignment));
    }
    if (inquiry_.claim != nullptr && !std::exchange(isExplained_, true)) {
      fault_ = violationOf(model_, assignment);
    }
    return true;
  }

  /// Where the view differs from the claim.
  std::optional<Diagnostic> mismatchOf(const ir::Assignment& assignment) const {
    ir::Evaluator evaluator(model_, assignment);
    for (std::size_t i = 0; i < model_.view.size(); ++i) {
      const std::optional<ir::Value>& claimed = (*inquiry_.claim)[i];
      if (!claimed) continue;
      const ir::Shown& shown = model_.view[i];
      const ir::Expr& expr = model_[shown.value];
      const ir::Evaluator::Result value = evaluator.evaluate(shown.value);
      const std::string said = solving::inJson(model_, *claimed, expr.type);
      const std::string found = value ? solving::inJson(model_, *value, expr.type) : "undefined";
      if (said == found) continue;
      const auto* ref = expr.as<ir::Ref>();
      return Diagnostic{.span = ref != nullptr ? model_[ref->decl].span : expr.span,
                        .message = fmt::format("'{}' comes to {}, but the solution has {}",
                                               shown.name, found, said)};
    }
    return std::nullopt;
  }

  const ir::Model& model_;
  const Inquiry& inquiry_;
  std::map<Cell, ir::Interval> bounds_;
  std::vector<Variable> variables_;
  std::deque<Values> lists_;
  /// For each cell of each variable, its candidates.
  std::vector<const Values*> cells_;
  /// The first variable that has several.
  std::optional<ir::DeclId> open_;
  std::optional<Diagnostic> fault_;
  /// The fault is one of an assignment that shows what is claimed.
  bool isExplained_ = false;
};

}  // namespace

std::vector<Diagnostic> findAssignments(const ir::Model& model, const Inquiry& inquiry) {
  const std::optional<Span> reading = firstReadingOfBounds(model);
  const std::string gap =
      "the model reads the bounds of variables, which the evaluator cannot know";
  if (reading && inquiry.claim == nullptr) throw Undecided(*reading, gap);
  std::vector<Diagnostic> faults = AssignmentSearch(model, inquiry).run();
  if (!reading || faults.empty()) return faults;
  throw Undecided(faults.front().span, gap + "; with values for bounds, " + faults.front().message);
}

}  // namespace calque::verifying
