#include "passes/modeller/usage.hpp"

#include <algorithm>

#include "passes/common/cells.hpp"
#include "passes/common/imposed.hpp"
#include "passes/common/positions.hpp"
#include "passes/common/set_shape.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// Whether `indices` are the binders of `clauses`, in any order, over the dimensions of `array`.
bool visitsEachCell(const Modeller& m, const Clauses& clauses, DeclId array,
                    const std::vector<ExprId>& indices) {
  Context rest = clauses;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const std::optional<Singled> split = singleOut(m.model, rest, indices[i]);
    if (!split || !isSameSet(m.model, split->generator.expr, m.model[array].dimensions[i].set))
      return false;
    rest = split->rest;
  }
  return rest.empty() && m.model[array].isFree() && !m.model[array].where;
}

void noteLineCount(Modeller& m, Usage& usage, LineCount found) {
  const Model& model = m.model;
  const Operation* equality = model[found.formula].as(Op::Equal);
  if (equality == nullptr) return;
  const bool sumIsFirst = model[equality->operands[1]].isFixed();
  const std::optional<Tally> tally = m.tallyOf(equality->operands[sumIsFirst ? 0 : 1]);
  found.count = equality->operands[sumIsFirst ? 1 : 0];
  if (!tally || tally->items.size() != 1 || model.integerOf(tally->weight) != 1 ||
      !model[found.count].isFixed() || !model[found.count].freeLocals.empty()) {
    return;
  }
  const std::optional<DeclId> array = declarationAt(model, tally->condition);
  const std::vector<ExprId> indices = indicesOf(model, tally->condition);
  if (!array || !visitsEachCell(m, joined(found.context, tally->items), *array, indices) ||
      !m.isTotal(found.count)) {
    return;
  }
  const ExprId along = m.at(found.formula).ref(*tally->items.front().binder);
  found.axis = static_cast<std::size_t>(std::ranges::find(indices, along) - indices.begin());
  const auto [entry, isNew] = usage.lineCounts.emplace(*array, found);
  if (!isNew && model.integerOf(entry->second.count) != 1 && model.integerOf(found.count) == 1)
    entry->second = std::move(found);
}

/// The array of one dimension whose cells `formula` says to be all different.
std::optional<DeclId> injectionIn(const Modeller& m, ExprId formula) {
  const Fold* different = m.model[formula].as(Reduction::AllDifferent);
  if (different == nullptr || different->clauses.size() != 1 || !m.valuesOf(different->body))
    return std::nullopt;
  const DeclId array = *declarationAt(m.model, different->body);
  return visitsEachCell(m, different->clauses, array, indicesOf(m.model, different->body))
             ? std::optional(array)
             : std::nullopt;
}

void noteReading(const Modeller& m, Usage& usage, ExprId id) {
  const Model& model = m.model;
  const auto* node = model[id].as<Operation>();
  if (node == nullptr || model[id].isFixed()) return;
  if (node->op == Op::Index && !model[node->operands.back()].isFixed()) {
    if (const auto array = declarationAt(model, id)) usage.searchedRows.insert(*array);
  } else if (node->op == Op::Equal) {
    for (const std::size_t side : {0U, 1U}) {
      const auto* value = model[node->operands[1 - side]].as<Ref>();
      const std::optional<DeclId> array = declarationAt(model, node->operands[side]);
      if (array && value != nullptr && model[value->decl].role == Role::Local)
        usage.askedForArguments.insert(*array);
    }
  }
}

}  // namespace

Usage::Usage(Modeller& m) {
  Model& model = m.model;
  std::vector<ExprId> roots;
  std::set<ExprId> facts;
  for (const Item& item : model.items) {
    const auto* constraint = std::get_if<Constraint>(&item.content);
    if (constraint == nullptr) continue;
    roots.push_back(constraint->condition);
    replaceImposed(model, constraint->condition, [&](const Context& context, ExprId formula) {
      noteLineCount(m, *this,
                    {.context = context, .formula = formula, .isDeclared = item.continues});
      if (context.empty() && model[formula].isFixed()) facts.insert(formula);
      if (const auto array = context.empty() ? injectionIn(m, formula) : std::nullopt)
        bijections.emplace(*array, item.continues);
      return std::nullopt;
    });
  }
  std::erase_if(bijections, [&](const auto& entry) {
    const ExprId arguments = model[entry.first].dimensions.front().set;
    const ExprId values = std::get<ElementOf>(model[entry.first].domain).set;
    return !isSameSet(m.model, arguments, values) &&
           !facts.contains(m.at(values).apply(
               Op::Equal, {sizeOf(model, m.prover, arguments), sizeOf(model, m.prover, values)}));
  });
  for (const Objective& objective : model.objectives) roots.push_back(objective.cost);
  forEachNode(model, roots, [&](ExprId id) { noteReading(m, *this, id); });
  for (const Shown& shown : model.view) {
    if (const auto* whole = model[shown.value].as<Ref>()) shownWhole.insert(whole->decl);
  }
}

}  // namespace calque::passes
