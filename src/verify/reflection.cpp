#include "verify/reflection.hpp"

#include <set>

#include "ir/traverse.hpp"

namespace calque::verifying {
namespace {

/// `seen` holds the functions that have been looked into.
bool givesBounds(const ir::Model& model, const ir::Expr& expr, std::set<ir::FunctionId>& seen) {
  if (expr.as(ir::Op::Hull) != nullptr) return true;
  const auto* call = expr.as<ir::Call>();
  if (call == nullptr || !seen.insert(call->function).second) return false;
  const ir::Function& function = model.functions[call->function];
  if (!function.body) return false;
  ir::ExprId reading = *function.body;
  if (function.isStandard && !function.hasFixedResult) {
    // Such a function begins by naming the index set of its result.
    const auto* let = model[reading].as<ir::Let>();
    if (let == nullptr || !model.types.is(function.result, ir::TypeKind::Array) ||
        !model[let->value].isFixed()) {
      return false;
    }
    reading = let->value;
  }
  return ir::anyNode(model, reading,
                     [&](const ir::Expr& part) { return givesBounds(model, part, seen); });
}

}  // namespace

std::optional<Span> firstReadingOfBounds(const ir::Model& model) {
  if (!model.needsExpansion) return std::nullopt;
  std::vector<ir::ExprId> roots;
  roots.reserve(model.objectives.size() + model.items.size());
  for (const ir::Objective& objective : model.objectives) roots.push_back(objective.cost);
  for (const ir::Item& item : model.items) {
    if (std::holds_alternative<ir::Definition>(item.content)) continue;
    for (const ir::ExprId root : ir::rootsOf(model, item)) roots.push_back(root);
  }
  std::set<ir::FunctionId> seen;
  std::optional<Span> found;
  ir::forEachNode(model, roots, [&](ir::ExprId id) {
    if (!found && givesBounds(model, model[id], seen)) found = model[id].span;
  });
  return found;
}

}  // namespace calque::verifying
