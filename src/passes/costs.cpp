// Gives a name to a cost that only the solver can compute, so that it can report that too.
#include "ir/builder.hpp"
#include "ir/traverse.hpp"
#include "passes/common/items.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// Whether the values of the model's variables do not tell that of `expr`.
bool needsSolver(const Model& model, ExprId expr, std::set<FunctionId>& seen) {
  return anyNode(model, expr, [&](const Expr& part) {
    const auto* call = part.as<Call>();
    if (call == nullptr) return part.as(Op::Unknown) != nullptr || part.as(Op::Hull) != nullptr;
    const Function& function = model.functions[call->function];
    if (!function.body) return !function.intrinsic || part.type == floatType;
    return seen.insert(call->function).second && needsSolver(model, *function.body, seen);
  });
}

void nameCosts(Model& model, const PassOptions& options) {
  if (!model.needsExpansion || !options.accepted.contains(Feature::Unexpanded)) return;
  for (Objective& objective : model.objectives) {
    if (std::set<FunctionId> seen; !needsSolver(model, objective.cost, seen)) continue;
    const Expr& cost = model[objective.cost];
    const DeclId name = appendDeclaration(model, {.name = "objective",
                                                  .span = cost.span,
                                                  .role = Role::Variable,
                                                  .type = cost.type,
                                                  .introduced = true});
    // No definition: the solver would evaluate that again for its output, when `ub(x)` is just `x`.
    const Builder build(model, cost.span);
    const ExprId equation = build.operation(Op::Equal, {build.ref(name), objective.cost});
    model.items.push_back({.content = Constraint{equation}, .continues = true});
    objective.cost = build.ref(name);
  }
}

}  // namespace

const Pass& costsPass() {
  static const Pass pass{"costs", {}, {}, nameCosts};
  return pass;
}

}  // namespace calque::passes
