// A named call is an `Annotated` of its body, the number of its function, and the position and
// value of each argument. A literal argument has a Boolean in place of the function.
#include "ir/calls.hpp"

#include <utility>

#include "ir/builder.hpp"

namespace calque::ir {

ExprId namedCall(Model& model, Span span, const NamedCall& call) {
  const Builder build(model, span);
  std::vector<ExprId> operands{call.body, build.integer(static_cast<Int>(indexOf(call.function)))};
  for (const auto& [position, value] : call.arguments) {
    operands.push_back(build.integer(static_cast<Int>(position)));
    operands.push_back(value);
  }
  return build.operation(Op::Annotated, std::move(operands));
}

std::optional<NamedCall> namedCallOf(const Model& model, ExprId expr) {
  const Operation* node = model[expr].as(Op::Annotated);
  const std::optional<Int> function =
      node != nullptr ? model.integerOf(node->operands[1]) : std::nullopt;
  if (!function) return std::nullopt;
  NamedCall call{static_cast<FunctionId>(*function), node->operands[0], {}};
  for (std::size_t i = 2; i < node->operands.size(); i += 2) {
    call.arguments.push_back(
        {static_cast<std::size_t>(*model.integerOf(node->operands[i])), node->operands[i + 1]});
  }
  return call;
}

ExprId literalArgument(Model& model, ExprId literal, std::size_t position) {
  const Builder build(model, model[literal].span);
  return build.operation(Op::Annotated,
                         {literal, build.boolean(true), build.integer(static_cast<Int>(position))});
}

ExprId nativeCall(Model& model, Span span, const std::string& name, std::vector<ExprId> arguments) {
  const Builder build(model, span);
  // It is posted even where its arguments turn out to be fixed.
  Function native{.name = name, .span = span, .stage = Stage::Decision, .isStandard = true};
  for (const ExprId argument : arguments)
    native.parameters.push_back(build.local("argument", model[argument].type));
  return build.typed(Call{model.functions.add(std::move(native)), std::move(arguments)}, boolType);
}

bool isNativeCall(const Model& model, const Expr& expr) {
  const auto* call = expr.as<Call>();
  if (call == nullptr || expr.type != boolType) return false;
  const Function& function = model.functions[call->function];
  return function.isStandard && !function.body && function.stage == Stage::Decision;
}

}  // namespace calque::ir
