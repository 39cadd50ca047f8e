#include "backends/prolog/shapes.hpp"

#include <algorithm>

#include "ir/traverse.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

bool within(Interval inner, Interval outer) { return intersection(inner, outer) == inner; }

/// The declaration of which `expr` reads a cell.
const Decl* declarationRead(const Model& model, const Expr& expr) {
  const Operation* lookup = expr.as(Op::Index);
  const Ref* ref = lookup != nullptr ? model[lookup->operands.front()].as<Ref>() : expr.as<Ref>();
  return ref != nullptr ? &model[ref->decl] : nullptr;
}

}  // namespace

ExprId bare(const Model& model, ExprId expr) {
  while (model[expr].as(Op::Cast) != nullptr || model[expr].as(Op::BoolToInt) != nullptr) {
    expr = model[expr].as<Operation>()->operands.front();
  }
  return expr;
}

std::optional<Int> literalNumber(const Model& model, ExprId expr) {
  if (const auto* literal = model[expr].as<Literal>()) return literal->value.asInt();
  const Operation* opposite = model[expr].as(Op::Negate);
  const std::optional<Int> number =
      opposite != nullptr ? literalNumber(model, opposite->operands[0]) : std::nullopt;
  return number ? checkedSubtract(0, *number) : std::nullopt;
}

const Expr& definitionOf(const Model& model, ExprId set) { return model[model.unfolded(set)]; }

std::optional<Value> literalSet(const Model& model, ExprId set) {
  const Expr& expr = definitionOf(model, set);
  if (const auto* literal = expr.as<Literal>()) return literal->value;
  if (const auto* ref = expr.as<Ref>()) {
    return model[ref->decl].role == Role::Constant ? model[ref->decl].value : std::nullopt;
  }
  const Operation* listed = expr.as(Op::SetOf);
  if (listed == nullptr) return std::nullopt;
  std::vector<Value> members;
  for (const ExprId operand : listed->operands) {
    const std::optional<Int> member = literalNumber(model, operand);
    if (!member) return std::nullopt;
    members.push_back(Value::integer(*member));
  }
  return Value::set(std::move(members));
}

std::optional<Interval> literalRange(const Model& model, ExprId set) {
  if (const Operation* range = definitionOf(model, set).as(Op::Range)) {
    const std::optional<Int> low = literalNumber(model, range->operands[0]);
    const std::optional<Int> high = literalNumber(model, range->operands[1]);
    return low && high ? std::optional(Interval{*low, *high}) : std::nullopt;
  }
  const std::optional<Value> listed = literalSet(model, set);
  if (!listed) return std::nullopt;
  const std::vector<Value>& members = listed->items();
  if (members.empty()) return Interval{1, 0};
  const Interval ends{members.front().asInt(), members.back().asInt()};
  return ends.size() == std::ssize(members) ? std::optional(ends) : std::nullopt;
}

bool isEnumeration(const Model& model, ExprId set) {
  const auto* ref = definitionOf(model, set).as<Ref>();
  return ref != nullptr && model.enumerationDeclaredBy(ref->decl) != nullptr;
}

bool isRange(const Model& model, ExprId set) {
  return definitionOf(model, set).as(Op::Range) != nullptr || literalRange(model, set) ||
         isEnumeration(model, set) || isPoint(model, set);
}

bool isPoint(const Model& model, ExprId set) {
  if (const auto ends = literalRange(model, set)) return ends->low == ends->high;
  const Expr& expr = definitionOf(model, set);
  if (const Operation* range = expr.as(Op::Range)) return range->operands[0] == range->operands[1];
  const Operation* listed = expr.as(Op::SetOf);
  return listed != nullptr && listed->operands.size() == 1;
}

bool isInfinite(const Model& model, ExprId set) {
  const Expr& expr = definitionOf(model, set);
  if (expr.isOpenEnd()) return true;
  if (expr.as(Op::Range) == nullptr && expr.as(Op::Union) == nullptr) return false;
  const std::vector<ExprId>& parts = expr.as<Operation>()->operands;
  return std::any_of(parts.begin(), parts.end(),
                     [&](ExprId part) { return isInfinite(model, part); });
}

std::optional<ExprId> indexSetOf(const Model& model, ExprId array, std::size_t dimension) {
  const auto* ref = model[array].as<Ref>();
  if (ref == nullptr) return std::nullopt;
  return model[ref->decl].dimensions.at(dimension).set;
}

Totality::Totality(const Model& model, Ranges& ranges) : model_(model), ranges_(ranges) {
  const auto record = [&](const Clauses& clauses) {
    for (const Clause& clause : clauses) {
      if (clause.binder) setOfBinder_.emplace(*clause.binder, clause.expr);
    }
  };
  for (const DeclId decl : model.declarations()) record(cellClauses(model[decl]));
  std::vector<ExprId> roots = rootsOf(model);
  for (const Shown& shown : model.view) roots.push_back(shown.value);
  forEachNode(model, roots, [&](ExprId id) {
    if (const auto* fold = model[id].as<Fold>()) record(fold->clauses);
  });
}

bool Totality::of(ExprId expr) {
  if (const auto found = known_.find(expr); found != known_.end()) return found->second;
  bool total = true;
  forEachChild(model_[expr].node, [&](ExprId child) { total = total && of(child); });
  return known_[expr] = total && ofOperator(model_[expr]);
}

bool Totality::ofLookup(ExprId array, std::span<const ExprId> indices) {
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const std::optional<ExprId> set = indexSetOf(model_, array, i);
    if (!set || !of(indices[i]) || !liesIn(indices[i], *set)) return false;
  }
  return true;
}

bool Totality::ofOperator(const Expr& expr) {
  if (expr.as(Reduction::Minimum) != nullptr || expr.as(Reduction::Maximum) != nullptr)
    return false;
  const auto* node = expr.as<Operation>();
  if (node == nullptr) return true;
  if (isReading(node->op)) return false;
  if (isDivision(node->op)) return !ranges_.of(node->operands[1]).contains(0);
  if (node->op == Op::Index) {
    return ofLookup(node->operands.front(), std::span(node->operands).subspan(1));
  }
  if (node->op != Op::Clamp) return true;
  const std::optional<Interval> ends = literalRange(model_, node->operands[1]);
  return ends && !ends->empty();
}

bool Totality::liesIn(ExprId index, ExprId set) {
  const auto isThatSet = [&](ExprId other) {
    return model_.unfolded(other) == model_.unfolded(set);
  };
  const Expr& expr = model_[index];
  if (const auto* ref = expr.as<Ref>(); ref != nullptr && setOfBinder_.contains(ref->decl)) {
    if (isThatSet(setOfBinder_.at(ref->decl))) return true;
  }
  if (const Decl* read = declarationRead(model_, expr); read != nullptr && read->isFree()) {
    const auto* domain = std::get_if<ElementOf>(&read->domain);
    if (domain != nullptr && isThatSet(domain->set)) return true;
  }
  if (const Operation* clamp = expr.as(Op::Clamp)) return isThatSet(clamp->operands[1]);
  const std::optional<Interval> ends = literalRange(model_, set);
  return ends && !ends->empty() && within(ranges_.of(index), *ends);
}

}  // namespace calque::backends::prolog
