#include <algorithm>
#include <ranges>
#include <utility>

#include "ir/types/values.hpp"
#include "passes/common/clauses.hpp"
#include "passes/types/extended/encoder.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes {

using namespace ir;

ExprId ExtendedEncoder::closed(ExprId id) { return closed(encode(id)); }

ExprId ExtendedEncoder::closed(const Encoded& encoded) const {
  const Maker make = at(encoded.value);
  // A failed narrowing makes a formula false in every semantics.
  const bool needsChoice =
      model_[encoded.value].type == boolType && model_.semantics != Semantics::Relational;
  ExprId result = encoded.value;
  for (const auto& step : std::views::reverse(encoded.steps)) {
    if (step.local) {
      result = make.let(*step.local, step.expr, result);
    } else {
      result = needsChoice ? make.choice(step.expr, result, make.boolean(false))
                           : make.provided(step.expr, result);
    }
  }
  return result;
}

/// The body of a let or a function, out of which no step can travel.
ExprId ExtendedEncoder::bodyOf(ExprId id) {
  const std::vector<Step>& steps = encode(id).steps;
  const auto isCondition = [](const Step& step) { return !step.local; };
  if (model_.semantics != Semantics::Relational &&
      std::any_of(steps.begin(), steps.end(), isCondition)) {
    throw Error(model_[id].span,
                "this result narrows an extended value, which is possible only with --undefined "
                "relational");
  }
  return closed(id);
}

const ExtendedEncoder::Encoded& ExtendedEncoder::encode(ExprId id) {
  if (const auto known = encoded_.find(id); known != encoded_.end()) return known->second;
  Encoded result = compute(id);
  std::erase_if(result.steps,
                [&](const Step& step) { return !step.local && model_.is(step.expr, true); });
  if (model_[id].type == boolType) result = {closed(result)};
  return encoded_[id] = std::move(result);
}

/// An operand that is always evaluated, whose steps therefore join `steps`.
ExprId ExtendedEncoder::operand(ExprId id, std::vector<Step>& steps) {
  const Encoded& encoded = encode(id);
  for (const Step& step : encoded.steps) {
    if (std::find(steps.begin(), steps.end(), step) == steps.end()) steps.push_back(step);
  }
  return encoded.value;
}

/// `value` in a form that may be repeated.
ExprId ExtendedEncoder::named(ExprId value, std::vector<Step>& steps, bool mustBeDefined) const {
  const Operation* cell = model_[value].as(Op::Index);
  const auto isPlain = [&](ExprId each) { return isAtomic(model_, each); };
  if (isPlain(value) || (cell != nullptr && !mustBeDefined &&
                         std::all_of(cell->operands.begin(), cell->operands.end(), isPlain))) {
    return value;
  }
  steps.push_back({at(value).nameFor("value", value), value});
  return at(value).ref(*steps.back().local);
}

ExprId ExtendedEncoder::literal(const Value& value, TypeId type, const Maker& make) const {
  if (value.kind() == Value::Kind::String) {
    const ExprId code = codes_.ofConstant(value.asString());
    return encodedType(type) == model_[code].type ? code : make.cast(code, encodedType(type));
  }
  const bool isArray = value.kind() == Value::Kind::Array;
  std::vector<ExprId> parts;
  if (isArray || value.kind() == Value::Kind::Set) {
    for (const Value& part : isArray ? value.asArray().cells : value.items())
      parts.push_back(literal(part, model_.types.element(type), make));
  }
  if (parts.empty()) return make.literal(codes_.encoded(value), encodedType(type));
  if (!isArray) return make.operation(Op::SetOf, std::move(parts));
  std::vector<ExprId> shaped{make.operation(Op::ArrayOf, std::move(parts))};
  for (const Value& set : value.asArray().indexSets)
    shaped.push_back(make.literal(set, model_.types.set(intType)));
  return make.operation(Op::Reshape, std::move(shaped));
}

/// What `show` gives for the value of `type` that has this code.
ExprId ExtendedEncoder::text(ExprId code, TypeId type) {
  const Maker make = at(code);
  const Type& shape = model_[type];
  if (shape.kind == TypeKind::Array) {
    const Clauses cells = make.overIndices(code, shape.detail);
    return make.listing("[]", cells, text(make.cell(code, bindersOf(make, cells)), shape.parts[0]));
  }
  code = make.fixed(code);
  if (shape.kind == TypeKind::Option) {
    return make.choice(make.operation(Op::Occurs, {code}),
                       text(make.operation(Op::ValueOf, {code}), shape.parts[0]), make.text("<>"));
  }
  if (shape.kind != TypeKind::Set) return codes_.shown(code, type);
  const DeclId member = make.local("e", intType);
  return make.listing("{}", {Clause::generator(member, code)},
                      text(make.ref(member), shape.parts[0]));
}

ExtendedEncoder::Encoded ExtendedEncoder::conditional(const Operation& node) {
  const Maker make = at(node.operands[0]);
  const ExprId condition = closed(node.operands[0]);
  const Encoded then = encode(node.operands[1]);
  const Encoded otherwise = encode(node.operands[2]);
  if (model_.semantics == Semantics::Relational || (then.steps.empty() && otherwise.steps.empty()))
    return {make.operation(Op::If, {condition, closed(then), closed(otherwise)})};
  const ExprId narrows = make.choice(condition, closed({make.boolean(true), then.steps}),
                                     closed({make.boolean(true), otherwise.steps}));
  return {make.operation(Op::If, {condition, closed(then), closed(otherwise)}), {{{}, narrows}}};
}

ExtendedEncoder::Encoded ExtendedEncoder::fold(ExprId id, Fold node) {
  const Maker make = at(id);
  for (Clause& clause : node.clauses) {
    clause.expr = closed(clause.expr);
    if (clause.binder) clause.binder = declaration(*clause.binder);
  }
  const Encoded body = encode(node.body);
  node.body = closed(body);
  Encoded result{make.typed(node, encodedType(model_[id].type))};
  if (model_.semantics != Semantics::Relational && !body.steps.empty()) {
    result.steps = {
        {{}, make.fold(Reduction::Forall, node.clauses, closed({make.boolean(true), body.steps}))}};
  }
  return result;
}

ExtendedEncoder::Encoded ExtendedEncoder::operation(ExprId id, const Operation& node) {
  const Maker make = at(id);
  const TypeId type = model_[id].type;
  const std::vector<ExprId>& sources = node.operands;
  if (node.op == Op::If) return conditional(node);
  std::optional<Encoded> special;
  if (isComparison(node.op)) special = comparison(node.op, sources[0], sources[1]);
  if (node.op == Op::Member) special = membership(sources[0], sources[1]);
  if (special) return std::move(*special);

  Encoded result;
  if (node.op == Op::Cast && (isExtended(type) || isExtended(model_[sources[0]].type))) {
    const ExprId value = operand(sources[0], result.steps);
    result.value = converted(value, model_[sources[0]].type, type, result.steps);
    return result;
  }
  if (node.op == Op::IsDefined && !encode(sources[0]).steps.empty()) {
    // The steps of a conversion read its operand, which is all that can be undefined.
    const ExprId value = operand(sources[0], result.steps);
    const bool isConversion = model_[sources[0]].as(Op::Cast) != nullptr;
    result.value = isConversion ? make.boolean(true) : make.operation(Op::IsDefined, {value});
    return result;
  }
  if (const Operation* cast = node.op == Op::IsDefined ? model_[sources[0]].as(Op::Cast) : nullptr;
      cast != nullptr && isExtended(model_[cast->operands[0]].type) &&
      model_[sources[0]].type == boolType) {
    const ExprId code = named(operand(cast->operands[0], result.steps), result.steps);
    result.value = fits(code, model_[cast->operands[0]].type, boolType);
    return result;
  }
  const bool isLazy = node.op == Op::Default || node.op == Op::Assert || node.op == Op::IndexSet ||
                      node.op == Op::Require || node.op == Op::Hull;
  Operation copy{node.op};
  for (const ExprId source : sources)
    copy.operands.push_back(isLazy ? closed(source) : operand(source, result.steps));
  if (node.op == Op::Unknown && isExtended(type) && model_[sources[0]].as<Literal>() != nullptr &&
      model_[sources[0]].as<Literal>()->value.isAbsent()) {
    copy.operands[0] = domainFor(type, "this variable", model_[id].span, true);
  }
  result.value = make.typed(std::move(copy), encodedType(type));
  return result;
}

ExtendedEncoder::Encoded ExtendedEncoder::compute(ExprId id) {
  const Expr& expr = model_[id];
  const Maker make = at(id);
  if (const auto* node = expr.as<Literal>())
    return {isExtended(expr.type) ? literal(node->value, expr.type, make) : id};
  if (const auto* node = expr.as<Ref>())
    return {isExtended(expr.type) ? make.ref(declaration(node->decl)) : id};
  if (const auto* node = expr.as<Operation>()) return operation(id, *node);
  if (const auto* node = expr.as<Fold>()) return fold(id, *node);
  if (const auto* node = expr.as<Let>()) {
    // A declared domain stays directly around its value.
    Operation declared = model_[node->value].as(Op::Within) != nullptr
                             ? *model_[node->value].as(Op::Within)
                             : Operation{};
    for (ExprId& each : declared.operands) each = closed(each);
    const ExprId value =
        declared.operands.empty() ? closed(node->value) : make.typed(declared, intType);
    return {make.typed(
        Let{declaration(node->local), value, closed(node->condition), bodyOf(node->body)},
        intType)};
  }
  const Call& node = *expr.as<Call>();
  Encoded result;
  std::vector<ExprId> arguments;
  arguments.reserve(node.arguments.size());
  for (const ExprId argument : node.arguments) arguments.push_back(operand(argument, result.steps));
  if (makesText(model_.functions[node.function]) &&
      isExtended(model_[node.arguments.back()].type)) {
    const ExprId plain = text(arguments.back(), model_[node.arguments.back()].type);
    result.value = make.formatted(
        node, arguments.size() > 1 ? std::optional(arguments[0]) : std::nullopt, plain);
  } else {
    result.value = make.call(function(node.function), std::move(arguments));
    // A redefinition on variables serves for fixed values too, which MiniZinc must be told.
    const Function& callee = model_.functions[node.function];
    if (isExtended(expr.type) && expr.isFixed() && !callee.hasFixedResult && !callee.isStandard &&
        options_.accepted.contains(Feature::Unexpanded))
      result.value = make.intrinsic("fix", {result.value}, model_[result.value].type);
  }
  return result;
}

}  // namespace calque::passes
