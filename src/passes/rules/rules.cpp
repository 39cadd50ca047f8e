#include "passes/rules/rules.hpp"

#include <algorithm>

#include "ir/program.hpp"
#include "ir/traverse.hpp"
#include "passes/pass.hpp"
#include "passes/rules/encoder.hpp"
#include "passes/rules/grounder.hpp"

namespace calque::passes {
namespace {

/// Whether it may make a value that is not in the facts.
bool computes(const ir::Model& model, const ir::Rule& rule) {
  bool found = std::any_of(rule.body.begin(), rule.body.end(), [](const ir::Premise& premise) {
    const auto* aggregate = std::get_if<ir::Aggregate>(&premise.content);
    return aggregate != nullptr && aggregate->function == ir::Aggregation::Sum;
  });
  ir::forEachTerm(rule, [&](ir::ExprId term) {
    found = found || ir::anyNode(model, term, [](const ir::Expr& expr) {
              return expr.as<ir::Operation>() != nullptr && expr.as(ir::Op::Range) == nullptr;
            });
  });
  return found;
}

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
  const std::vector<const ir::Rule*> all = ir::rulesOf(model);
  const auto isRisky = [&](const ir::Rule* rule) { return computes(model, *rule); };
  if (!model.hasData || !ir::verbatimsOf(model).empty() ||
      std::none_of(all.begin(), all.end(), isRisky)) {
    return;
  }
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
