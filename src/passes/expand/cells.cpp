// One cell of an expanded array, by its indices or by its position.
#include <algorithm>

#include "passes/common/clauses.hpp"
#include "passes/common/imposed.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/expand/expander.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

/// `element` under the one binding that the variable filters of `chosen` let pass.
ExprId Expander::selected(const Clauses& chosen, ExprId element) {
  const PartialBuilder build = at(element);
  const Type& type = model_[model_[element].type];
  if (type.kind == TypeKind::Tuple)
    return build.option(selected(chosen, build.occurs(element)),
                        selected(chosen, build.content(element)));
  if (type.kind != TypeKind::Set)
    return build.reduce(type.kind == TypeKind::Bool ? Reduction::Exists : Reduction::Sum, chosen,
                        element);
  const DeclId member = build.local("e", intType);
  return build.reduce(Reduction::Collect, joined(chosen, {Clause::generator(member, element)}),
                      build.ref(member));
}

/// The body of `list` with `values` for its binders.
ExprId Expander::instance(const Fold& list, const std::vector<ExprId>& values) {
  Replacements replacements;
  for (const Clause& clause : list.clauses) {
    if (clause.binder) replacements.emplace(*clause.binder, values[replacements.size()]);
  }
  const auto needsFixedBinders = [&](const Expr& expr) {
    return !expr.freeLocals.empty() &&
           (model_.types.is(expr.type, TypeKind::Set) || expr.as<Fold>() != nullptr);
  };
  if (areFixed(model_, values) || !anyNode(model_, list.body, needsFixedBinders))
    return substitute(model_, list.body, replacements);
  const Segment fresh =
      segments(at(list.body).fold(Reduction::List, list.clauses, list.body))->front();
  const PartialBuilder build = at(list.body);
  Clauses chosen = fresh.clauses;
  auto value = values.begin();
  for (const Clause& clause : fresh.clauses) {
    if (clause.binder)
      chosen.push_back(
          Clause::filter(build.apply(Op::Equal, {*value++, build.ref(*clause.binder)})));
  }
  return selected(chosen, fresh.element);
}

ExprId Expander::cellOf(ExprId array, const std::vector<ExprId>& indices) {
  const Expr& expr = model_[array];
  const PartialBuilder build = at(indices.front());
  if (const Operation* required = expr.as(Op::Require))
    return build.require(required->operands[0], cellOf(required->operands[1], indices));
  if (const Operation* chosen = expr.as(Op::If)) {
    const auto branch = [&](std::size_t i, ExprId where) {
      const Inside inside(*this);
      enter(Clause::filter(where));
      return cellOf(chosen->operands[i], indices);
    };
    const ExprId then = branch(1, chosen->operands[0]);
    return build.choice(chosen->operands[0], then,
                        branch(2, build.operation(Op::Not, {chosen->operands[0]})));
  }
  const auto* ref = expr.as<Ref>();
  const bool holdsSets = model_.types.is(model_.types.element(expr.type), TypeKind::Set);
  if (ref != nullptr && (!holdsSets || areFixed(model_, indices)))
    return build.cell(ref->decl, indices);

  const std::vector<ExprId> sets = indexSets(array);
  if (ref != nullptr) {
    // A set has only fixed indices, so a variable one must choose among all the cells.
    const ExprId each = tabulated(
        sets, [&](const std::vector<ExprId>& fixed) { return build.cell(ref->decl, fixed); });
    return cellOf(each, indices);
  }
  std::vector<ExprId> conditions;
  conditions.reserve(sets.size());
  for (std::size_t i = 0; i < sets.size(); ++i)
    conditions.push_back(build.apply(Op::Member, {indices[i], sets[i]}));
  const Operation* reshaped = expr.as(Op::Reshape);
  const Fold* list =
      reshaped != nullptr ? model_[reshaped->operands[0]].as(Reduction::List) : nullptr;
  const bool isDirect = list != nullptr && boxOf(model_, list->clauses) == sets;
  return build.require(build.all(conditions),
                       isDirect ? instance(*list, indices) : nth(array, positionOf(sets, indices)));
}

/// The position, from 1, of the cell at `indices` of an array over sets without gaps.
ExprId Expander::positionOf(const std::vector<ExprId>& sets, const std::vector<ExprId>& indices) {
  const PartialBuilder build = at(indices.front());
  ExprId before{};
  for (std::size_t i = 0; i < sets.size(); ++i) {
    const ExprId low = lowOf(sets[i]);
    const ExprId offset = model_.integerOf(low) ? build.plus(indices[i], -*model_.integerOf(low))
                                                : build.apply(Op::Subtract, {indices[i], low});
    before = i == 0 ? offset
                    : build.apply(Op::Add,
                                  {build.apply(Op::Multiply, {before, sizeOf(sets[i])}), offset});
  }
  return build.plus(before, 1);
}

/// The indices of the cell at `position`, from 1, of an array over sets without gaps.
std::vector<ExprId> Expander::indicesAt(const std::vector<ExprId>& sets, ExprId position) {
  const PartialBuilder build = at(position);
  std::vector<ExprId> indices(sets.size());
  ExprId rest = build.plus(position, -1);
  for (std::size_t i = sets.size(); i-- > 0;) {
    const ExprId size = sizeOf(sets[i]);
    const ExprId offset = i == 0 ? rest : build.apply(Op::TruncRemainder, {rest, size});
    const ExprId low = lowOf(sets[i]);
    indices[i] = model_.integerOf(low) ? build.plus(offset, *model_.integerOf(low))
                                       : build.apply(Op::Add, {low, offset});
    rest = build.apply(Op::TruncDivide, {rest, size});
  }
  return indices;
}

ExprId Expander::nthListed(ExprId array, ExprId position) {
  const PartialBuilder build = at(position);
  const std::vector<ExprId>& elements = model_[array].as(Op::ArrayOf)->operands;
  const std::optional<Int> place = model_.integerOf(position);
  if (place && *place >= 1 && *place <= std::ssize(elements))
    return elements[static_cast<std::size_t>(*place - 1)];
  const TypeKind kind = model_[model_[elements.front()].type].kind;
  if (kind == TypeKind::Tuple) {
    const auto half = [&](auto part) {
      return nthListed(mapped(array, [&](ExprId option) { return (build.*part)(option); }),
                       position);
    };
    return build.option(half(&PartialBuilder::occurs), half(&PartialBuilder::content));
  }
  if (kind != TypeKind::Set && !mustBeImposed(model_, array))
    return build.operation(Op::Index, {array, position});
  ExprId result = elements.back();
  for (std::size_t i = elements.size() - 1; i-- > 0;) {
    result =
        build.choice(build.apply(Op::Equal, {position, build.integer(static_cast<Int>(i + 1))}),
                     elements[i], result);
  }
  return result;
}

bool Expander::hasKnownClauses(const Fold& list) const {
  return std::all_of(list.clauses.begin(), list.clauses.end(), [&](const Clause& clause) {
    return model_[clause.expr].stage <= Stage::Data;
  });
}

/// For each binder of `list`, the array of its values by position.
std::vector<ExprId> Expander::bindingTables(const Fold& list, const PartialBuilder& build) {
  std::vector<ExprId> tables;
  std::optional<ExprId> positions;
  for (const Clause& clause : list.clauses) {
    if (!clause.binder) continue;
    const ExprId values = build.fold(Reduction::List, list.clauses, build.ref(*clause.binder));
    const std::string name = "nth_" + model_[*clause.binder].name;
    if (!positions) positions = precomputedIndexSet(values, 0, "position");
    tables.push_back(precomputedArray(values, {*positions}, name));
  }
  return tables;
}

ExprId Expander::nthOfList(ExprId array, ExprId position) {
  const Fold& list = *model_[array].as(Reduction::List);
  const std::optional<std::vector<ExprId>> box = boxOf(model_, list.clauses);
  if (box && std::all_of(box->begin(), box->end(),
                         [&](ExprId set) { return isContiguous(model_, set); })) {
    return instance(list, indicesAt(*box, position));
  }
  std::vector<ExprId> values;
  for (const ExprId table : bindingTables(list, at(array)))
    values.push_back(cellOf(table, {position}));
  return instance(list, values);
}

/// The element at `position`, from 1, which must lie in the array.
ExprId Expander::nth(ExprId array, ExprId position) {
  const Expr& expr = model_[array];
  const PartialBuilder build = at(position);
  if (expr.as(Reduction::List) != nullptr) return nthOfList(array, position);
  if (expr.as(Op::ArrayOf) != nullptr) return nthListed(array, position);
  if (const Operation* reshaped = expr.as(Op::Reshape)) return nth(reshaped->operands[0], position);
  const Operation* both = expr.as(Op::Concat);
  if (both == nullptr) return cellOf(array, indicesAt(indexSets(array), position));
  const ExprId split = length(both->operands[0]);
  const ExprId inFirst = build.apply(Op::LessEqual, {position, split});
  const ExprId first = nth(both->operands[0], position);
  return build.choice(inFirst, first,
                      nth(both->operands[1], build.apply(Op::Subtract, {position, split})));
}

}  // namespace calque::passes
