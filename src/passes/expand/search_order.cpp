// The variables to search first, in their order, for a target that follows such hints.
#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

#include "ir/traverse.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/items.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/expand/expander.hpp"

namespace calque::passes {

using namespace ir;

namespace {

std::string annotationName(const Model& model, ExprId annotation) {
  const auto* call = model[model.unfolded(annotation)].as<Call>();
  return call != nullptr ? model.functions[call->function].name : "";
}

}  // namespace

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
        !isSameSet(model_, clause.expr, dimensions[i].set)) {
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
  return appendArray(model_, std::move(order), cell);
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
         readsOnlyBounded(formula) && !readsHidden(model_, formula);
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
  const std::vector<ExprId> indices = bindersOf(build, context_);
  const bool bindsEachOnce = std::set(indices.begin(), indices.end()).size() == indices.size();
  if (indices.empty() || !bindsEachOnce) return disjunction;
  ExprId& first = *std::find_if(operands.begin(), operands.end(), orders);
  const Segment each{std::exchange(context_, {}), first};
  precedences_.push_back(defineOrder(each, "goes_first"));
  context_ = each.clauses;
  first = build.cell(precedences_.back(), indices);
  return build.apply(Op::Or, std::move(operands));
}

/// The free variables that stand for those which `expr` mentions.
std::vector<DeclId> Expander::freeVariablesIn(ExprId expr) const {
  std::vector<DeclId> found;
  const std::function<void(ExprId)> collect = [&](ExprId root) {
    forEachNode(model_, {root}, [&](ExprId id) {
      const auto* ref = model_[id].as<Ref>();
      const auto global = ref != nullptr ? globals_.find(ref->decl) : globals_.end();
      if (global == globals_.end() || model_[ref->decl].role != Role::Variable) return;
      const auto* variable = model_[global->second].as<Ref>();
      const bool isChosen = variable != nullptr && model_[variable->decl].isFree() &&
                            !model_.types.is(model_[variable->decl].type, TypeKind::Set);
      if (isChosen && std::find(found.begin(), found.end(), variable->decl) == found.end())
        found.push_back(variable->decl);
      if (!isChosen && !model_[ref->decl].dimensions.empty() && model_[ref->decl].definition)
        collect(*model_[ref->decl].definition);
    });
  };
  collect(expr);
  return found;
}

/// Variables whose cells, one after the other, are the elements of the array `source`.
std::vector<DeclId> Expander::variablesSearched(ExprId source) {
  if (!options_.natives.contains("int_search")) return freeVariablesIn(source);
  const ExprId array = expand(source, {});
  const TypeId cell = model_.types.element(model_[array].type);
  const bool holdsSets = model_.types.is(cell, TypeKind::Set);
  if ((cell != intType && cell != boolType && !holdsSets) || readsHidden(model_, array))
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

void Expander::addPhases(ExprId annotation) {
  using Variable = SearchPhase::Variable;
  using Choice = SearchPhase::Choice;
  static const std::map<std::string, Variable> variables{
      {"input_order", Variable::InOrder},
      {"smallest", Variable::LeastBound},
      {"largest", Variable::GreatestBound},
      {"most_constrained", Variable::MostConstrained}};
  static const std::map<std::string, Choice> choices{{"indomain_max", Choice::Descending},
                                                     {"indomain_reverse_split", Choice::Descending},
                                                     {"indomain_split", Choice::Bisect}};
  const std::string name = annotationName(model_, annotation);
  const Expr& expr = model_[model_.unfolded(annotation)];
  if (name == "seq_search" || expr.as(Op::ArrayOf) != nullptr || expr.as(Op::Concat) != nullptr) {
    forEachChild(expr.node, [&](ExprId child) { addPhases(child); });
  } else if (name == "int_search" || name == "bool_search" || name == "set_search") {
    const std::vector<ExprId>& arguments = expr.as<Call>()->arguments;
    const auto next = variables.find(annotationName(model_, arguments[1]));
    const std::string order = annotationName(model_, arguments[2]);
    SearchPhase phase{variablesSearched(arguments[0]),
                      next != variables.end() ? next->second : Variable::SmallestDomain,
                      choices.contains(order) ? choices.at(order) : Choice::Ascending};
    if (name == "set_search") {
      // A set is searched by its possible members, each first out or first in.
      phase.next = Variable::InOrder;
      phase.choice = order.starts_with("outdomain") ? Choice::Ascending : Choice::Descending;
    }
    if (!phase.variables.empty()) model_.phases.push_back(std::move(phase));
  }
}

}  // namespace calque::passes
