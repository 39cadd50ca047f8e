#include "ir/printed_view.hpp"

#include <algorithm>
#include <ranges>

#include "ir/builder.hpp"

namespace calque::ir {
namespace {

/// `cells` collects the indices of each cell of an array with its value. This lists the values.
std::optional<ExprId> asNestedLists(const Model& model, const Builder& build, const Fold& cells) {
  const Operation* entry = model[cells.body].as(Op::TupleOf);
  const auto isItsBinder = [&](const Clause& clause, ExprId index) {
    return model[index].as<Ref>() != nullptr && model[index].as<Ref>()->decl == clause.binder;
  };
  if (entry == nullptr ||
      !std::equal(cells.clauses.begin(), cells.clauses.end(), entry->operands.begin(),
                  entry->operands.end() - 1, isItsBinder)) {
    return std::nullopt;
  }
  ExprId list = entry->operands.back();
  for (const Clause& clause : std::views::reverse(cells.clauses))
    list = build.fold(Reduction::List, {clause}, list);
  return list;
}

/// `set`, with names in place of the numbers that stand for those of `types`.
ExprId withNames(const Model& model, const Builder& build, const Fold& set,
                 const std::vector<TypeId>& types) {
  const Operation* tuple = model[set.body].as(Op::TupleOf);
  std::vector<ExprId> parts = tuple != nullptr ? tuple->operands : std::vector{set.body};
  for (std::size_t i = 0; parts.size() == types.size() && i < parts.size(); ++i) {
    if (model[parts[i]].type == intType && model.types.is(types[i], TypeKind::Enum))
      parts[i] = build.cast(parts[i], types[i]);
  }
  return build.fold(Reduction::Collect, set.clauses,
                    tuple != nullptr ? build.operation(Op::TupleOf, parts) : parts.front());
}

ExprId inSourceTerms(Model& model, const Shown& shown, ExprId printed) {
  const Fold* set = model[printed].as(Reduction::Collect);
  if (set == nullptr || !shown.variable) return printed;
  const Builder build(model, model[printed].span);
  const TypeId cell = model.cellTypeOf(model[*shown.variable]);
  const bool holdsSets = model.types.is(model.types.innermost(cell), TypeKind::Set);
  if (!holdsSets && !model.types.is(cell, TypeKind::Option)) {
    if (const std::optional<ExprId> lists = asNestedLists(model, build, *set)) return *lists;
  }
  std::vector<TypeId> types = indexTypesOf(model, shown);
  types.push_back(holdsSets ? model.types.element(cell) : model.types.innermost(cell));
  return withNames(model, build, *set, types);
}

}  // namespace

void usePrintedView(Model& model) {
  for (Shown& shown : model.view) {
    if (shown.printed) shown.value = inSourceTerms(model, shown, *shown.printed);
  }
}

std::vector<TypeId> indexTypesOf(const Model& model, const Shown& shown) {
  if (!shown.variable) return {};
  const std::vector<Dimension>& dimensions = model[*shown.variable].dimensions;
  std::vector<TypeId> types;
  types.reserve(dimensions.size());
  for (const Dimension& dimension : dimensions) types.push_back(model[dimension.binder].type);
  return types;
}

}  // namespace calque::ir
