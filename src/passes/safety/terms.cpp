// Terms: each partial operator gives a condition and, where it needs one, a stand-in.
#include <ranges>
#include <stdexcept>

#include "ir/traverse.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/possible_members.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/safety/totaliser.hpp"

namespace calque::passes {

using namespace ir;

namespace {

std::vector<ExprId> indexSetsOf(Model& model, ExprId array) {
  const Expr& expr = model[array];
  std::vector<ExprId> sets;
  if (const auto* ref = expr.as<Ref>()) {
    sets = setsOf(model[ref->decl].dimensions);
  } else if (const Operation* row = expr.as(Op::Index)) {
    sets = indexSetsOf(model, row->operands[0]);
    sets.erase(sets.begin(), sets.begin() + std::ssize(row->operands) - 1);
  } else if (const Operation* listed = expr.as(Op::ArrayOf)) {
    const Simplifier build(model, expr.span);
    if (model[expr.type].detail > 1) sets = indexSetsOf(model, listed->operands[0]);
    sets.insert(sets.begin(),
                build.range(build.integer(1), build.integer(std::ssize(listed->operands))));
  } else {
    throw std::logic_error("an array of unknown shape");
  }
  return sets;
}

}  // namespace

Totaliser::Totaliser(Model& model, std::optional<Stage> known, bool runsSearch)
    : model_(model),
      prover_(model),
      evidence_(model, prover_, known),
      true_(Builder(model, {}).boolean(true)),
      runsSearch_(runsSearch) {}

ExprId Totaliser::definedness(const Total& total) const {
  return at(total.value).guarded(total.guard, total.defined);
}

Total Totaliser::term(ExprId expr, bool mustBeDefined) {
  const std::pair key(expr, mustBeDefined && model_[expr].type != boolType);
  for (const auto& scope : std::views::reverse(done_)) {
    if (const auto known = scope.find(key); known != scope.end()) return known->second;
  }
  const Total result = totalised(expr, mustBeDefined);
  done_.back().emplace(key, result);
  return result;
}

Total Totaliser::cell(const Decl& decl, bool mustBeDefined) {
  const Scope scope(*this);
  prover_.assume(cellClauses(decl));
  return term(*decl.definition, mustBeDefined);
}

Total Totaliser::totalised(ExprId expr, bool mustBeDefined) {
  const Expr& source = model_[expr];
  if (source.type == boolType) return ofFormula(expr);
  if (const auto* node = source.as<Operation>()) return operation(expr, *node, mustBeDefined);
  if (const auto* node = source.as<Fold>()) return aggregate(expr, *node, mustBeDefined);
  if (const auto* node = source.as<Field>()) {
    Total tuple = term(node->tuple, mustBeDefined);
    tuple.value = at(expr).field(tuple.value, node->index);
    return tuple;
  }
  return {true_, true_, expr};
}

/// Adds `condition` to `result`, and tells whether the operand that it protects needs a stand-in.
/// Only a condition that is total by itself `canGuard`, which keeps guards from nesting.
bool Totaliser::require(Total& result, ExprId condition, bool canGuard, bool mustBeDefined) {
  const bool isFixed = model_[condition].isFixed();
  ExprId& part = isFixed && canGuard ? result.guard : result.defined;
  part = at(condition).all({part, condition});
  return isFixed ? !canGuard : !mustBeDefined;
}

ExprId Totaliser::inside(Total& result, const Total& operand, ExprId set, bool mustBeDefined) {
  if (evidence_.isWithin(operand.value, set)) return operand.value;
  const Simplifier build = at(operand.value);
  const ExprId condition = build.operation(Op::Member, {operand.value, set});
  const bool canGuard = operand.guard == true_;
  if (!(model_[condition].isFixed() && canGuard) && !isInfinite(model_, set) &&
      !evidence_.isNotEmpty(set)) {
    require(result, build.isNotEmpty(set), true, mustBeDefined);
  }
  if (!require(result, condition, canGuard, mustBeDefined)) return operand.value;
  return build.operation(Op::Clamp, {operand.value, set});
}

ExprId Totaliser::argument(Total& result, const Total& operand, ExprId left, bool mustBeDefined) {
  // Without a stand-in, a fixed component beside a variable one could be out of range.
  if (!isProduct(model_, left)) return inside(result, operand, left, false);
  const std::vector<ExprId> columns = prover_.extents().columns(left);
  const std::vector<ExprId> components = componentsOf(model_, operand.value);
  std::vector<ExprId> safe;
  safe.reserve(components.size());
  for (std::size_t i = 0; i < components.size(); ++i) {
    safe.push_back(
        inside(result, {operand.guard, operand.defined, components[i]}, columns[i], mustBeDefined));
  }
  return safe == components ? operand.value : tupleOf(model_, safe);
}

ExprId Totaliser::divisor(Total& result, const Total& operand, bool mustBeDefined) {
  if (evidence_.isNonZero(operand.value)) return operand.value;
  const Simplifier build = at(operand.value);
  const ExprId condition = build.operation(Op::NotEqual, {operand.value, build.integer(0)});
  if (!require(result, condition, operand.guard == true_, mustBeDefined)) return operand.value;
  return build.operation(Op::NonZero, {operand.value});
}

Total Totaliser::operation(ExprId expr, const Operation& node, bool mustBeDefined) {
  if (node.op == Op::If) return conditional(expr, node);
  if (node.op == Op::Require) return requirement(expr, node, mustBeDefined);
  if (node.op == Op::IsDefined) return {true_, true_, definedness(term(node.operands[0], false))};
  const Simplifier build = at(expr);
  // A hull is measured, never evaluated.
  if (node.op == Op::Hull)
    return {true_, true_, build.operation(Op::Hull, {term(node.operands[0], false).value})};
  std::vector<Total> operands;
  std::vector<ExprId> guards;
  std::vector<ExprId> conditions;
  Operation total{node.op};
  for (const ExprId operand : node.operands) {
    const Total& part = operands.emplace_back(term(operand, mustBeDefined));
    guards.push_back(part.guard);
    conditions.push_back(part.defined);
    total.operands.push_back(part.value);
  }
  Total result{build.all(guards), build.all(conditions)};

  std::vector<ExprId>& values = total.operands;
  if (isDivision(node.op)) {
    values[1] = divisor(result, operands[1], mustBeDefined);
  } else if (node.op == Op::Apply) {
    values[1] = argument(result, operands[1], appliedFunction(model_, node).left, mustBeDefined);
  } else if (node.op == Op::Index) {
    const std::vector<ExprId> sets = indexSetsOf(model_, values[0]);
    for (std::size_t i = 1; i < values.size(); ++i)
      values[i] = inside(result, operands[i], sets[i - 1], mustBeDefined);
  } else if (node.op == Op::ValueOf) {
    total.op = Op::ValueOrAny;
    require(result, build.operation(Op::Occurs, values), operands[0].guard == true_, mustBeDefined);
  } else if (node.op == Op::ExactRoot) {
    total.op = Op::FloorRoot;
    const ExprId root = build.operation(Op::FloorRoot, values);
    const ExprId square = build.operation(Op::Multiply, {root, root});
    result.defined = build.all({result.defined, build.operation(Op::Equal, {square, values[0]})});
  }
  const bool isSure = node.op == Op::Member && model_[expr].isFixed() &&
                      model_[values[1]].as(Op::Range) != nullptr &&
                      prover_.isWithin(values[0], values[1]);
  result.value = isSure || evidence_.isImplied(total)
                     ? true_
                     : build.typed(std::move(total), model_[expr].type);
  return result;
}

Total Totaliser::requirement(ExprId expr, const Operation& node, bool mustBeDefined) {
  const Simplifier build = at(expr);
  const ExprId condition =
      evidence_.unlessSure(mustBeDefined ? constraint(node.operands[0]) : truth(node.operands[0]));
  const Scope scope(*this);
  prover_.assume(Clause::filter(condition));
  Total result = term(node.operands[1], mustBeDefined);
  if (model_[condition].isFixed()) {
    result.guard = build.guarded(condition, result.guard);
  } else {
    result.defined = build.all({condition, result.defined});
  }
  return result;
}

Total Totaliser::conditional(ExprId expr, const Operation& node) {
  const Simplifier build = at(expr);
  const Total condition = formula(node.operands[0]);
  std::vector<ExprId> conditions;
  std::vector<ExprId> values;
  for (const bool taken : {true, false}) {
    const Scope scope(*this);
    prover_.assume(Clause::filter(taken ? condition.value : build.negation(condition.value)));
    const Total branch = term(node.operands[taken ? 1 : 2], false);
    conditions.push_back(definedness(branch));
    values.push_back(branch.guard == true_ ? branch.value
                                           : build.choice(branch.guard, branch.value,
                                                          build.filler(model_[expr].type)));
  }
  return {
      true_,
      build.all({condition.defined, build.choice(condition.value, conditions[0], conditions[1])}),
      build.operation(Op::If, {condition.value, values[0], values[1]})};
}

void Totaliser::addGenerator(Bindings& result, const Clause& clause) {
  const Simplifier build = at(clause.expr);
  const auto add = [&](const Clause& safe) {
    if (safe.expr == true_) return;
    result.clauses.push_back(safe);
    prover_.assume(safe);
  };
  const Total set = term(clause.expr, false);
  if (result.clauses.empty()) {
    result.guard = set.guard;
    result.setsDefined = set.defined;
  } else {
    const ExprId always = build.reduce(Reduction::Forall, result.clauses, definedness(set));
    result.setsDefined = build.all({result.setsDefined, always});
    add(Clause::filter(set.guard));
  }
  // The body is evaluated for every member that a variable set might have, so it must be safe
  // there.
  add(Clause::generator(*clause.binder, possibleMembers(model_, prover_, set.value)));
  if (!model_[set.value].isFixed()) {
    add(Clause::filter(build.operation(Op::Member, {build.ref(*clause.binder), set.value})));
    result.fixed = false;
  }
}

Totaliser::Bindings Totaliser::bindings(ExprId expr, const Fold& node) {
  const Simplifier build = at(expr);
  Bindings result{{}, true_, true_, true_};
  for (const Clause& clause : node.clauses) {
    if (clause.binder) {
      addGenerator(result, clause);
      continue;
    }
    const Total filter = formula(clause.expr);
    const ExprId passes =
        filter.defined == true_ ? filter.value : build.implies(filter.defined, filter.value);
    result.clauses.push_back(Clause::filter(passes));
    result.filtersDefined = build.all({result.filtersDefined, filter.defined});
    result.fixed = result.fixed && model_[passes].isFixed();
    prover_.assume(result.clauses.back());
  }
  return result;
}

Total Totaliser::aggregate(ExprId expr, const Fold& node, bool mustBeDefined) {
  const Simplifier build = at(expr);
  std::optional<Scope> scope(std::in_place, *this);
  Bindings over = bindings(expr, node);
  const Total body = term(node.body, mustBeDefined && over.fixed);
  scope.reset();
  const ExprId always = build.reduce(Reduction::Forall, over.clauses,
                                     build.all({over.filtersDefined, definedness(body)}));
  if (body.guard != true_) over.clauses.push_back(Clause::filter(body.guard));
  Total result{over.guard, build.all({over.setsDefined, always}),
               build.fold(node.reduction, over.clauses, body.value)};
  if (isExtremum(node.reduction)) {
    const ExprId hasBinding = build.reduce(Reduction::Exists, over.clauses, true_);
    if (model_[hasBinding].isFixed()) {
      result.guard = build.guarded(result.guard, evidence_.unlessSure(hasBinding));
    } else {
      result.defined = build.all({result.defined, hasBinding});
      result.value = build.choice(hasBinding, result.value, build.filler(model_[expr].type));
    }
  }
  return result;
}

}  // namespace calque::passes
