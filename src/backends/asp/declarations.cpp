#include "backends/asp/declarations.hpp"

#include <algorithm>

#include "backends/asp/aggregates.hpp"
#include "backends/asp/derived.hpp"
#include "backends/asp/facts.hpp"
#include "backends/asp/formulas.hpp"
#include "backends/asp/sets.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;

/// The term that `formula` bounds by fixed limits, and those.
std::optional<Multiplicity> boundedTerm(const ir::Model& model, ExprId formula) {
  const auto* node = model[formula].as<ir::Operation>();
  if (node == nullptr || node->operands.size() != 2) return std::nullopt;
  const ExprId left = node->operands[0];
  const ExprId right = node->operands[1];
  if (ir::isComparison(node->op)) {
    if (model[right].isFixed()) return {{.count = left, .limits = {{node->op, right}}}};
    if (model[left].isFixed())
      return {{.count = right, .limits = {{ir::mirrored(node->op), left}}}};
  } else if (node->op == Op::Member) {
    if (const auto limits = limitsOf(model, right)) return {{.count = left, .limits = *limits}};
  } else if (node->op == Op::And) {
    std::optional<Multiplicity> first = boundedTerm(model, left);
    const std::optional<Multiplicity> second = boundedTerm(model, right);
    if (!first || !second || first->count != second->count) return std::nullopt;
    first->limits.insert(first->limits.end(), second->limits.begin(), second->limits.end());
    if (first->limits.size() <= 2) return first;
  }
  return std::nullopt;
}

/// Whether `expr` is the cell of `decl` at the binders of its own dimensions.
bool isOwnCell(const ir::Model& model, const ir::Decl& decl, ExprId expr) {
  const std::optional<ir::DeclId> array = ir::declarationAt(model, expr);
  if (!array || &model[*array] != &decl) return false;
  const std::span<const ExprId> indices = cellOf(model, expr)->indices;
  return std::equal(indices.begin(), indices.end(), decl.dimensions.begin(), decl.dimensions.end(),
                    [&](ExprId index, const ir::Dimension& dimension) {
                      const auto* ref = model[index].as<ir::Ref>();
                      return ref != nullptr && ref->decl == dimension.binder;
                    });
}

Atom ownCell(Context& context, ir::DeclId id, const Scope& scope) {
  Atom cell{&context.symbols.of(id)};
  for (const ir::Dimension& dimension : context.model[id].dimensions) {
    cell.arguments.push_back(scope.variables.at(dimension.binder));
  }
  return cell;
}

/// Makes `variable` run through the values of a cell of `decl`.
void enumerateValues(Body& body, const Scope& scope, const ir::Decl& decl, const Term& variable) {
  if (const auto* domain = std::get_if<ir::ElementOf>(&decl.domain)) {
    enumerate(body, scope, domain->set, variable);
  } else {
    body.compare(variable, Op::Equal, interval(number(0), number(1)));  // An optional Boolean.
  }
}

void emitChoice(Context& context, ir::DeclId id, const std::optional<Multiplicity>& multiplicity) {
  const ir::Decl& decl = context.model[id];
  const ir::Clauses clauses = ir::cellClauses(decl);
  const std::size_t leading = multiplicity ? multiplicity->leadingDimensions : clauses.size();
  Body body{&context};
  Scope scope;
  enter(body, scope, std::span(clauses).first(leading));
  Aggregate choice{Aggregate::Kind::Choice};
  if (multiplicity)
    choice.bounds = boundsOn(body, scope, multiplicity->count, multiplicity->limits);

  Body condition = body.nested(scope);
  enter(condition, scope, std::span(clauses).subspan(leading));
  Atom cell = ownCell(context, id, scope);
  if (const ir::TypeId type = context.model.cellTypeOf(decl); type != ir::boolType) {
    cell = cell.with(body.variable(*cell.predicate->valueName));
    enumerateValues(condition, scope, decl, cell.arguments.back());
    const bool mayBeAbsent = context.model.types.is(type, ir::TypeKind::Option);
    choice.bounds.push_back({mayBeAbsent ? Op::LessEqual : Op::Equal, number(1)});
  }
  addElements(choice, {.head = cell}, std::move(condition));
  emit({.head = std::move(choice)}, std::move(body));
}

void emitDefinition(Context& context, ir::DeclId id) {
  const ir::Decl& decl = context.model[id];
  Body body{&context};
  Scope scope;
  enter(body, scope, ir::cellClauses(decl));
  const Atom cell = ownCell(context, id, scope);
  define(cell, std::move(body), scope, *decl.definition);
}

}  // namespace

std::optional<Multiplicity> multiplicityIn(const ir::Model& model, const ir::Decl& decl,
                                           const ir::Item& next) {
  const auto* constraint = std::get_if<ir::Constraint>(&next.content);
  if (constraint == nullptr || !next.continues) return std::nullopt;
  const ir::Fold* forall = model[constraint->condition].as(ir::Reduction::Forall);
  std::optional<Multiplicity> found =
      boundedTerm(model, forall != nullptr ? forall->body : constraint->condition);
  const ir::Fold* sum = found ? model[found->count].as(ir::Reduction::Sum) : nullptr;
  if (sum == nullptr || model.integerOf(sum->body) != 1) return std::nullopt;

  ir::Clauses clauses = forall != nullptr ? forall->clauses : ir::Clauses{};
  found->leadingDimensions = clauses.size();
  clauses.insert(clauses.end(), sum->clauses.begin(), sum->clauses.end() - 1);
  const auto isDimension = [](const ir::Clause& clause, const ir::Dimension& dimension) {
    return clause == ir::Clause::generator(dimension.binder, dimension.set);
  };
  const bool fits = std::equal(clauses.begin(), clauses.end(), decl.dimensions.begin(),
                               decl.dimensions.end(), isDimension) &&
                    isOwnCell(model, decl, sum->clauses.back().expr);
  return fits ? found : std::nullopt;
}

void emitDeclaration(Context& context, ir::DeclId id,
                     const std::optional<Multiplicity>& multiplicity) {
  const ir::Decl& decl = context.model[id];
  context.declaring = &context.symbols.of(id);
  if (decl.isFree()) {
    emitChoice(context, id, multiplicity);
  } else if (decl.role == ir::Role::Parameter) {
    context.listing.declare(*context.declaring);
    if (const Predicate* table = spellingsDeclaredBy(context, id)) context.listing.declare(*table);
  } else {
    if (decl.definition) emitDefinition(context, id);
    addFacts(context, id);
  }
  context.declaring = nullptr;
}

}  // namespace calque::backends::asp
