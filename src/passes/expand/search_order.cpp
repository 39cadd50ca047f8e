// The variables of a search annotation, in its order, for a target that follows it.
#include <algorithm>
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

/// Declares an array with the elements of `list`, which is an `ArrayOf` or a `List`.
DeclId Expander::defineOrder(ExprId list) {
  const PartialBuilder build = at(list);
  Decl order{.name = "search_order",
             .span = model_[list].span,
             .role = Role::Variable,
             .introduced = true};
  const Fold* fold = model_[list].as(Reduction::List);
  const Segment each = fold != nullptr ? Segment{fold->clauses, fold->body} : byIndex(list);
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
  for (auto condition = conditions.rbegin(); condition != conditions.rend(); ++condition) {
    const ExprId holds = build.all({isDefined(*condition), *condition});
    element = build.choice(holds, element, build.filler(cell));
  }
  order.definition = element;
  return append(std::move(order), cell);
}

std::vector<DeclId> Expander::variablesSearched(ExprId source) {
  if (!options_.natives.contains("int_search")) return freeVariablesIn(source);
  const ExprId array = expand(source, {});
  const auto readsHidden = [&](const Expr& expr) {
    return expr.as<Ref>() != nullptr && model_[expr.as<Ref>()->decl].existential;
  };
  const TypeId cell = model_.types.element(model_[array].type);
  const bool holdsSets = model_.types.is(cell, TypeKind::Set);
  if ((cell != intType && cell != boolType && !holdsSets) || anyNode(model_, array, readsHidden))
    return freeVariablesIn(source);

  std::vector<DeclId> variables;
  std::vector<ExprId> singles;
  const auto defineSingles = [&] {
    if (!singles.empty())
      variables.push_back(
          defineOrder(at(array).operation(Op::ArrayOf, std::exchange(singles, {}))));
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
    variables.push_back(
        whole ? *whole : defineOrder(at(array).fold(Reduction::List, part.clauses, part.element)));
  }
  defineSingles();
  return variables;
}

}  // namespace calque::passes
