// A function by which every node leads to every other is one round trip, which needs no closure.
#include "passes/common/cells.hpp"
#include "passes/common/imposed.hpp"
#include "passes/common/natives.hpp"
#include "passes/common/positions.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/relations/lowering.hpp"

namespace calque::passes {

using namespace ir;

ExprId Lowering::constraint(ExprId condition) {
  std::vector<ExprId> parts;
  const ExprId rest = replaceImposed(
      model_, condition, [&](const Context& context, ExprId formula) -> std::optional<ExprId> {
        if (!isTour(context, formula)) return std::nullopt;
        parts.push_back(tour(formula));
        return at(formula).boolean(true);
      });
  parts.push_back(single(rest));
  return parts.size() == 1 ? parts.front() : at(condition).all(parts);
}

/// Whether a total function on a set leads from all its members, or from one, to all of them.
bool Lowering::isTour(Context context, ExprId formula) {
  const Operation* path = model_[formula].as(Op::Path);
  if (path == nullptr || model_[path->operands[0]].isFixed()) return false;
  const auto* steps =
      std::get_if<RelationOf>(&model_[*declarationAt(model_, path->operands[0])].domain);
  if (steps == nullptr || steps->mapping != Mapping::TotalFunction ||
      widthOf(model_, steps->left) != 1) {
    return false;
  }
  const auto isNodes = [&](ExprId set) { return isSameSet(model_, set, steps->left); };
  const ExprId from = path->operands[1];
  const ExprId to = path->operands[2];
  const Builder build = at(formula);
  const bool skipsLoops =
      std::erase(context, Clause::filter(build.operation(Op::NotEqual, {from, to}))) > 0;
  const std::optional<Singled> ends = singleOut(model_, context, to);
  if (!isNodes(steps->right) || !ends || !isNodes(ends->generator.expr)) return false;
  if (const std::optional<Singled> starts = singleOut(model_, ends->rest, from))
    return starts->rest.empty() && isNodes(starts->generator.expr);

  const Prover::Scope scope(prover_);
  prover_.assume(context);
  return ends->rest.empty() && !skipsLoops && model_[from].isFixed() &&
         model_[from].freeLocals.empty() && prover_.isWithin(from, steps->left);
}

ExprId Lowering::tour(ExprId formula) {
  const Simplifier build = at(formula);
  const Span span = model_[formula].span;
  const DeclId next = representationOf(model_[formula].as(Op::Path)->operands[0])->parts.front();
  const std::string& name = model_[next].name;
  const Dimension node = model_[next].dimensions.front();
  const Clause nodes = Clause::generator(node.binder, node.set);
  const Natives natives(model_, options_.natives);
  if (natives.has(Natives::Global::Circuit) && isContiguous(model_, node.set)) {
    options_.explain(span, "'" + name + "' is one round trip: this becomes circuit");
    const ExprId successors =
        build.fold(Reduction::List, {nodes}, placeIn(model_, build.ownCell(next), node.set));
    return build.choice(build.apply(Op::Greater, {size(node.set), build.integer(1)}),
                        natives.call(Natives::Global::Circuit, span, {successors}),
                        build.boolean(true));
  }
  options_.explain(span, "'" + name + "' is one round trip: it is followed from the first node");
  return mayRecurse_ ? tourByReaching(next) : tourByPlaces(next);
}

ExprId Lowering::isLeast(const Dimension& member) {
  const Simplifier build = at(member.set);
  const Dimension other = dimensionsOver({member.set}).front();
  const ExprId own = build.ordinal(build.ref(member.binder));
  const ExprId least =
      isContiguous(model_, member.set)
          ? *prover_.boundOfSet(member.set, End::Low)
          : build.fold(Reduction::Minimum, {Clause::generator(other.binder, other.set)},
                       build.ordinal(build.ref(other.binder)));
  return build.apply(Op::Equal, {own, least});
}

ExprId Lowering::tourByReaching(DeclId next) {
  const Decl& steps = model_[next];
  const Simplifier build(model_, steps.span);
  const Dimension from = steps.dimensions.front();
  const Dimension to = dimensionsOver({from.set}).front();
  const DeclId reached = addPart(steps, steps.name + "_reaches", boolType, {to}, Unrestricted{});
  model_.items.back().description = "The nodes to which " + steps.name + " leads from the first.";
  const ExprId step = build.apply(Op::Equal, {build.ownCell(next), build.ref(to.binder)});
  const auto after = [&](ExprId start) {
    return build.reduce(Reduction::Exists, cellClauses(steps), build.all({start, step}));
  };
  model_[reached].introduced = model_[reached].recursive = true;
  model_[reached].definition =
      build.any({after(isLeast(from)), after(build.cell(reached, {build.ref(from.binder)}))});
  return build.reduce(Reduction::Forall, cellClauses(model_[reached]), build.ownCell(reached));
}

/// A cycle that misses the first node cannot be numbered.
ExprId Lowering::tourByPlaces(DeclId next) {
  const Decl& steps = model_[next];
  const Simplifier build(model_, steps.span);
  const Dimension from = steps.dimensions.front();
  const Dimension to = dimensionsOver({from.set}).front();
  const DeclId place = addPart(steps, steps.name + "_place", intType, {to},
                               ElementOf{build.range(build.integer(1), size(from.set))});
  model_[place].introduced = true;
  model_.items.back().description =
      "The place of each node on the round trip of " + steps.name + ".";
  const ExprId step = build.apply(Op::Equal, {build.ownCell(next), build.ref(to.binder)});
  const ExprId before = build.cell(place, {build.ref(from.binder)});
  const ExprId follows = build.reduce(
      Reduction::Forall, cellClauses(steps),
      build.implies(step, build.apply(Op::Equal, {build.ownCell(place), build.plus(before, 1)})));
  const ExprId starts = build.apply(Op::Equal, {build.ownCell(place), build.integer(1)});
  return build.all(
      {injective_.contains(next)
           ? build.boolean(true)
           : build.reduce(Reduction::AllDifferent, cellClauses(steps), build.ownCell(next)),
       build.reduce(Reduction::Forall, cellClauses(model_[place]),
                    build.choice(isLeast(to), starts, follows))});
}

}  // namespace calque::passes
