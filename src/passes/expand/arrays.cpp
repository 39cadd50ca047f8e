// An expanded array is a Ref, an ArrayOf, a List with fixed clauses, or a Reshape, Concat, If or
// Require of those. Nothing keeps it: its users ask for its index sets and cells.
#include <algorithm>

#include "passes/common/cells.hpp"
#include "passes/common/clauses.hpp"
#include "passes/expand/expander.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

bool Expander::isArray(ExprId value) const {
  return model_.types.is(model_[value].type, TypeKind::Array);
}

std::vector<ExprId> Expander::indexSets(ExprId array) {
  const Expr& expr = model_[array];
  std::vector<ExprId> sets;
  if (const auto* ref = expr.as<Ref>()) {
    sets = setsOf(model_[ref->decl].dimensions);
  } else if (const Operation* reshaped = expr.as(Op::Reshape)) {
    sets.assign(reshaped->operands.begin() + 1, reshaped->operands.end());
  } else if (const Operation* required = expr.as(Op::Require)) {
    sets = indexSets(required->operands[1]);
  } else if (const Operation* chosen = expr.as(Op::If)) {
    sets = indexSets(chosen->operands[1]);
    const std::vector<ExprId> others = indexSets(chosen->operands[2]);
    for (std::size_t i = 0; i < sets.size() && model_[chosen->operands[0]].isFixed(); ++i) {
      if (sets[i] != others[i]) sets[i] = at(array).choice(chosen->operands[0], sets[i], others[i]);
    }
  } else {
    sets = {at(array).range(at(array).integer(1), length(array))};
  }
  return sets;
}

ExprId Expander::length(ExprId array) {
  const Expr& expr = model_[array];
  const PartialBuilder build = at(array);
  if (const Operation* listed = expr.as(Op::ArrayOf))
    return build.integer(std::ssize(listed->operands));
  if (const Operation* both = expr.as(Op::Concat))
    return build.apply(Op::Add, {length(both->operands[0]), length(both->operands[1])});
  const Fold* list = expr.as(Reduction::List);
  const std::optional<std::vector<ExprId>> sets =
      list != nullptr ? boxOf(model_, list->clauses) : indexSets(array);
  if (!sets) {
    // The same set that the tables of `nthOfList` have.
    if (expr.freeLocals.empty() && hasKnownClauses(*list))
      return sizeOf(indexSets(bindingTables(*list, at(array)).front()).front());
    return build.reduce(Reduction::Sum, segments(array)->front().clauses, build.integer(1));
  }
  ExprId total = build.integer(1);
  for (const ExprId set : *sets) total = build.apply(Op::Multiply, {total, sizeOf(set)});
  return total;
}

/// The elements in order, under binders of their own, if they can be had without their positions.
std::optional<std::vector<Expander::Segment>> Expander::segments(ExprId array) {
  const Expr& expr = model_[array];
  if (expr.as<Ref>() != nullptr) return std::vector{byIndex(array)};
  if (const Fold* list = expr.as(Reduction::List)) {
    Replacements renamed;
    Clauses clauses = withFreshBinders(model_, list->clauses, renamed);
    return std::vector{Segment{std::move(clauses), substitute(model_, list->body, renamed)}};
  }
  const Operation& node = *expr.as<Operation>();
  if (node.op == Op::Reshape) return segments(node.operands[0]);
  if (node.op != Op::ArrayOf && node.op != Op::Concat) return std::nullopt;
  std::vector<Segment> all;
  for (const ExprId operand : node.operands) {
    const auto parts =
        node.op == Op::Concat ? segments(operand) : std::vector{Segment{{}, operand}};
    if (!parts) return std::nullopt;
    all.insert(all.end(), parts->begin(), parts->end());
  }
  return all;
}

Expander::Segment Expander::byIndex(ExprId array) {
  const PartialBuilder build = at(array);
  const Inside inside(*this);
  Segment segment;
  std::vector<ExprId> indices;
  for (const ExprId set : indexSets(array)) {
    const DeclId index = build.local(indexName(indices.size()), intType);
    segment.clauses.push_back(Clause::generator(index, set));
    enter(segment.clauses.back());
    indices.push_back(build.ref(index));
  }
  segment.element = cellOf(array, indices);
  return segment;
}

ExprId Expander::everyElement(ExprId array, const std::function<ExprId(ExprId)>& test) {
  const PartialBuilder build = at(array);
  std::optional<std::vector<Segment>> parts = segments(array);
  if (!parts) parts = {byIndex(array)};
  std::vector<ExprId> conditions;
  for (const Segment& part : *parts)
    conditions.push_back(build.reduce(Reduction::Forall, part.clauses, test(part.element)));
  return build.all(conditions);
}

ExprId Expander::isDefined(ExprId value) {
  const PartialBuilder build = at(value);
  if (!isArray(value)) return settled(build.isDefined(value));
  if (!mayBeUndefined(model_, value)) return build.boolean(true);
  if (const Operation* required = model_[value].as(Op::Require))
    return build.all({required->operands[0], isDefined(required->operands[1])});
  return settled(everyElement(value, [&](ExprId element) { return build.isDefined(element); }));
}

ExprId Expander::mapped(ExprId array, const std::function<ExprId(ExprId)>& map) {
  const PartialBuilder build = at(array);
  if (const Fold* list = model_[array].as(Reduction::List))
    return build.fold(Reduction::List, list->clauses, map(list->body));
  const auto* node = model_[array].as<Operation>();
  if (node == nullptr)
    return tabulated(indexSets(array), [&](const std::vector<ExprId>& indices) {
      return map(cellOf(array, indices));
    });
  std::vector<ExprId> operands = node->operands;
  for (ExprId& operand : operands)
    operand = node->op == Op::ArrayOf ? map(operand)
              : isArray(operand)      ? mapped(operand, map)
                                      : operand;
  return build.operation(node->op, std::move(operands));
}

/// The array over `sets` whose cells `cell` gives; without sets, that one cell.
ExprId Expander::tabulated(const std::vector<ExprId>& sets,
                           const std::function<ExprId(const std::vector<ExprId>&)>& cell) {
  if (sets.empty()) return cell({});
  const PartialBuilder build = at(sets.front());
  const Inside inside(*this);
  Clauses clauses;
  std::vector<ExprId> indices;
  for (const ExprId set : sets) {
    clauses.push_back(Clause::generator(build.local("i", intType), set));
    enter(clauses.back());
    indices.push_back(build.ref(*clauses.back().binder));
  }
  return build.operation(Op::Reshape,
                         joined({build.fold(Reduction::List, clauses, cell(indices))}, sets));
}

}  // namespace calque::passes
