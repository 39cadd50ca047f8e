// Moves filters on decision variables into the bodies of their folds.
#include "passes/common/clauses.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

using namespace ir;

namespace {

ExprId withFixedFilters(Model& model, ExprId id) {
  const Fold& fold = *model[id].as<Fold>();
  const Simplifier build(model, model[id].span);
  const std::vector<ExprId> conditions = variableConditions(model, fold.clauses);
  if (conditions.empty()) return id;
  const ExprId selected = build.all(conditions);
  const ExprId body =
      fold.reduction == Reduction::Forall ? build.implies(selected, fold.body)
      : fold.reduction == Reduction::Exists
          ? build.all({selected, fold.body})
          : build.apply(Op::Multiply, {fold.body, build.apply(Op::BoolToInt, {selected})});
  return build.reduce(fold.reduction, fixedClauses(model, fold.clauses), body);
}

void moveFilters(Model& model, const PassOptions& /*options*/) {
  Rewriter(model, [&](ExprId id, Rewriter& rewriter) -> std::optional<ExprId> {
    // Only the view collects under variable filters, and no solver sees it.
    if (model[id].as<Fold>() == nullptr || model[id].as(Reduction::Collect) != nullptr)
      return std::nullopt;
    return withFixedFilters(model, rewriter.rebuilt(id));
  }).run();
}

}  // namespace

const Pass& filtersPass() {
  static const Pass pass{"filters",
                         {Feature::Undefinedness, Feature::Relations},
                         {Feature::VariableFilters},
                         moveFilters};
  return pass;
}

}  // namespace calque::passes
