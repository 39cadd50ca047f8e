// The variables to search first, in their order, for a target that follows such hints.
#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

#include "ir/traverse.hpp"
#include "passes/common/extents.hpp"
#include "passes/expand/expander.hpp"

namespace calque::passes {

using namespace ir;

/// The variable of which `part` lists all cells in order.
std::optional<DeclId> Expander::variableListedBy(const Segment& part) const {
  const Operation* cell = model_[part.element].as(Op::Index);
  const auto* ref = model_[cell != nullptr ? cell->operands[0] : part.element].as<Ref>();
  if (ref == nullptr) return std::nullopt;
  const std::vector<Dimension>& dimensions = model_[ref->decl].dimensions;
  if (dimensions.size() != part.clauses.size()) return std::nullopt;
  for (std::size_t i = 0; i < dimensions.size(); ++i) {
    const Clause& clause = part.clauses[i];
    const auto* index = model_[cell->operands[i + 1]].as<Ref>();
    if (index == nullptr || clause.binder != index->decl ||
        model_.unfolded(clause.expr) != model_.unfolded(dimensions[i].set)) {
      return std::nullopt;
    }
  }
  return ref->decl;
}

/// Declares an array with the elements of `each`, and a dimension for each of its generators.
DeclId Expander::defineOrder(const Segment& each, const std::string& name) {
  const PartialBuilder build = at(each.element);
  Decl order{
      .name = name, .span = model_[each.element].span, .role = Role::Variable, .introduced = true};
  // The array is a box around the bindings. Its other cells are constants, which search passes
  // over.
  std::vector<ExprId> conditions;
  const Inside inside(*this);
  for (const Clause& clause : each.clauses) {
    const bool isSide =
        model_[clause.expr].freeLocals.empty() && !mayBeUndefined(model_, clause.expr);
    if (!clause.binder) {
      conditions.push_back(clause.expr);
    } else if (isSide) {
      order.dimensions.push_back({*clause.binder, clause.expr});
    } else {
      order.dimensions.push_back({*clause.binder, closedSuperset(clause.expr)});
      conditions.push_back(build.apply(Op::Member, {build.ref(*clause.binder), clause.expr}));
    }
    context_.push_back(clause);
  }
  // A hint must exclude no solution, not even by being undefined.
  conditions.push_back(isDefined(each.element));
  const TypeId cell = model_[each.element].type;
  ExprId element = each.element;
  for (const ExprId condition : std::views::reverse(conditions)) {
    const ExprId holds = build.all({isDefined(condition), condition});
    element = build.choice(holds, element, build.filler(cell));
  }
  order.definition = element;
  return append(std::move(order), cell);
}

bool Expander::readsHidden(ExprId expr) const {
  return anyNode(model_, expr, [&](const Expr& each) {
    return each.as<Ref>() != nullptr && model_[each.as<Ref>()->decl].existential;
  });
}

/// Whether `formula` is an inequality with bounded variables on both sides.
bool Expander::isOrdering(ExprId formula) const {
  if (const Operation* named = model_[formula].as(Op::Annotated))
    return isOrdering(named->operands[0]);
  const auto* node = model_[formula].as<Operation>();
  if (node == nullptr || !isComparison(node->op) || node->op == Op::Equal ||
      node->op == Op::NotEqual)
    return false;
  const auto isVariable = [&](ExprId side) { return !model_[side].isFixed(); };
  return std::all_of(node->operands.begin(), node->operands.end(), isVariable) &&
         readsOnlyBounded(formula) && !readsHidden(formula);
}

/// Gives the first of two orderings in `disjunction` a Boolean. Proving a schedule optimal takes
/// far fewer steps by those than by its start times.
ExprId Expander::withPrecedence(ExprId disjunction) {
  const Operation* either = model_[disjunction].as(Op::Or);
  if (either == nullptr || !options_.natives.contains("int_search") || model_.objectives.empty() ||
      !model_.solveAnnotations.empty() || model_.semantics != Semantics::Relational) {
    return disjunction;
  }
  std::vector<ExprId> operands = either->operands;
  const auto orders = [&](ExprId operand) { return isOrdering(operand); };
  if (std::count_if(operands.begin(), operands.end(), orders) != 2) return disjunction;
  const PartialBuilder build = at(disjunction);
  std::vector<ExprId> indices;
  for (const Clause& clause : context_) {
    if (clause.binder) indices.push_back(build.ref(*clause.binder));
  }
  const bool bindsEachOnce = std::set(indices.begin(), indices.end()).size() == indices.size();
  if (indices.empty() || !bindsEachOnce) return disjunction;
  ExprId& first = *std::find_if(operands.begin(), operands.end(), orders);
  const Segment each{std::exchange(context_, {}), first};
  precedences_.push_back(defineOrder(each, "goes_first"));
  context_ = each.clauses;
  first = build.cell(precedences_.back(), indices);
  return build.apply(Op::Or, std::move(operands));
}

std::vector<DeclId> Expander::variablesSearched(ExprId source) {
  if (!options_.natives.contains("int_search")) return freeVariablesIn(source);
  const ExprId array = expand(source, {});
  const TypeId cell = model_.types.element(model_[array].type);
  const bool holdsSets = model_.types.is(cell, TypeKind::Set);
  if ((cell != intType && cell != boolType && !holdsSets) || readsHidden(array))
    return freeVariablesIn(source);

  std::vector<DeclId> variables;
  std::vector<ExprId> singles;
  const auto defineSingles = [&] {
    if (!singles.empty())
      variables.push_back(defineOrder(
          byIndex(at(array).operation(Op::ArrayOf, std::exchange(singles, {}))), "search_order"));
  };
  std::optional<std::vector<Segment>> parts = segments(array);
  if (!parts) parts = {byIndex(array)};
  for (Segment& part : *parts) {
    if (model_[part.element].isFixed()) continue;
    if (holdsSets) {
      const PartialBuilder build = at(array);
      const DeclId member = build.local("e", intType);
      part.clauses.push_back(Clause::generator(member, hull(part.element)));
      part.element = build.apply(Op::Member, {build.ref(member), part.element});
    }
    const Operation* truth = model_[part.element].as(Op::BoolToInt);
    const std::optional<DeclId> whole =
        variableListedBy({part.clauses, truth != nullptr ? truth->operands[0] : part.element});
    if (!whole && part.clauses.empty()) {
      singles.push_back(part.element);
      continue;
    }
    defineSingles();
    variables.push_back(whole ? *whole : defineOrder(part, "search_order"));
  }
  defineSingles();
  return variables;
}

}  // namespace calque::passes
