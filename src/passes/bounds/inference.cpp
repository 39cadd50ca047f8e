#include "passes/bounds/inference.hpp"

#include <algorithm>
#include <unordered_set>

#include "ir/bounds/ranges.hpp"
#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "passes/bounds/cases.hpp"
#include "passes/bounds/propagation.hpp"
#include "passes/common/context.hpp"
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

bool areOpposite(const Model& model, ExprId a, ExprId b) {
  if (model[b].as(Op::Not) != nullptr) std::swap(a, b);
  const auto* first = model[a].as<Operation>();
  const auto* second = model[b].as<Operation>();
  if (first != nullptr && first->op == Op::Not) return first->operands[0] == b;
  return first != nullptr && second != nullptr && isComparison(first->op) &&
         second->op == negated(first->op) && first->operands == second->operands;
}

/// One round: grounds the constraints on the open variables, and propagates.
class Grounding {
 public:
  Grounding(const Model& model, const Bounds& bounds)
      : model_(model), bounds_(bounds), ranges_(model, bounds), evaluator_(model) {
    forEachNode(model, rootsOf(model), [&](ExprId id) {
      const auto* ref = model[id].as<Ref>();
      const std::optional<ExprId> definition =
          ref != nullptr ? model[ref->decl].definition : std::nullopt;
      bool isOpen = (ref != nullptr && bounds.contains(ref->decl)) ||
                    (definition && mentionsOpen_.contains(*definition));
      forEachChild(model[id].node,
                   [&](ExprId child) { isOpen = isOpen || mentionsOpen_.contains(child); });
      if (isOpen) mentionsOpen_.insert(id);
    });
  }

  Bounds run() {
    for (const Item& item : model_.items) {
      if (const auto* constraint = std::get_if<Constraint>(&item.content))
        impose(constraint->condition);
      if (const auto* declaration = std::get_if<Declaration>(&item.content))
        define(declaration->decl);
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

  template <class Visit>
  bool forEachCell(const Decl& decl, const Visit& visit) {
    return attempt([&] {
      evaluator_.forEachBinding(cellClauses(decl), [&](bool) {
        std::vector<Value> indices;
        indices.reserve(decl.dimensions.size());
        for (const Dimension& dimension : decl.dimensions)
          indices.push_back(*evaluator_.valueOf(dimension.binder));
        visit(std::move(indices));
      });
    });
  }

  /// What is required of a defined variable then reaches the variables that define it.
  void define(DeclId variable) {
    const Decl& decl = model_[variable];
    if (!decl.definition || model_[*decl.definition].type != intType ||
        !mentionsOpen_.contains(*decl.definition) || decl.role != Role::Variable)
      return;
    forEachCell(decl, [&](std::vector<Value> indices) {
      const TermId value = propagation_.unknown({});
      propagation_.require(propagation_.sum({{1, value}, {-1, term(*decl.definition)}}),
                           Interval::point(0));
      cells_[{variable, std::move(indices)}] = value;
    });
    defined_.insert(variable);
  }

  Interval covering(DeclId variable) {
    Interval all = Interval::none();
    const bool known = forEachCell(model_[variable], [&](std::vector<Value> indices) {
      all = hull(all, propagation_.valuesOf(cell(variable, std::move(indices))));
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
      } else if (expr.as(Op::Or) != nullptr || expr.as(Reduction::Exists) != nullptr) {
        imposeCases(boundsWhere(condition));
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
      imposeCases(boundsOfBranches(node.operands));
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

  void imposeCases(const CaseBounds& found) {
    for (const auto& [unknown, values] : found.value_or(CaseBounds::value_type()))
      propagation_.require(unknown, values);
  }

  /// What follows from `formula` alone for single cells, given the bounds of the round before.
  CaseBounds boundsWhere(ExprId formula) {
    const Expr& expr = model_[formula];
    CaseBounds found(std::in_place);
    if (expr.isFixed() && attempt([&] {
          if (!evaluator_.holds(formula)) found.reset();
        }))
      return found;
    if (!mentionsOpen_.contains(formula)) return found;
    if (const Fold* some = expr.as(Reduction::Exists)) {
      CaseBounds any;
      const bool known = attempt([&] {
        evaluator_.forEachBinding(fixedClauses(*some),
                                  [&](bool) { any = inEitherCase(any, boundsWhere(some->body)); });
      });
      return known ? any : found;
    }
    const auto* node = expr.as<Operation>();
    if (node == nullptr) return found;
    if (node->op == Op::Or) found.reset();
    if (node->op == Op::And) found = boundsOfBranches(node->operands);
    if (node->op == Op::And || node->op == Op::Or) {
      for (const ExprId operand : node->operands)
        found = node->op == Op::And ? inBothCases(found, boundsWhere(operand))
                                    : inEitherCase(found, boundsWhere(operand));
      return found;
    }
    const ExprId first = node->operands.front();
    const ExprId last = node->operands.back();
    if (node->op == Op::Annotated) return boundsWhere(first);
    if (node->op == Op::If) {
      attempt([&] { found = boundsWhere(evaluator_.holds(first) ? node->operands[1] : last); });
    } else if (node->op == Op::Member) {
      if (const std::optional<TermId> unknown = lookUp(first)) (*found)[*unknown] = members(last);
    } else if (isComparison(node->op)) {
      const auto roughly = [&](ExprId id) {
        const Interval values = model_[id].isFixed() ? fixedValue(id) : ranges_.of(id);
        return values.empty() ? Interval() : values;
      };
      if (const std::optional<TermId> unknown = lookUp(first))
        (*found)[*unknown] = roughly(last) + allowedDifference(node->op);
      if (const std::optional<TermId> unknown = lookUp(last))
        (*found)[*unknown] = roughly(first) - allowedDifference(node->op);
    }
    return found;
  }

  /// Of the conjuncts that are the two branches of one condition.
  CaseBounds boundsOfBranches(const std::vector<ExprId>& conjuncts) {
    CaseBounds found(std::in_place);
    for (std::size_t i = 0; i + 1 < conjuncts.size(); ++i) {
      const Operation* then = model_[conjuncts[i]].as(Op::Implies);
      const auto* other = model_[conjuncts[i + 1]].as<Operation>();
      if (then == nullptr || other == nullptr || other->operands.empty()) continue;
      const bool isElse = other->op == Op::Or
                              ? other->operands[0] == then->operands[0]
                              : other->op == Op::Implies &&
                                    areOpposite(model_, other->operands[0], then->operands[0]);
      if (!isElse) continue;
      CaseBounds either = boundsWhere(then->operands[1]);
      for (std::size_t j = 1; j < other->operands.size(); ++j)
        either = inEitherCase(either, boundsWhere(other->operands[j]));
      found = inBothCases(found, either);
    }
    return found;
  }

  Clauses fixedClauses(const Fold& fold) const {
    Clauses fixed = fold.clauses;
    std::erase_if(fixed, [&](const Clause& clause) { return !model_[clause.expr].isFixed(); });
    return fixed;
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
      if (const auto* node = expr.as<Operation>()) found = operation(id, *node);
      if (const Fold* sum = expr.as(Reduction::Sum)) found = total(*sum);
      if (!found) found = lookUp(id);
    });
    return found ? *found : opaque(ranges_.of(id));
  }

  TermId total(const Fold& sum) {
    std::vector<Propagation::Summand> summands;
    evaluator_.forEachBinding(fixedClauses(sum), [&](bool) {
      const TermId body = term(sum.body);
      summands.push_back(
          {1, hasFixedClauses(sum) ? body : propagation_.product(body, opaque({0, 1}))});
    });
    return propagation_.sum(std::move(summands));
  }

  std::optional<TermId> listedItem(const Operation& access) {
    const Operation* listed = model_[access.operands[0]].as(Op::ArrayOf);
    if (listed == nullptr || !model_[access.operands[1]].isFixed()) return std::nullopt;
    const Interval place = fixedValue(access.operands[1]);
    if (place.size() != 1 || place.low < 1 || place.low > std::ssize(listed->operands))
      return std::nullopt;
    return term(listed->operands[static_cast<std::size_t>(place.low - 1)]);
  }

  /// The unknown of a cell at fixed indices, if its bounds are open.
  std::optional<TermId> lookUp(ExprId id) {
    const std::optional<DeclId> array = declarationAt(model_, id);
    if (!array || (!bounds_.contains(*array) && !defined_.contains(*array))) return std::nullopt;
    std::vector<Value> indices;
    for (const ExprId index : indicesOf(model_, id)) {
      const Interval value = model_[index].isFixed() ? fixedValue(index) : Interval();
      if (value.size() != 1) return std::nullopt;
      indices.push_back(Value::integer(value.low));
    }
    return cell(*array, std::move(indices));
  }

  std::optional<TermId> quotientOf(ExprId whole, ExprId dividend, ExprId divisor) {
    const Interval factor = model_[divisor].isFixed() ? fixedValue(divisor) : Interval();
    if (factor.size() != 1 || factor.low <= 0) return std::nullopt;
    const TermId result = opaque(ranges_.of(whole));
    propagation_.require(propagation_.sum({{1, term(dividend)}, {-factor.low, result}}),
                         {1 - factor.low, factor.low - 1});
    return result;
  }

  TermId negative(TermId a) { return propagation_.sum({{-1, a}}); }

  TermId multiplication(ExprId a, ExprId b) {
    if (model_[b].isFixed()) std::swap(a, b);
    const TermId right = term(b);
    const TermId left = a == b ? right : term(a);
    const Interval factor = propagation_.valuesOf(left);
    return model_[a].isFixed() && factor.size() == 1 ? propagation_.sum({{factor.low, right}})
                                                     : propagation_.product(left, right);
  }

  std::optional<TermId> operation(ExprId id, const Operation& node) {
    const ExprId a = node.operands.front();
    const ExprId b = node.operands.back();
    switch (node.op) {
      case Op::Add: return propagation_.sum({{1, term(a)}, {1, term(b)}});
      case Op::Subtract: return propagation_.sum({{1, term(a)}, {-1, term(b)}});
      case Op::Negate: return negative(term(a));
      case Op::Max: return propagation_.maximum(term(a), term(b));
      case Op::Min: return negative(propagation_.maximum(negative(term(a)), negative(term(b))));
      case Op::FloorDivide:
      case Op::TruncDivide: return quotientOf(id, a, b);
      case Op::If: return term(evaluator_.holds(a) ? node.operands[1] : b);
      case Op::Multiply: return multiplication(a, b);
      case Op::Abs: return propagation_.absolute(term(a));
      case Op::Annotated:
      case Op::ValueOrAny: return term(a);
      case Op::Index: return listedItem(node);
      default: return std::nullopt;
    }
  }

  const Model& model_;
  const Bounds& bounds_;
  Ranges ranges_;
  Evaluator evaluator_;
  Propagation propagation_;
  std::unordered_set<ExprId> mentionsOpen_;
  std::unordered_set<DeclId> defined_;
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
