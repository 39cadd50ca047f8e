#include "passes/rules/rules.hpp"

#include "ir/program.hpp"
#include "passes/pass.hpp"
#include "passes/rules/encoder.hpp"
#include "passes/rules/extents.hpp"
#include "passes/rules/grounder.hpp"

namespace calque::passes {
namespace {

void lowerRules(ir::Model& model, const PassOptions& options) {
  if (!ir::hasRules(model)) return;
  if (const std::vector<const ir::Verbatim*> blocks = ir::verbatimsOf(model); !blocks.empty()) {
    throw Error(blocks.front()->span, "only the target asp can express an @asp_block");
  }
  rules::encode(model, rules::ground(model), options.hasIntegers);
  model.hasData = true;
}

}  // namespace

void checkGrounding(const ir::Model& model, Diagnostics& diagnostics) {
  if (!model.hasData || !ir::verbatimsOf(model).empty() || rules::staysInBounds(model)) return;
  if (const std::optional<Diagnostic> fault = rules::rehearse(model)) {
    diagnostics.warning(fault->span,
                        "the grounding is too large to check from this rule on that no integer "
                        "passes 32 bits, where clingo would wrap it");
  }
}

const Pass& rulesPass() {
  static const Pass pass{"rules", {}, {ir::Feature::Rules}, lowerRules};
  return pass;
}

}  // namespace calque::passes
