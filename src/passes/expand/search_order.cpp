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
  const auto isDimension = [&](const Clause& clause) {
    return clause.binder && !dependsOn(model_, clause.expr, fold->clauses) &&
           !mayBeUndefined(model_, clause.expr);
  };
  const Segment each =
      fold != nullptr && std::all_of(fold->clauses.begin(), fold->clauses.end(), isDimension)
          ? Segment{fold->clauses, fold->body}
          : byIndex(list);
  for (const Clause& clause : each.clauses)
    order.dimensions.push_back({*clause.binder, clause.expr});
  const TypeId cell = model_[each.element].type;
  // A hint must exclude no solution, not even by being undefined.
  order.definition = build.choice(isDefined(each.element), each.element, build.filler(cell));
  return append(std::move(order), cell);
}

std::vector<DeclId> Expander::variablesSearched(ExprId source) {
  if (!options_.natives.contains("int_search")) return freeVariablesIn(source);
  const ExprId array = expand(source, {});
  const auto readsHidden = [&](const Expr& expr) {
    return expr.as<Ref>() != nullptr && model_[expr.as<Ref>()->decl].existential;
  };
  const TypeId cell = model_.types.element(model_[array].type);
  if ((cell != intType && cell != boolType) || anyNode(model_, array, readsHidden))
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
  for (const Segment& part : *parts) {
    if (model_[part.element].isFixed()) continue;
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
