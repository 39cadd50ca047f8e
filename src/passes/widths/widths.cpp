// For a target that grounds every value of a variable: keeps wide terms inside linear constraints.
#include "ir/parameters.hpp"
#include "passes/common/items.hpp"
#include "passes/pass.hpp"
#include "passes/widths/steps.hpp"

namespace calque::passes {
namespace {

void narrow(ir::Model& model, const PassOptions& options) {
  if (!options.groundsValues) return;
  // The steps compute with these values, and a refusal should name the model's, not an encoding's.
  ir::checkRanges(model, options.integerLimits);
  substituteSums(model);
  declareBeforeUse(model);
  if (options.known) tightenDomains(model, *options.known);
  countPermutations(model, options.known);
  const std::vector<ir::ExprId> before = ir::rootsOf(model);
  Measures measures(model);
  lineariseCostlyTerms(model, measures);
  encodeInDigits(model, measures);
  // The new variables have just room for the values that this data allows.
  if (model.hasData && ir::hasParameters(model) && ir::rootsOf(model) != before)
    model.reliesOnData = true;
  declareBeforeUse(model);
}

}  // namespace

const Pass& widthsPass() {
  static const Pass pass{"widths",
                         {ir::Feature::Undefinedness, ir::Feature::Relations, ir::Feature::Hulls},
                         {},
                         narrow};
  return pass;
}

}  // namespace calque::passes
