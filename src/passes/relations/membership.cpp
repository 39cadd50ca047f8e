// Whether a value is a member of a set, for each way in which the set is held or written.
#include <functional>
#include <span>

#include "passes/common/set_shape.hpp"
#include "passes/relations/lowering.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;
using Kind = Representation::Kind;

namespace {

Terms slice(const Terms& terms, std::size_t first, std::size_t count) {
  const std::span<const ExprId> part = std::span(terms).subspan(first, count);
  return {part.begin(), part.end()};
}

}  // namespace

ExprId Lowering::allEqual(const Terms& a, const Terms& b) const {
  const Simplifier build = at(a.front());
  std::vector<ExprId> parts;
  parts.reserve(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) parts.push_back(build.apply(Op::Equal, {a[i], b[i]}));
  return build.all(parts);
}

/// `test` of a cell of `array`; false where `indices` are outside it.
ExprId Lowering::lookUp(DeclId array, const Terms& indices, const AtIndices& test) {
  const Simplifier build = at(indices.front());
  std::vector<ExprId> guards;
  std::vector<ExprId> conditions;
  Terms safe;
  for (const Dimension& dimension : model_[array].dimensions) {
    ExprId index = indices[safe.size()];
    const ExprId inside = member({index}, dimension.set);
    if (model_[index].isFixed()) {
      guards.push_back(inside);
    } else if (!model_.is(inside, true)) {
      if (!prover_.isNotEmpty(dimension.set)) guards.push_back(build.isNotEmpty(dimension.set));
      conditions.push_back(inside);
      index = clamped(index, dimension.set);
    }
    safe.push_back(index);
  }
  conditions.push_back(test(safe));
  return build.guarded(build.all(guards), build.all(conditions));
}

ExprId Lowering::inTable(const Terms& value, DeclId table) {
  const Simplifier build = at(value.front());
  Terms indices = slice(value, 0, value.size() - 1);
  Clauses rows;
  std::vector<ExprId> conditions;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    if (model_[indices[i]].isFixed()) continue;
    const Dimension& dimension = model_[table].dimensions[i];
    const DeclId row = model_.declare(model_[dimension.binder]);
    rows.push_back(Clause::generator(row, dimension.set));
    conditions.push_back(build.apply(Op::Equal, {indices[i], build.ref(row)}));
    indices[i] = build.ref(row);
  }
  prover_.extents().bind(rows);
  conditions.push_back(lookUp(table, indices, [&](const Terms& safe) {
    return build.member(value.back(), build.cell(table, safe));
  }));
  return build.reduce(Reduction::Exists, rows, build.all(conditions));
}

ExprId Lowering::inRepresented(const Terms& value, const Representation& representation) {
  const Simplifier build = at(value.front());
  const DeclId first = representation.parts.front();
  if (representation.kind == Kind::Table) return inTable(value, first);
  return lookUp(first, value, [&](const Terms& indices) {
    if (representation.kind == Kind::Matrix) return build.cell(first, indices);
    Terms results;
    for (const DeclId part : representation.parts)
      results.push_back(contentOf(model_, build.cell(part, indices)));
    return build.all({presenceOf(model_, build.cell(first, indices)),
                      allEqual(results, slice(value, indices.size(), results.size()))});
  });
}

/// Tests only the ends of the lowered `range` that `value` can pass.
ExprId Lowering::inRange(ExprId value, ExprId range) {
  const Simplifier build = at(value);
  const Operation& ends = *model_[model_.unfolded(range)].as(Op::Range);
  const bool lowHolds = prover_.atLeast(value, ends.operands[0]);
  const bool highHolds = prover_.atLeast(ends.operands[1], value);
  if (!lowHolds && !highHolds && model_[range].isFixed()) return build.member(value, range);
  std::vector<ExprId> parts;
  if (!lowHolds) parts.push_back(build.apply(Op::GreaterEqual, {value, ends.operands[0]}));
  if (!highHolds) parts.push_back(build.apply(Op::LessEqual, {value, ends.operands[1]}));
  return build.all(parts);
}

/// Calls `finish` with the clauses of `comprehension`, narrowed to the bindings whose first
/// components are `value`, and with the other components. A binder that must equal a fixed
/// component is replaced by it rather than searched for.
ExprId Lowering::matching(const Fold& comprehension, const Terms& value,
                          const std::function<ExprId(const Clauses&, const Terms&)>& finish) {
  const std::vector<ExprId> components = componentsOf(model_, comprehension.body);
  const std::function<ExprId(std::size_t, Clauses)> from = [&](std::size_t next, Clauses clauses) {
    if (next == comprehension.clauses.size()) {
      const Terms& whole = terms(comprehension.body);
      clauses.push_back(Clause::filter(allEqual(slice(whole, 0, value.size()), value)));
      return finish(clauses, slice(whole, value.size(), whole.size() - value.size()));
    }
    const Clause& clause = comprehension.clauses[next];
    for (std::size_t i = 0; clause.binder && i < value.size(); ++i) {
      if (components[i] != at(clause.expr).ref(*clause.binder) || !model_[value[i]].isFixed())
        continue;
      prover_.extents().bind({clause});
      Scope known{.outer = scope_,
                  .clauses = {Clause::filter(member({value[i]}, clause.expr))},
                  .lowered = {{components[i], {value[i]}}},
                  .binder = clause.binder};
      clauses.push_back(known.clauses.front());
      return inScope(known, [&] { return from(next + 1, clauses); });
    }
    return within({&clause, 1}, clauses,
                  [&](const Clauses& longer) { return from(next + 1, longer); });
  };
  return from(0, {});
}

ExprId Lowering::member(const Terms& value, ExprId set) {
  const Simplifier build = at(value.front());
  set = expanded(set);
  if (const Representation* representation = representationOf(set))
    return inRepresented(value, *representation);
  const Expr& source = model_[set];
  const auto* node = source.as<Operation>();
  std::vector<ExprId> parts;
  if (source.as(Op::Product) != nullptr) {
    std::size_t first = 0;
    for (const ExprId factor : node->operands) {
      parts.push_back(member(slice(value, first, widthOf(model_, factor)), factor));
      first += widthOf(model_, factor);
    }
    return build.all(parts);
  }
  if (source.as(Op::Image) != nullptr) {
    return member(joined(terms(node->operands[1]), value), node->operands[0]);
  }
  const bool staysASet = value.size() == 1 && source.isFixed();
  if (const Fold* collected = source.as(Reduction::Collect);
      collected != nullptr && (!staysASet || model_[value[0]].isFixed())) {
    return matching(*collected, value, [&](Clauses clauses, const Terms&) {
      const ExprId matches = clauses.back().expr;
      clauses.pop_back();
      return build.reduce(Reduction::Exists, std::move(clauses), matches);
    });
  }
  if (!staysASet && source.as(Op::Range) == nullptr) {
    for (const ExprId operand : node != nullptr ? node->operands : Terms()) {
      parts.push_back(node->op == Op::Union ? member(value, operand)
                                            : allEqual(value, terms(operand)));
    }
    return build.any(parts);
  }
  const ExprId lowered = single(set);
  if (model_[lowered].isFixed() && prover_.isWithin(value[0], lowered)) return build.boolean(true);
  const bool isRange = model_[model_.unfolded(lowered)].as(Op::Range) != nullptr;
  return isRange ? inRange(value[0], lowered) : build.member(value[0], lowered);
}

}  // namespace calque::passes
