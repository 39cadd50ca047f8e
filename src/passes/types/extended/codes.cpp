#include "passes/types/extended/codes.hpp"

#include <ranges>

#include "ir/intrinsics.hpp"
#include "ir/types/values.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/types/encoding.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// The sum of two such values still fits in 32 bits.
constexpr Int endOfOpenBase = 1'000'000'000;

}  // namespace

Codes::Codes(Model& model) : model_(model) {
  // Each goes as early as it can, and so before those that were declared before it.
  for (std::size_t index = model.extensions.size(); index-- > 0;) {
    declare(model.types.intern({TypeKind::Extended, {}, index}));
  }
}

Codes::Base Codes::baseFor(const Extension& extension) const {
  const Maker make(model_, extension.baseSet ? model_[*extension.baseSet].span : Span{});
  const auto between = [&](ExprId low, ExprId high, bool isOpen = false) {
    return Base{make.operation(Op::Range, {low, high}), low, high, isOpen};
  };
  if (extension.base == boolType) return between(make.integer(0), make.integer(1));
  const TypeId code = codeTypeOf(extension.base);
  const auto number = [&](Int value) { return make.number(value, code); };
  if (!extension.baseSet && extension.base == code)
    return between(number(-endOfOpenBase), number(endOfOpenBase), true);
  if (!extension.baseSet) {
    const Enumeration& names = model_.enumerations[model_.types.enumOf(extension.base)];
    return between(make.integer(1), make.operation(Op::Cardinality, {make.ref(names.all)}));
  }
  const ExprId set = extension.base == code
                         ? *extension.baseSet
                         : make.cast(*extension.baseSet, model_.types.set(intType));
  if (const Operation* range = model_[model_.unfolded(set)].as(Op::Range)) {
    const bool noLow = model_[range->operands[0]].as(Op::Infimum) != nullptr;
    const bool noHigh = model_[range->operands[1]].as(Op::Supremum) != nullptr;
    const ExprId low = noLow ? number(-endOfOpenBase) : range->operands[0];
    const ExprId high = noHigh ? number(endOfOpenBase) : range->operands[1];
    if (code == floatType) return between(low, high, noLow || noHigh);
    // The constants must stay apart even if the range is empty.
    return between(low, make.larger(high, make.plus(low, -1)), noLow || noHigh);
  }
  const auto end = [&](Reduction which, Int ifEmpty) {
    const ExprId isEmpty =
        make.operation(Op::Equal, {make.operation(Op::Cardinality, {set}), make.integer(0)});
    return make.choice(isEmpty, number(ifEmpty), extremeMember(model_, which, set));
  };
  return {set, end(Reduction::Minimum, 1), end(Reduction::Maximum, 0)};
}

void Codes::declare(TypeId type) {
  if (encodings_.contains(type)) return;
  const Extension& extension = *extensionOf(model_, type);
  const bool hasParent = extensionOf(model_, extension.base) != nullptr;
  if (hasParent) declare(extension.base);
  Encoding encoding = hasParent ? encodings_.at(extension.base) : Encoding{baseFor(extension)};
  const Base base = encoding.base;
  const Span span = model_[base.set].span;
  const Maker make(model_, span);
  std::vector<ExprId> reads{base.set, hasParent ? encoding.set : base.set};
  for (const std::string& name : encoding.constants) reads.push_back(ofConstant(name));

  std::vector<Item> items;
  const auto define = [&](const std::string& name, ExprId value) {
    const DeclId id = model_.declare({.name = name,
                                      .span = span,
                                      .role = Role::Constant,
                                      .type = model_[value].type,
                                      .definition = value});
    items.push_back({.content = Declaration{id}, .continues = !items.empty()});
    return make.ref(id);
  };
  const Reach reach = reachOf(type);
  Int offset = -reach.below;
  for (const std::string& name : extension.below)
    constants_[name] = define(name, make.plus(base.low, offset++));
  offset = reach.above - std::ssize(extension.above);
  for (const std::string& name : extension.above)
    constants_[name] = define(name, make.plus(base.high, ++offset));
  encoding.constants = joined(joined(extension.below, encoding.constants), extension.above);
  encodings_[type] = encoding;

  const ExprId set = model_[base.set].as(Op::Range) != nullptr && codeTypeOf(type) == intType
                         ? make.operation(Op::Range, {make.plus(base.low, -reach.below),
                                                      make.plus(base.high, reach.above)})
                         : setOf(type, base.set);
  encodings_[type].set = base.isOpen ? set : define(extension.name, set);
  const std::vector<std::string> comments = takeCommentsOn(model_, extension.name);
  if (items.empty()) return;
  items.front().comments = comments;
  items.front().description =
      "The extended type " + extension.name + ", as numbers in the order of its values" +
      (rootOf(model_, type) == boolType ? "; 0 is false and 1 is true." : ".");
  insertEarly(model_, std::move(items), reads);
}

TypeId Codes::codeTypeOf(TypeId type) const {
  return rootOf(model_, type) == floatType ? floatType : intType;
}

Codes::Reach Codes::reachOf(TypeId type) const {
  const Extension* extension = extensionOf(model_, type);
  if (extension == nullptr) return {};
  const Reach inner = reachOf(extension->base);
  return {inner.below + std::ssize(extension->below), inner.above + std::ssize(extension->above)};
}

ExprId Codes::setOf(TypeId type, std::optional<ExprId> values) const {
  const Encoding& encoding = encodings_.at(type);
  if (!values || encoding.constants.empty()) return values.value_or(encoding.set);
  const Maker make(model_, model_[*values].span);
  std::vector<ExprId> constants;
  constants.reserve(encoding.constants.size());
  for (const std::string& name : encoding.constants) constants.push_back(ofConstant(name));
  return make.operation(Op::Union, {*values, make.operation(Op::SetOf, std::move(constants))});
}

ExprId Codes::ofStandard(ExprId value) const {
  const Expr& expr = model_[value];
  const Maker make(model_, expr.span);
  if (expr.type == codeTypeOf(expr.type)) return value;
  if (expr.type != boolType) return make.cast(value, intType);
  const auto* truth = expr.as<Literal>();
  return truth != nullptr ? make.integer(truth->value.asInt())
                          : make.operation(Op::BoolToInt, {value});
}

ExprId Codes::asStandard(ExprId code, TypeId root) const {
  const Maker make(model_, model_[code].span);
  if (root == boolType) return make.operation(Op::Equal, {code, make.integer(1)});
  return root == codeTypeOf(root) ? code : make.cast(code, root);
}

Value Codes::encoded(const Value& value) const {
  const auto each = [&](std::vector<Value> parts) {
    for (Value& part : parts) part = encoded(part);
    return parts;
  };
  switch (value.kind()) {
    case Value::Kind::Absent:
    case Value::Kind::Float: return value;
    case Value::Kind::String: return *Evaluator(model_).evaluate(ofConstant(value.asString()));
    case Value::Kind::Set: return Value::set(each(value.items()));
    case Value::Kind::Array:
      return Value::array({value.asArray().indexSets, each(value.asArray().cells)});
    default: return Value::integer(value.asInt());
  }
}

ExprId Codes::decoded(ExprId code, TypeId type) const {
  const Maker make(model_, model_[code].span);
  const TypeId scalar = scalarOf(model_, type);
  if (model_.types.is(type, TypeKind::Set)) {
    const DeclId member = make.local("e", intType);
    return make.fold(Reduction::Collect, {Clause::generator(member, code)},
                     decoded(make.ref(member), scalar));
  }
  if (model_.types.is(type, TypeKind::Option)) {
    return make.choice(make.operation(Op::Occurs, {code}),
                       make.cast(decoded(make.operation(Op::ValueOf, {code}), scalar), type),
                       make.literal({}, type));
  }
  ExprId value = make.cast(asStandard(code, rootOf(model_, type)), type);
  for (const std::string& name : encodings_.at(type).constants) {
    value = make.choice(make.operation(Op::Equal, {code, ofConstant(name)}),
                        make.literal(Value::string(name), type), value);
  }
  return value;
}

std::optional<ExprId> Codes::labelled(ExprId code, TypeId type) {
  constexpr Int mostLabels = 256;
  Encoding& encoding = encodings_.at(type);
  const Maker make(model_, model_[code].span);
  const TypeId root = rootOf(model_, type);
  if (model_[encoding.set].stage != Stage::Constant || root == floatType) return std::nullopt;
  Evaluator evaluator(model_);
  const Int first = evaluator.evaluate(encoding.base.low)->asInt() - reachOf(type).below;
  const Int last = evaluator.evaluate(encoding.base.high)->asInt() + reachOf(type).above;
  if (last < first || last - first >= mostLabels) return std::nullopt;
  if (!encoding.labels) {
    std::vector<Value> labels;
    for (Int number = first; number <= last; ++number) {
      const std::optional<Value> value = evaluator.evaluate(decoded(make.integer(number), type));
      const bool isNumber = !value || (root == intType && value->kind() == Value::Kind::Int);
      labels.push_back(isNumber ? Value::integer(number)
                                : Value::string(shownAsMiniZinc(model_, *value, type)));
    }
    const DeclId all = enumerated(model_, extensionOf(model_, type)->name + "_label",
                                  std::move(labels), model_[code].span);
    model_.items.push_back({Declaration{all}});
    encoding.labels = model_.types.element(model_[all].type);
  }
  return make.cast(make.plus(code, 1 - first), *encoding.labels);
}

ExprId Codes::shown(ExprId code, TypeId type) {
  Encoding& encoding = encodings_.at(type);
  const Maker make(model_, model_[code].span);
  if (!encoding.show) {
    const DeclId parameter = make.local("x", codeTypeOf(type));
    const ExprId x = make.ref(parameter);
    ExprId body = make.shown(asStandard(x, rootOf(model_, type)));
    for (const auto& name : std::views::reverse(encoding.constants))
      body = make.choice(make.operation(Op::Equal, {x, ofConstant(name)}), make.text(name), body);
    encoding.show = model_.functions.add({.name = "show_" + extensionOf(model_, type)->name,
                                          .span = model_[code].span,
                                          .parameters = {parameter},
                                          .result = stringType,
                                          .stage = model_[encoding.set].stage,
                                          .body = body,
                                          .hasFixedResult = true});
  }
  return make.call(*encoding.show, {code});
}

}  // namespace calque::passes
