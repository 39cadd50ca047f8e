#include "passes/bounds/inference.hpp"

#include <algorithm>
#include <unordered_set>

#include "ir/bounds/ranges.hpp"
#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "passes/bounds/propagation.hpp"
#include "passes/search/content.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes {

using namespace ir;

namespace {

using Bounds = std::map<DeclId, Interval>;
using TermId = Propagation::TermId;

Interval allowedDifference(Op comparison) {
  switch (comparison) {
    case Op::Equal: return Interval::point(0);
    case Op::Less: return {.high = -1};
    case Op::LessEqual: return {.high = 0};
    case Op::Greater: return {.low = 1};
    case Op::GreaterEqual: return {.low = 0};
    default: return {};
  }
}

/// One round: grounds the constraints on the open variables, and propagates.
class Grounding {
 public:
  Grounding(const Model& model, const Bounds& bounds)
      : model_(model), bounds_(bounds), ranges_(model, bounds), evaluator_(model) {
    forEachNode(model, rootsOf(model), [&](ExprId id) {
      const auto* ref = model[id].as<Ref>();
      bool isOpen = ref != nullptr && bounds.contains(ref->decl);
      forEachChild(model[id].node,
                   [&](ExprId child) { isOpen = isOpen || mentionsOpen_.contains(child); });
      if (isOpen) mentionsOpen_.insert(id);
    });
  }

  Bounds run() {
    for (const Item& item : model_.items) {
      if (const auto* constraint = std::get_if<Constraint>(&item.content))
        impose(constraint->condition);
    }
    const bool feasible = propagation_.run();
    Bounds found = bounds_;
    // If there is no solution, or no cell, any bounds will do.
    for (auto& [variable, values] : found)
      values = feasible ? covering(variable) : Interval::none();
    return found;
  }

 private:
  /// Runs `work`, unless it needs what is not known: data, or the extent of a variable set.
  template <class Work>
  static bool attempt(const Work& work) {
    try {
      work();
      return true;
    } catch (const Error&) {
      return false;
    }
  }

  Interval covering(DeclId variable) {
    Interval all = Interval::none();
    const Decl& decl = model_[variable];
    const bool known = attempt([&] {
      evaluator_.forEachBinding(cellClauses(decl), [&](bool) {
        std::vector<Value> indices;
        for (const Dimension& dimension : decl.dimensions)
          indices.push_back(*evaluator_.valueOf(dimension.binder));
        all = hull(all, propagation_.valuesOf(cell(variable, std::move(indices))));
      });
    });
    return known ? all : bounds_.at(variable);
  }

  TermId cell(DeclId variable, std::vector<Value> indices) {
    const auto [entry, isNew] = cells_.try_emplace({variable, std::move(indices)});
    if (isNew) entry->second = opaque(ranges_.of(variable));
    return entry->second;
  }

  /// Empty bounds prove nothing here: the term may be an absent option's stand-in.
  TermId opaque(Interval values) {
    return propagation_.unknown(values.empty() ? Interval() : values);
  }

  bool hasFixedClauses(const Fold& fold) const {
    return std::all_of(fold.clauses.begin(), fold.clauses.end(),
                       [&](const Clause& clause) { return model_[clause.expr].isFixed(); });
  }

  void impose(ExprId condition) {
    if (!mentionsOpen_.contains(condition)) return;
    attempt([&] {
      const Expr& expr = model_[condition];
      if (const Fold* each = expr.as(Reduction::Forall);
          each != nullptr && hasFixedClauses(*each)) {
        evaluator_.forEachBinding(each->clauses, [&](bool) { impose(each->body); });
      } else if (const auto* node = expr.as<Operation>()) {
        imposeOperation(*node);
      }
    });
  }

  void imposeOperation(const Operation& node) {
    const ExprId first = node.operands.front();
    const ExprId last = node.operands.back();
    if (node.op == Op::And) {
      for (const ExprId operand : node.operands) impose(operand);
    } else if (node.op == Op::If && model_[first].isFixed()) {
      impose(evaluator_.holds(first) ? node.operands[1] : last);
    } else if (node.op == Op::Implies && model_[first].isFixed()) {
      if (evaluator_.holds(first)) impose(last);
    } else if (node.op == Op::Annotated) {
      impose(first);
    } else if (node.op == Op::Member) {
      propagation_.require(term(first), members(last));
    } else if (isComparison(node.op) && node.op != Op::NotEqual) {
      propagation_.require(propagation_.sum({{1, term(first)}, {-1, term(last)}}),
                           allowedDifference(node.op));
    }
  }

  Interval members(ExprId set) {
    const Operation* range = model_[model_.unfolded(set)].as(Op::Range);
    if (range == nullptr) return ranges_.of(set);
    return {fixedValue(range->operands[0]).low, fixedValue(range->operands[1]).high};
  }

  Interval fixedValue(ExprId id) {
    Interval value = ranges_.of(id);
    attempt([&] {
      if (const Evaluator::Result known = evaluator_.evaluate(id))
        value = Interval::point(known->asInt());
    });
    return value;
  }

  TermId term(ExprId id) {
    const Expr& expr = model_[id];
    if (expr.isFixed()) return opaque(fixedValue(id));
    std::optional<TermId> found;
    attempt([&] {
      if (const auto* node = expr.as<Operation>()) found = operation(*node);
      if (const Fold* sum = expr.as(Reduction::Sum)) found = total(*sum);
      const auto* ref = expr.as<Ref>();
      if (ref != nullptr && bounds_.contains(ref->decl)) found = cell(ref->decl, {});
    });
    return found ? *found : opaque(ranges_.of(id));
  }

  TermId total(const Fold& sum) {
    Clauses fixed = sum.clauses;
    std::erase_if(fixed, [&](const Clause& clause) { return !model_[clause.expr].isFixed(); });
    std::vector<Propagation::Summand> summands;
    evaluator_.forEachBinding(fixed, [&](bool) {
      const TermId body = term(sum.body);
      summands.push_back(
          {1, hasFixedClauses(sum) ? body : propagation_.product(body, opaque({0, 1}))});
    });
    return propagation_.sum(std::move(summands));
  }

  std::optional<TermId> lookUp(const Operation& node) {
    if (const Operation* listed = model_[node.operands[0]].as(Op::ArrayOf)) {
      const Interval place =
          model_[node.operands[1]].isFixed() ? fixedValue(node.operands[1]) : Interval();
      if (place.size() != 1 || place.low < 1 || place.low > std::ssize(listed->operands))
        return std::nullopt;
      return term(listed->operands[static_cast<std::size_t>(place.low - 1)]);
    }
    const auto* array = model_[node.operands[0]].as<Ref>();
    if (array == nullptr || !bounds_.contains(array->decl)) return std::nullopt;
    std::vector<Value> indices;
    for (std::size_t i = 1; i < node.operands.size(); ++i) {
      const Evaluator::Result index =
          model_[node.operands[i]].isFixed() ? evaluator_.evaluate(node.operands[i]) : std::nullopt;
      if (!index) return std::nullopt;
      indices.push_back(*index);
    }
    return cell(array->decl, std::move(indices));
  }

  TermId multiplication(ExprId a, ExprId b) {
    if (model_[b].isFixed()) std::swap(a, b);
    const TermId right = term(b);
    const TermId left = a == b ? right : term(a);
    const Interval factor = propagation_.valuesOf(left);
    return model_[a].isFixed() && factor.size() == 1 ? propagation_.sum({{factor.low, right}})
                                                     : propagation_.product(left, right);
  }

  std::optional<TermId> operation(const Operation& node) {
    const ExprId a = node.operands.front();
    const ExprId b = node.operands.back();
    switch (node.op) {
      case Op::Add: return propagation_.sum({{1, term(a)}, {1, term(b)}});
      case Op::Subtract: return propagation_.sum({{1, term(a)}, {-1, term(b)}});
      case Op::Negate: return propagation_.sum({{-1, term(a)}});
      case Op::Multiply: return multiplication(a, b);
      case Op::Abs: return propagation_.absolute(term(a));
      case Op::Annotated:
      case Op::ValueOrAny: return term(a);
      case Op::Index: return lookUp(node);
      case Op::If:
        if (!model_[a].isFixed()) return std::nullopt;
        return term(evaluator_.holds(a) ? node.operands[1] : b);
      default: return std::nullopt;
    }
  }

  const Model& model_;
  const Bounds& bounds_;
  Ranges ranges_;
  Evaluator evaluator_;
  Propagation propagation_;
  std::unordered_set<ExprId> mentionsOpen_;
  std::map<std::pair<DeclId, std::vector<Value>>, TermId> cells_;
};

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
