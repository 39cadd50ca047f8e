#include "ir/reflection.hpp"

namespace calque::ir {

bool givesBound(const std::string& name) {
  return name == "lb" || name == "ub" || name == "lb_array" || name == "ub_array";
}

std::optional<Value> declaredBound(const Model& model, Evaluator& evaluator, const Call& call) {
  const Function& function = model.functions[call.function];
  if (!function.isStandard || function.result != intType || !givesBound(function.name)) {
    return std::nullopt;
  }
  const Operation* cell = model[call.arguments[0]].as(Op::Index);
  const auto* ref = model[cell != nullptr ? cell->operands[0] : call.arguments[0]].as<Ref>();
  if (ref == nullptr || !model[ref->decl].isFree()) return std::nullopt;
  const auto* domain = std::get_if<ElementOf>(&model[ref->decl].domain);
  if (domain == nullptr || evaluator.sizeOf(domain->set) == INT64_MAX) return std::nullopt;
  const bool isLeast = function.name.front() == 'l';
  if (const Operation* range = model[model.unfolded(domain->set)].as(Op::Range)) {
    return evaluator.evaluate(range->operands[isLeast ? 0 : 1]);
  }
  const Evaluator::Result members = evaluator.evaluate(domain->set);
  if (!members || members->size() == 0) return std::nullopt;
  return members->item(isLeast ? 0 : members->size() - 1);
}

}  // namespace calque::ir
