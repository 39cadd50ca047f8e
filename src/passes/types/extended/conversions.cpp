// Widening and narrowing, and the comparisons that need neither.
#include <algorithm>

#include "ir/types/values.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/types/extended/encoder.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes {

using namespace ir;

/// Whether a scalar of type `from` is a value of `to`. One of the types extends the other.
ExprId ExtendedEncoder::fits(ExprId value, TypeId from, TypeId to) const {
  const Maker make = at(value);
  if (!isExtended(from)) {
    const Extension* lowest = extensionOf(model_, to);
    while (isExtended(lowest->base)) lowest = extensionOf(model_, lowest->base);
    if (from != codes_.codeTypeOf(from) && !lowest->baseSet) return make.boolean(true);
    return make.member(codes_.ofStandard(value), codes_.baseOf(to).set);
  }
  const Codes::Base& base = codes_.baseOf(from);
  const Codes::Reach wide = codes_.reachOf(from);
  const Codes::Reach narrow = codes_.reachOf(to);
  std::vector<ExprId> conditions;
  if (narrow.below < wide.below)
    conditions.push_back(
        make.operation(Op::GreaterEqual, {value, make.plus(base.low, -narrow.below)}));
  if (narrow.above < wide.above)
    conditions.push_back(
        make.operation(Op::LessEqual, {value, make.plus(base.high, narrow.above)}));
  return make.all(conditions);
}

ExprId ExtendedEncoder::convertedScalar(ExprId value, TypeId from, TypeId to) const {
  if (!isExtended(from)) return codes_.ofStandard(value);
  if (isExtended(to)) return value;
  const TypeId root = rootOf(model_, from);
  const ExprId standard = codes_.asStandard(value, root);
  return to == root ? standard : to == intType ? value : at(value).cast(standard, to);
}

ExprId ExtendedEncoder::convertedSet(ExprId set, TypeId from, TypeId to, std::vector<Step>& steps) {
  const Maker make = at(set);
  if (!isExtended(from) && isSameSet(model_, set, codes_.baseOf(to).set)) return set;
  const auto isInside = [&](ExprId each) { return model_.is(fits(each, from, to), true); };
  const Operation* listed = model_[set].as(Op::SetOf);
  const bool keepsNumbers = encodedType(from) == encodedType(to);
  if (keepsNumbers && listed != nullptr &&
      std::all_of(listed->operands.begin(), listed->operands.end(), isInside))
    return set;
  const DeclId member = make.local("e", encodedType(from));
  const ExprId isKept = fits(make.ref(member), from, to);
  if (keepsNumbers && model_.is(isKept, true)) return set;
  Clauses members{Clause::generator(member, isExtended(from) ? named(set, steps) : set)};
  if (isExtended(from)) {
    steps.push_back({{}, make.fold(Reduction::Forall, members, isKept)});
  } else if (!model_.is(isKept, true)) {
    members.push_back(Clause::filter(isKept));
  }
  return make.fold(Reduction::Collect, members, convertedScalar(make.ref(member), from, to));
}

ExprId ExtendedEncoder::convertedArray(ExprId array, TypeId from, TypeId to,
                                       std::vector<Step>& steps) {
  const Maker make = at(array);
  const auto* empty = model_[array].as<Literal>();
  if (empty != nullptr && empty->value.asArray().cells.empty())
    return make.literal(Value::array({std::vector(model_[to].detail, Value::set({})), {}}),
                        encodedType(to));
  const TypeId cellFrom = model_.types.element(from);
  const TypeId cellTo = model_.types.element(to);
  if (const Operation* listed = model_[array].as(Op::ArrayOf)) {
    std::vector<ExprId> cells = listed->operands;
    for (ExprId& cell : cells) cell = converted(cell, cellFrom, cellTo, steps);
    return make.operation(Op::ArrayOf, std::move(cells));
  }
  array = named(array, steps);
  const Clauses indices = make.overIndices(array, model_[from].detail);
  const ExprId cell = make.cell(array, bindersOf(make, indices));
  Encoded each;
  each.value = converted(cell, cellFrom, cellTo, each.steps);
  const ExprId isValid = closed({make.boolean(true), each.steps});
  if (!model_.is(isValid, true))
    steps.push_back({{}, make.fold(Reduction::Forall, indices, isValid)});
  if (each.value == cell) return array;
  std::erase_if(each.steps, [](const Step& step) { return !step.local; });
  return make.tabulated(indices, closed(each));
}

/// `value`, the encoding of a value of type `from`, as that of the same value in `to`.
ExprId ExtendedEncoder::converted(ExprId value, TypeId from, TypeId to, std::vector<Step>& steps) {
  const Maker make = at(value);
  const Types& types = model_.types;
  const auto withEncodedType = [&](ExprId plain) {
    return model_[plain].type == encodedType(to) ? plain : make.cast(plain, encodedType(to));
  };
  const auto* literal = model_[value].as<Literal>();
  if (literal != nullptr && literal->value.isAbsent()) return make.literal({}, encodedType(to));
  if (scalarOf(model_, from) == scalarOf(model_, to)) return withEncodedType(value);
  if (types.is(from, TypeKind::Array)) return convertedArray(value, from, to, steps);
  if (types.is(from, TypeKind::Set))
    return withEncodedType(convertedSet(value, types.element(from), scalarOf(model_, to), steps));
  if (types.is(from, TypeKind::Option))
    throw Error(model_[value].span, "an optional value cannot be widened or narrowed");
  const TypeId scalar = scalarOf(model_, to);
  if (!model_.is(fits(value, from, scalar), true)) {
    value = named(value, steps);
    // What a failed widening does to a formula is for the semantics to say.
    if (!isExtended(from) && model_.semantics != Semantics::Relational)
      return make.provided(fits(value, from, scalar),
                           withEncodedType(convertedScalar(value, from, scalar)));
    steps.push_back({{}, fits(value, from, scalar)});
  }
  return withEncodedType(convertedScalar(value, from, scalar));
}

/// A standard operand compares as usual even outside the base, where a constant has its code.
std::optional<ExtendedEncoder::Encoded> ExtendedEncoder::comparison(Op op, ExprId a, ExprId b) {
  if (widenedIn(model_, a) && !widenedIn(model_, b)) return comparison(mirrored(op), b, a);
  const std::optional<ExprId> standard = widenedIn(model_, b);
  if (!standard ||
      model_.is(fits(encode(*standard).value, model_[*standard].type, model_[b].type), true))
    return std::nullopt;
  const Maker make = at(a);
  const TypeId type = model_[a].type;
  Encoded result;
  if (const std::optional<ExprId> other = widenedIn(model_, a)) {
    const ExprId left = operand(*other, result.steps);
    result.value = make.operation(op, {left, operand(*standard, result.steps)});
    return result;
  }
  const bool isTotal = op != Op::Equal;
  const ExprId code = named(operand(a, result.steps), result.steps);
  ExprId number = codes_.ofStandard(operand(*standard, result.steps));
  if (isTotal) number = named(number, result.steps, true);
  const Codes::Base& base = codes_.baseOf(type);
  const Codes::Reach reach = codes_.reachOf(type);
  std::vector<ExprId> needed;
  std::vector<ExprId> enough;
  const auto side = [&](Op beyond, ExprId end, bool satisfies) {
    (satisfies ? enough : needed)
        .push_back(make.operation(satisfies ? beyond : negated(beyond), {code, end}));
  };
  if (reach.below > 0)
    side(Op::Less, base.low, op == Op::NotEqual || op == Op::Less || op == Op::LessEqual);
  if (reach.above > 0)
    side(Op::Greater, base.high, op == Op::NotEqual || op == Op::Greater || op == Op::GreaterEqual);
  needed.push_back(make.operation(op, {code, number}));
  enough.push_back(make.all(needed));
  result.value = make.any(enough);
  return result;
}

/// In a widened set, which may be too large to go through.
std::optional<ExtendedEncoder::Encoded> ExtendedEncoder::membership(ExprId value, ExprId set) {
  const TypeId type = model_[value].type;
  const Operation* cast = model_[set].as(Op::Cast);
  if (!isExtended(type) || cast == nullptr ||
      model_[cast->operands[0]].type != model_.types.set(intType))
    return std::nullopt;
  Encoded result;
  const ExprId code = named(operand(value, result.steps), result.steps);
  const ExprId numbers = operand(cast->operands[0], result.steps);
  result.value =
      at(value).all({fits(code, type, intType), at(value).operation(Op::Member, {code, numbers})});
  return result;
}

}  // namespace calque::passes
