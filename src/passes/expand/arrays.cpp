// An expanded array is a Ref, an ArrayOf, a List with fixed clauses, or a Reshape, Concat, If or
// Require of those. Nothing keeps it: its users ask for its index sets and cells.
#include <algorithm>

#include "ir/traverse.hpp"
#include "passes/common/extents.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/expand/expander.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// The sets of `clauses`, if these are generators over sets that do not depend on each other.
std::optional<std::vector<ExprId>> boxOf(const Model& model, const Clauses& clauses) {
  std::vector<ExprId> sets;
  for (const Clause& clause : clauses) {
    if (!clause.binder || dependsOn(model, clause.expr, clauses)) return std::nullopt;
    sets.push_back(clause.expr);
  }
  return sets;
}

bool areFixed(const Model& model, const std::vector<ExprId>& terms) {
  return std::all_of(terms.begin(), terms.end(),
                     [&](ExprId term) { return model[term].isFixed(); });
}

}  // namespace

bool Expander::isArray(ExprId value) const {
  return model_.types.is(model_[value].type, TypeKind::Array);
}

std::vector<ExprId> Expander::indexSets(ExprId array) {
  const Expr& expr = model_[array];
  std::vector<ExprId> sets;
  if (const auto* ref = expr.as<Ref>()) {
    for (const Dimension& dimension : model_[ref->decl].dimensions) sets.push_back(dimension.set);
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
  const PartialBuilder build = at(array);
  if (expr.as<Ref>() != nullptr) return std::vector{byIndex(array)};
  if (const Fold* list = expr.as(Reduction::List)) {
    Segment segment;
    std::map<DeclId, ExprId> renamed;
    for (const Clause& clause : list->clauses) {
      segment.clauses.push_back(Clause::filter(substitute(model_, clause.expr, renamed)));
      if (!clause.binder) continue;
      segment.clauses.back().binder = model_.declare(model_[*clause.binder]);
      renamed[*clause.binder] = build.ref(*segment.clauses.back().binder);
    }
    segment.element = substitute(model_, list->body, renamed);
    return std::vector{segment};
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
    const DeclId index = build.local(std::string(1, "ijk"[indices.size() % 3]), intType);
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
  std::map<DeclId, ExprId> replacements;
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
  std::vector<ExprId> conditions;
  ExprId position = build.integer(0);
  for (std::size_t i = 0; i < sets.size(); ++i) {
    conditions.push_back(build.apply(Op::Member, {indices[i], sets[i]}));
    const ExprId low = lowOf(sets[i]);
    const ExprId offset = model_.integerOf(low) ? build.plus(indices[i], -*model_.integerOf(low))
                                                : build.apply(Op::Subtract, {indices[i], low});
    position = i == 0
                   ? offset
                   : build.apply(Op::Add,
                                 {build.apply(Op::Multiply, {position, sizeOf(sets[i])}), offset});
  }
  const Operation* reshaped = expr.as(Op::Reshape);
  const Fold* list =
      reshaped != nullptr ? model_[reshaped->operands[0]].as(Reduction::List) : nullptr;
  if (ref != nullptr) {
    const ExprId each = tabulated(
        sets, [&](const std::vector<ExprId>& fixed) { return build.cell(ref->decl, fixed); });
    return cellOf(each, indices);
  }
  const bool isDirect = list != nullptr && boxOf(model_, list->clauses) == sets;
  return build.require(build.all(conditions),
                       isDirect ? instance(*list, indices) : nth(array, build.plus(position, 1)));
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
  const auto mustBeImposed = [](const Expr& expr) {
    return expr.as(Reduction::AllDifferent) != nullptr || expr.as<Call>() != nullptr;
  };
  if (kind != TypeKind::Set && !anyNode(model_, array, mustBeImposed))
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
