#include "passes/modeller/modeller.hpp"

#include <algorithm>

#include "ir/substitute.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// `lesser` is below `greater` or, if that may be, equal to it.
ExprId precedes(const Simplifier& build, TypeId type, ExprId lesser, ExprId greater,
                bool mayEqual) {
  if (type != boolType) return build.apply(mayEqual ? Op::LessEqual : Op::Less, {lesser, greater});
  return mayEqual ? build.implies(lesser, greater) : build.all({build.negation(lesser), greater});
}

/// The order is settled before the place that the binders of `stretch` have.
ExprId settledEarlier(Model& model, const Stretch& stretch) {
  const Simplifier build(model, model[stretch.lesser].span);
  const ExprId settles =
      precedes(build, model[stretch.lesser].type, stretch.lesser, stretch.greater, false);
  std::vector<ExprId> ways;
  for (auto first = stretch.clauses.begin(); first != stretch.clauses.end() && first->binder;
       ++first) {
    Replacements copies;
    Clauses earlier;
    for (auto clause = first; clause != stretch.clauses.end(); ++clause) {
      if (!clause->binder) {
        earlier.push_back(Clause::filter(substitute(model, clause->expr, copies)));
        continue;
      }
      const DeclId copy = model.declare(model[*clause->binder]);
      copies[*clause->binder] = build.ref(copy);
      earlier.push_back(Clause::generator(copy, clause->expr));
      if (clause == first) {
        earlier.push_back(
            Clause::filter(build.apply(Op::Less, {build.ref(copy), build.ref(*first->binder)})));
      }
    }
    ways.push_back(build.reduce(Reduction::Exists, earlier, substitute(model, settles, copies)));
  }
  return build.any(ways);
}

ExprId decomposedOrder(Model& model, const std::vector<Stretch>& stretches) {
  const Simplifier build(model, model[stretches.front().lesser].span);
  std::vector<ExprId> parts;
  std::vector<ExprId> settled;
  for (const Stretch& stretch : stretches) {
    const TypeId type = model[stretch.lesser].type;
    const ExprId inOrder = build.any({precedes(build, type, stretch.lesser, stretch.greater, true),
                                      settledEarlier(model, stretch)});
    parts.push_back(
        build.any(joined(settled, {build.reduce(Reduction::Forall, stretch.clauses, inOrder)})));
    settled.push_back(build.reduce(Reduction::Exists, stretch.clauses,
                                   precedes(build, type, stretch.lesser, stretch.greater, false)));
  }
  return build.all(parts);
}

}  // namespace

TypeId Modeller::cellOf(DeclId decl) const {
  return model[decl].dimensions.empty() ? model[decl].type : model.types.element(model[decl].type);
}

bool Modeller::isTotal(ExprId expr) {
  return !anyNode(model, expr, [&](const Expr& part) {
    const auto* node = part.as<Operation>();
    if (node == nullptr) return part.as<Ref>() == nullptr && part.as<Literal>() == nullptr;
    if (node->op != Op::Index) {
      return isDivision(node->op) || node->op == Op::Clamp || node->op == Op::NonZero ||
             node->op == Op::ValueOrAny || node->op == Op::Hull || node->op == Op::Annotated;
    }
    const auto* array = model[node->operands[0]].as<Ref>();
    if (array == nullptr) return true;
    for (std::size_t i = 1; i < node->operands.size(); ++i) {
      if (!prover.isWithin(node->operands[i], model[array->decl].dimensions[i - 1].set))
        return true;
    }
    return false;
  });
}

std::optional<Tally> Modeller::tallyOf(ExprId term) const {
  const Fold* sum = model[term].as(Reduction::Sum);
  if (sum == nullptr) return std::nullopt;
  Tally tally{.weight = sum->body};
  std::vector<ExprId> conditions;
  for (const Clause& clause : sum->clauses) {
    if (model[clause.expr].isFixed()) {
      tally.items.push_back(clause);
    } else {
      conditions.push_back(clause.expr);
    }
  }
  if (const Operation* product = model[sum->body].as(Op::Multiply)) {
    for (const std::size_t side : {0U, 1U}) {
      if (const Operation* counted = model[product->operands[side]].as(Op::BoolToInt)) {
        conditions.push_back(counted->operands[0]);
        tally.weight = product->operands[1 - side];
      }
    }
  }
  if (conditions.size() != 1 || !model[tally.weight].isFixed()) return std::nullopt;
  tally.condition = conditions.front();
  return tally;
}

std::optional<ExprId> Modeller::valuesOf(ExprId term) const {
  const std::optional<DeclId> variable = declarationAt(model, term);
  if (!variable || !model[*variable].isFree() || model[*variable].where ||
      !model.types.isOrdinal(model[term].type)) {
    return std::nullopt;
  }
  const auto* element = std::get_if<ElementOf>(&model[*variable].domain);
  if (element == nullptr || isInfinite(model, element->set)) return std::nullopt;
  return element->set;
}

DeclId Modeller::introduce(std::string name, Span span, TypeId cell,
                           std::vector<Dimension> dimensions, Domain domain) const {
  const TypeId type = dimensions.empty() ? cell : model.types.array(dimensions.size(), cell);
  const DeclId id = model.declare({.name = std::move(name),
                                   .span = span,
                                   .role = Role::Variable,
                                   .type = type,
                                   .dimensions = std::move(dimensions),
                                   .domain = domain,
                                   .introduced = true});
  model.items.push_back({Declaration{id}});
  return id;
}

ExprId Modeller::lexOrder(const std::vector<Stretch>& stretches) const {
  if (!natives.has(Natives::Global::LexOrder)) return decomposedOrder(model, stretches);
  const Simplifier build = at(stretches.front().lesser);
  const bool keepsBooleans =
      natives.ordersBooleans() && std::ranges::all_of(stretches, [&](const Stretch& stretch) {
        return model[stretch.lesser].type == boolType;
      });
  const auto sequence = [&](ExprId Stretch::* side) {
    std::optional<ExprId> all;
    for (const Stretch& stretch : stretches) {
      ExprId element = stretch.*side;
      if (model[element].type != boolType) {
        element = build.ordinal(element);
      } else if (!keepsBooleans) {
        element = build.apply(Op::BoolToInt, {element});
      }
      const ExprId list = build.reduce(Reduction::List, stretch.clauses, element);
      all = all ? build.operation(Op::Concat, {*all, list}) : list;
    }
    return *all;
  };
  return natives.call(Natives::Global::LexOrder, model[stretches.front().lesser].span,
                      {sequence(&Stretch::lesser), sequence(&Stretch::greater)});
}

void Modeller::searchInOrder(DeclId matrix, SearchPhase::Choice choice) const {
  const Decl& decl = model[matrix];
  if (!model.phases.empty() || !decl.isFree() || decl.existential || cellOf(matrix) != boolType ||
      decl.dimensions.size() < 2) {
    return;
  }
  model.phases.push_back({{matrix}, SearchPhase::Variable::InOrder, choice});
  options.explain(decl.span, "'" + decl.name + "' is ordered, so it is searched cell by cell");
}

}  // namespace calque::passes
