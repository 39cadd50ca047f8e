// New variables: those of the model, and those of lets, which move to the top level.
#include <utility>

#include "passes/common/cells.hpp"
#include "passes/common/items.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/expand/expander.hpp"
#include "support/diagnostics.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

/// The context, without the bindings under which one of its sets is undefined.
Clauses Expander::safeContext() {
  Clauses clauses;
  for (const Clause& clause : context_) {
    if (clause.binder) clauses.push_back(Clause::filter(at(clause.expr).isDefined(clause.expr)));
    clauses.push_back(clause);
  }
  return clauses;
}

void Expander::imposeAtRoot(ExprId condition) {
  model_.items.push_back(
      {Constraint{at(condition).reduce(Reduction::Forall, safeContext(), condition)}});
}

/// A set that mentions no binder, is not empty, and holds `set` under all bindings.
ExprId Expander::closedSuperset(ExprId set) {
  const PartialBuilder build = at(set);
  const Operation* ends = model_[model_.unfolded(set)].as(Op::Range);
  if (ends != nullptr && isInfinite(model_, set)) return build.allIntegers();
  const auto* literal = model_[set].as<Literal>();
  const bool isPlain = ends != nullptr ? model_.integerOf(ends->operands[0]).value_or(INT64_MAX) <=
                                             model_.integerOf(ends->operands[1]).value_or(INT64_MIN)
                                       : literal != nullptr && !literal->value.items().empty();
  if (isPlain) return set;
  if (model_[set].freeLocals.empty() &&
      trials_.holds({}, build.operation(Op::Greater, {build.sizeOf(set), build.integer(0)})))
    return set;
  const DeclId member = build.local("e", intType);
  const ExprId members = build.reduce(
      Reduction::Collect, joined(context_, {Clause::generator(member, set)}), build.ref(member));
  return build.operation(Op::Hull, {members});
}

/// Declares the variables for `shape`, and gives their value at `outerIndices`: a cell, or an array
/// over the remaining dimensions.
ExprId Expander::newVariable(Decl shape, TypeId cell, std::optional<ExprId> domain,
                             const std::vector<ExprId>& outerIndices) {
  const PartialBuilder build(model_, shape.span);
  shape.role = Role::Variable;
  const std::vector<ExprId> sets = setsOf(shape.dimensions);
  const std::vector<ExprId> ownSets(sets.begin() + std::ssize(outerIndices), sets.end());
  const auto overOwn = [&](const std::function<ExprId(const std::vector<ExprId>&)>& cellAt) {
    return tabulated(
        ownSets, [&](const std::vector<ExprId>& own) { return cellAt(joined(outerIndices, own)); });
  };
  if (model_.types.is(cell, TypeKind::Set)) {
    const ExprId relation = newRelation(std::move(shape), domain);
    if (sets.empty()) return relation;
    return overOwn([&](const std::vector<ExprId>& indices) {
      return build.operation(Op::Image, {relation, tupleOf(model_, indices)});
    });
  }
  const bool isOption = model_.types.is(cell, TypeKind::Tuple);
  const TypeId content = isOption ? model_[cell].parts[1] : cell;
  Decl flags = shape;
  if (content == intType) {
    const ExprId values = domain.value_or(build.allIntegers());
    shape.domain = ElementOf{isOption && domain ? closedSuperset(values) : values};
  }
  const DeclId id = appendArray(model_, shape, content);
  if (!isOption) {
    return outerIndices.empty() ? build.ref(id) : overOwn([&](const std::vector<ExprId>& indices) {
      return build.cell(id, indices);
    });
  }

  flags.name += "_occurs";
  const DeclId occurs = appendArray(model_, std::move(flags), boolType);
  const auto optionAt = [&](const std::vector<ExprId>& indices) {
    return build.option(build.cell(occurs, indices), build.cell(id, indices));
  };
  const ExprId pin = content == intType && domain
                         ? build.lowOf(std::get<ElementOf>(shape.domain).set)
                         : build.filler(content);
  const Clauses outer = std::exchange(context_, {});
  pinAbsent(tabulated(sets, optionAt), pin, domain);
  context_ = outer;
  return overOwn(optionAt);
}

/// A set variable or, for an array of them, one relation from its indices to their members.
ExprId Expander::newRelation(Decl shape, std::optional<ExprId> universe) {
  if (!universe || isInfinite(model_, *universe))
    throw Error(shape.span, "the set variable '" + shape.name + "' needs a finite domain");
  const PartialBuilder build(model_, shape.span);
  const std::vector<ExprId> sets = setsOf(std::exchange(shape.dimensions, {}));
  const ExprId sizes = anySize(model_, shape.span);
  shape.domain = sets.empty() ? Domain(SubsetOf{*universe, sizes})
                              : RelationOf{productOf(model_, sets), *universe, sizes, sizes};
  shape.type = model_[productOf(model_, joined(sets, {*universe}))].type;
  return build.ref(appendDeclaration(model_, std::move(shape)));
}

/// Gives each absent one of `options` the content `pin`, and keeps the others in `domain`.
void Expander::pinAbsent(ExprId options, ExprId pin, std::optional<ExprId> domain) {
  const PartialBuilder build = at(options);
  const auto isPinned = [&](ExprId option) {
    return build.all({build.apply(Op::Or, {build.occurs(option),
                                           comparison(Op::Equal, build.content(option), pin)}),
                      restricted(option, domain)});
  };
  imposeAtRoot(isArray(options) ? everyElement(options, isPinned) : isPinned(options));
}

/// A new variable for each binding of the context. `indexSets` may depend on that binding.
ExprId Expander::hoisted(Decl shape, TypeId cell, std::optional<ExprId> domain,
                         const std::vector<ExprId>& indexSets) {
  const PartialBuilder build(model_, shape.span);
  ++hoistedCount_;
  shape.existential = true;
  shape.introduced = true;
  const Clauses whole = context_;
  const auto addDimension = [&](const std::string& name, ExprId set) {
    const bool isOwn = model_[set].freeLocals.empty() && trials_.holds({}, build.isDefined(set));
    const DeclId member = build.local("e", intType);
    const Clauses members = joined(
        safeContext(), {Clause::filter(build.isDefined(set)), Clause::generator(member, set)});
    ExprId all = isOwn ? set : build.reduce(Reduction::Collect, members, build.ref(member));
    if (model_[all].stage > Stage::Data && !isOwn) all = build.operation(Op::Hull, {all});
    shape.dimensions.push_back({build.local(name, intType), all});
  };
  std::vector<ExprId> outerIndices;
  context_.clear();
  for (const Clause& clause : whole) {
    if (clause.binder) {
      addDimension(model_[*clause.binder].name, clause.expr);
      outerIndices.push_back(build.ref(*clause.binder));
    }
    context_.push_back(clause);
  }
  for (const ExprId set : indexSets) addDimension("i", set);
  const ExprId value = newVariable(std::move(shape), cell, domain, outerIndices);
  if (indexSets.empty() || this->indexSets(value) == indexSets) return value;
  return tabulated(indexSets,
                   [&](const std::vector<ExprId>& indices) { return cellOf(value, indices); });
}

}  // namespace calque::passes
