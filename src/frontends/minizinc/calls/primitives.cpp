#include "frontends/minizinc/calls/primitives.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

std::optional<Op> opNamed(const std::string& name) {
  using enum Op;
  static const std::map<std::string_view, Op> ops{{"not", Not},
                                                  {"/\\", And},
                                                  {"\\/", Or},
                                                  {"->", Implies},
                                                  {"<->", Iff},
                                                  {"=", Equal},
                                                  {"!=", NotEqual},
                                                  {"<", Less},
                                                  {"<=", LessEqual},
                                                  {">", Greater},
                                                  {">=", GreaterEqual},
                                                  {"abs", Abs},
                                                  {"+", Add},
                                                  {"-", Subtract},
                                                  {"*", Multiply},
                                                  {"min", Min},
                                                  {"max", Max},
                                                  {"div", TruncDivide},
                                                  {"mod", TruncRemainder},
                                                  {"bool2int", Cast},
                                                  {"int2float", Cast},
                                                  {"bool2float", Cast},
                                                  {"..", Range},
                                                  {"union", Union},
                                                  {"in", Member},
                                                  {"card", Cardinality},
                                                  {"dom", Hull},
                                                  {"possible_members", Hull},
                                                  {"++", Concat},
                                                  {"assert", Assert},
                                                  {"default", Default},
                                                  {"occurs", Occurs},
                                                  {"value_of", ValueOf},
                                                  {"array1d", Reshape},
                                                  {"array2d", Reshape},
                                                  {"array3d", Reshape},
                                                  {"array4d", Reshape},
                                                  {"array5d", Reshape},
                                                  {"array6d", Reshape}};
  if (name.starts_with("index_set")) return IndexSet;
  const auto found = ops.find(name);
  return found == ops.end() ? std::nullopt : std::optional(found->second);
}

ExprId negation(const Model& model, const TermBuilder& build, ExprId number) {
  const Expr& expr = model[number];
  if (expr.as(Op::Supremum) != nullptr) return build.operation(Op::Infimum, {});
  const auto* literal = expr.as<Literal>();
  if (literal == nullptr || model.integerOf(number) == INT64_MIN) {
    return build.operation(Op::Negate, {number});
  }
  return expr.type == intType ? build.integer(-literal->value.asInt())
                              : build.literal(Value::real(-literal->value.asReal()), floatType);
}

/// A comparison, `min` or `max`. The IR does not order Booleans.
ExprId ordered(const Model& model, const TermBuilder& build, Op op, const Terms& operands,
               Span span) {
  const TypeId type = operands[0].type;
  if (type == boolType && !isComparison(op)) {
    return build.operation(op == Op::Min ? Op::And : Op::Or, {operands[0].expr, operands[1].expr});
  }
  if (model.types.is(type, TypeKind::Union) || type == annotationType ||
      !model[type].parts.empty()) {
    throw Error(span, fmt::format("values of type {} have no order", describe(model, type)));
  }
  const TypeId compared = type == boolType ? intType : type;
  return build.operation(
      op, {build.coerced(operands[0], compared).expr, build.coerced(operands[1], compared).expr});
}

}  // namespace

bool isPrimitive(const std::string& name) { return opNamed(name) || name == "enum_of"; }

bool keepsTypesOpen(const std::string& name) {
  const std::optional<Op> op = opNamed(name);
  return op == Op::Reshape || op == Op::Concat || op == Op::Assert;
}

ExprId primitive(Model& model, const std::string& name, const Terms& arguments, TypeId result,
                 Span span) {
  const TermBuilder build(model, span);
  const Term& first = arguments.front();
  if (name == "enum_of") {
    const bool isOwnUniverse = first.type == model.types.set(intType) && !build.isVar(first);
    return isOwnUniverse ? first.expr : build.universeOf(model.types.element(result));
  }
  const Op op = *opNamed(name);
  std::vector<ExprId> operands = exprsOf(arguments);
  switch (op) {
    case Op::Add:
    case Op::Subtract:
      if (operands.size() == 1)
        return op == Op::Add ? first.expr : negation(model, build, first.expr);
      break;
    case Op::Less:
    case Op::LessEqual:
    case Op::Greater:
    case Op::GreaterEqual:
    case Op::Min:
    case Op::Max: return ordered(model, build, op, arguments, span);
    case Op::Cast: return build.coerced(first, result).expr;
    case Op::IndexSet: {
      // The digit in a name such as index_set_2of3.
      const std::size_t digit = name.find_first_of("123456");
      return build.indexSet(
          first, digit == std::string::npos ? 0 : static_cast<std::size_t>(name[digit] - '1'));
    }
    case Op::Hull:
      if (name == "dom") operands = {build.operation(Op::SetOf, operands)};
      break;
    case Op::Reshape: std::rotate(operands.begin(), operands.end() - 1, operands.end()); break;
    case Op::Assert:
      if (operands.size() == 2) operands.push_back(build.boolean(true));
      break;
    default: break;
  }
  return build.operation(op, std::move(operands));
}

std::optional<Reduction> reductionNamed(const std::string& name) {
  static const std::map<std::string_view, Reduction> reductions{{"forall", Reduction::Forall},
                                                                {"exists", Reduction::Exists},
                                                                {"sum", Reduction::Sum},
                                                                {"min", Reduction::Minimum},
                                                                {"max", Reduction::Maximum}};
  const auto found = reductions.find(name);
  return found == reductions.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace calque::frontends::minizinc
