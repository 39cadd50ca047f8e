// The transitive closure of a relation: computed, defined recursively, or built up in layers.
#include <map>
#include <set>
#include <utility>

#include "ir/evaluator.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/items.hpp"
#include "passes/common/possible_members.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/relations/lowering.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;
using Kind = Representation::Kind;

namespace {

/// The pairs that one or more steps of `relation` join; a node has `width` components.
Value transitiveClosure(const Value& relation, std::size_t width) {
  std::map<Value, std::vector<Value>> successors;
  for (const Value& arc : relation.items()) {
    successors[tupleOrSingle(arc.components().first(width))].push_back(
        tupleOrSingle(arc.components().subspan(width)));
  }
  std::vector<Value> pairs;
  for (const auto& [from, neighbours] : successors) {
    std::set<Value> reached;
    for (std::vector<Value> frontier = neighbours; !frontier.empty();) {
      const Value to = frontier.back();
      frontier.pop_back();
      if (!reached.insert(to).second) continue;
      std::vector<Value> pair(from.components().begin(), from.components().end());
      pair.insert(pair.end(), to.components().begin(), to.components().end());
      pairs.push_back(Value::tuple(std::move(pair)));
      const auto next = successors.find(to);
      if (next != successors.end())
        frontier.insert(frontier.end(), next->second.begin(), next->second.end());
    }
  }
  return Value::set(std::move(pairs));
}

}  // namespace

ExprId Lowering::path(const Operation& node) {
  const ExprId relation = node.operands[0];
  if (!closures_.contains(relation)) {
    // The declarations go to the top level, where nothing that is assumed here holds.
    const Prover::Suspension suspension(prover_);
    Scope* const inner = std::exchange(scope_, &root_);
    closures_[relation] = declareClosure(relation);
    scope_ = inner;
  }
  return inRepresented(joined(terms(node.operands[1]), terms(node.operands[2])),
                       closures_.at(relation));
}

Representation Lowering::declareClosure(ExprId relation) {
  const Decl& steps = model_[model_[relation].as<Ref>()->decl];
  const Decl closure{.name = steps.name + "_path",
                     .span = steps.span,
                     .role = steps.role == Role::Variable ? Role::Variable : Role::Constant,
                     .introduced = true,
                     .stage = steps.stage};
  const std::size_t first = model_.items.size();
  const bool isOpen = isInfinite(model_, productOf(model_, prover_.extents().columns(relation)));
  Representation representation;
  if (model_[relation].isFixed() && (!mayRecurse_ || isOpen)) {
    representation = computedClosure(relation, closure);
  } else {
    const std::vector<Dimension> pairs = dimensionsOver(
        loweredColumns(possibleMembers(model_, prover_, relation), closure.name + "_nodes"));
    const DeclId matrix = mayRecurse_ ? recursiveClosure(relation, closure, pairs)
                                      : layeredClosure(relation, closure, pairs);
    representation = {Kind::Matrix, {matrix}};
  }
  groupFrom(model_, first).description = closure.name + " tells whether one or more steps of " +
                                         steps.name + " lead from one node to another.";
  return representation;
}

DeclId Lowering::recursiveClosure(ExprId relation, const Decl& closure,
                                  const std::vector<Dimension>& pairs) {
  const Simplifier build(model_, closure.span);
  const std::size_t width = pairs.size() / 2;
  const Terms from = listingOf(build, std::span(pairs).first(width)).member;
  const Terms to = listingOf(build, std::span(pairs).subspan(width)).member;
  const Listing via = listingOf(build, dimensionsOver(setsOf(std::span(pairs).subspan(width))));
  const DeclId reach = addPart(closure, closure.name, boolType, pairs, Unrestricted{});
  const ExprId oneMore = build.all(
      {build.cell(reach, joined(from, via.member)), member(joined(via.member, to), relation)});
  model_[reach].recursive = true;
  model_[reach].definition = build.any(
      {member(joined(from, to), relation), build.reduce(Reduction::Exists, via.clauses, oneMore)});
  return reach;
}

Representation Lowering::computedClosure(ExprId relation, const Decl& closure) {
  const Simplifier build(model_, closure.span);
  Decl known = closure;
  known.type = model_[relation].type;
  known.domain =
      SubsetOf{productOf(model_, prover_.extents().columns(relation)), build.emptySet(intType)};
  if (model_.isKnown(relation)) {
    known.value =
        transitiveClosure(*Evaluator(model_).evaluate(relation), widthOf(model_, relation) / 2);
  }
  const DeclId id = model_.declare(std::move(known));
  declareFixedRelation(id);
  return representations_.at(id);
}

/// How many index tuples come before `indices`.
ExprId Lowering::rank(std::span<const Dimension> dimensions, const Terms& indices) {
  const Simplifier build = at(indices.front());
  ExprId total = build.integer(0);
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const ExprId set = dimensions[i].set;
    const ExprId before =
        isContiguous(model_, set)
            ? build.apply(Op::Subtract,
                          {build.ordinal(indices[i]), *prover_.boundOfSet(set, End::Low)})
            : overMembers(Reduction::Sum, set, [&](const Terms& other) {
                return build.apply(Op::BoolToInt,
                                   {build.apply(Op::Less, {other.front(), indices[i]})});
              });
    total = build.apply(Op::Add,
                        {i == 0 ? total : build.apply(Op::Multiply, {total, size(set)}), before});
  }
  return total;
}

/// Warshall's algorithm as constraints: layer k holds the paths whose inner nodes are among the
/// first k. Every layer follows from the relation, so the closure is exact and adds no solution.
DeclId Lowering::layeredClosure(ExprId relation, const Decl& closure,
                                const std::vector<Dimension>& pairs) {
  const Simplifier build(model_, closure.span);
  const std::size_t width = pairs.size() / 2;
  const std::span<const Dimension> sources = std::span(pairs).first(width);
  const Listing pair = listingOf(build, pairs);
  const Terms from = listingOf(build, sources).member;
  const Terms to = listingOf(build, std::span(pairs).subspan(width)).member;
  const Listing via = listingOf(build, dimensionsOver(setsOf(sources)));
  const ExprId nodeCount = size(productOf(model_, setsOf(sources)));

  const Dimension layer{build.local("k", intType), build.range(build.integer(0), nodeCount)};
  const DeclId layers =
      addPart(closure, closure.name + "_via", boolType, joined({layer}, pairs), Unrestricted{});
  const auto cell = [&](ExprId k, const Terms& ends) {
    return build.cell(layers, joined({k}, ends));
  };
  appendConstraint(model_, build.reduce(Reduction::Forall, pair.clauses,
                                        build.apply(Op::Iff, {cell(build.integer(0), pair.member),
                                                              member(pair.member, relation)})));

  const ExprId k = rank(sources, via.member);
  const ExprId mayArrive =
      member(via.member, productOf(model_, setsOf(std::span(pairs).subspan(width))));
  const ExprId through = build.guarded(
      mayArrive, build.all({cell(k, joined(from, via.member)), cell(k, joined(via.member, to))}));
  appendConstraint(
      model_, build.reduce(Reduction::Forall, joined(via.clauses, pair.clauses),
                           build.apply(Op::Iff, {cell(build.plus(k, 1), pair.member),
                                                 build.any({cell(k, pair.member), through})})));

  const DeclId reach = addPart(closure, closure.name, boolType, pairs, Unrestricted{});
  model_[reach].definition = cell(nodeCount, pair.member);
  return reach;
}

}  // namespace calque::passes
