#include "passes/common/cells.hpp"
#include "passes/common/context.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/common/trials.hpp"
#include "passes/widths/steps.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class Permutations {
 public:
  Permutations(Model& model, std::optional<Stage> known) : model_(model), trials_(model, known) {}

  /// `condition` holds under `context`.
  ExprId completed(ExprId condition, const Context& context) {
    const Expr& expr = model_[condition];
    if (const Fold* distinct = expr.as(Reduction::AllDifferent))
      return onto(condition, *distinct, context);
    if (expr.isFixed() || (expr.as(Op::And) == nullptr && expr.as(Reduction::Forall) == nullptr))
      return condition;
    Node node = expr.node;
    forEachChildIn(model_, node, context,
                   [&](ExprId& child, const Context& inner) { child = completed(child, inner); });
    return Builder(model_, expr.span).typed(std::move(node), boolType);
  }

 private:
  ExprId onto(ExprId condition, const Fold& distinct, const Context& context) {
    const std::optional<DeclId> array = declarationAt(model_, distinct.body);
    const auto* domain = array ? std::get_if<ElementOf>(&model_[*array].domain) : nullptr;
    if (domain == nullptr || !model_[*array].isFree() || model_[distinct.body].type != intType)
      return condition;
    // A back end sees by itself that cells and values are one set.
    const Clauses& cells = distinct.clauses;
    if (cells.size() == 1 && isSameSet(model_, cells[0].expr, domain->set)) return condition;
    const Simplifier build(model_, model_[condition].span);
    const ExprId values = build.apply(Op::Cardinality, {domain->set});
    if (!trials_.holds(context, build.apply(Op::Equal, {build.count(cells), values})))
      return condition;
    const DeclId value = build.local("v", intType);
    const ExprId takers = build.count(
        joined(cells, {Clause::filter(build.apply(Op::Equal, {distinct.body, build.ref(value)}))}));
    return build.reduce(Reduction::Forall, {Clause::generator(value, domain->set)},
                        build.apply(Op::Equal, {takers, build.integer(1)}));
  }

  Model& model_;
  Trials trials_;
};

}  // namespace

void countPermutations(Model& model, std::optional<Stage> known) {
  Permutations permutations(model, known);
  for (Item& item : model.items) {
    if (auto* constraint = std::get_if<Constraint>(&item.content))
      constraint->condition = permutations.completed(constraint->condition, {});
  }
}

}  // namespace calque::passes
