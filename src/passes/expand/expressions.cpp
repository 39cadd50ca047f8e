#include <algorithm>
#include <utility>

#include "ir/dump.hpp"
#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/prover.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/expand/expander.hpp"
#include "support/diagnostics.hpp"
#include "support/limits.hpp"

namespace calque::passes {

using namespace ir;

Expander::Polarity Expander::weakened(Polarity polarity) {
  return polarity == Polarity::Root ? Polarity::Positive : polarity;
}

Expander::Polarity Expander::flipped(Polarity polarity) {
  if (polarity == Polarity::Mixed) return polarity;
  return polarity == Polarity::Negative ? Polarity::Positive : Polarity::Negative;
}

/// Names become their positions, and an option becomes a pair.
TypeId Expander::erased(TypeId type) {
  const Type& shape = model_[type];
  switch (shape.kind) {
    case TypeKind::Enum: return intType;
    case TypeKind::Set: return model_.types.set(intType);
    case TypeKind::Option: return model_.types.tuple({boolType, erased(shape.parts[0])});
    case TypeKind::Array: return model_.types.array(shape.detail, erased(shape.parts[0]));
    default: return type;
  }
}

bool Expander::isExpressible(TypeId type) const {
  const TypeId cell = model_.types.innermost(type);
  return cell == boolType ||
         model_.types.isOrdinal(model_.types.is(cell, TypeKind::Set) ? model_.types.element(cell)
                                                                     : cell);
}

const Expander::Frame* Expander::frameOf(ExprId key, const Place& place) {
  const Frame* frame = place.locals.get();
  while (frame != nullptr && frame->key != key) frame = frame->outer.get();
  return frame;
}

ExprId Expander::valueOf(const Frame& frame, Polarity polarity) {
  if (frame.value) return *frame.value;
  if (const auto known = frame.expanded.find(polarity); known != frame.expanded.end())
    return known->second;
  const auto end =
      context_.begin() + static_cast<std::ptrdiff_t>(std::min(frame.contextSize, context_.size()));
  Clauses inner = std::exchange(context_, Clauses(context_.begin(), end));
  const ExprId value = expand(frame.source, frame.place.with(polarity));
  context_ = std::move(inner);
  return frame.expanded[polarity] = value;
}

ExprId Expander::literal(ExprId expr) {
  const Expr& source = model_[expr];
  const Value& value = source.as<Literal>()->value;
  const PartialBuilder build = at(expr);
  const TypeId type = erased(source.type);
  if (model_.types.is(type, TypeKind::Array)) return precomputed(expr, "values");
  if (!model_.types.is(type, TypeKind::Tuple)) return build.literal(value, type);
  return value.isAbsent()
             ? build.filler(type)
             : build.option(build.boolean(true), build.literal(value, model_[type].parts[1]));
}

ExprId Expander::expand(ExprId expr, const Place& place, const std::string& name) {
  const Expr& source = model_[expr];
  if (++steps_ > limits().expansion)
    throw Error(
        source.span,
        "inlining the calls here makes the model too large; --max-expansion raises the limit");
  if (!isExpressible(source.type)) {
    throw Error(source.span,
                source.type == floatType
                    ? "this target cannot compute with a float that depends on a variable, such as "
                      "a product with a float or a quotient by '/'; scale it to integers"
                    : "this target has no variables of type " + dump(model_, source.type));
  }
  if (place.inDefinition && source.type == boolType) {
    Place cell = place.with(Polarity::Mixed);
    cell.inDefinition = false;
    return expand(expr, cell, name);
  }
  if (const Frame* frame = source.freeLocals.empty() ? nullptr : frameOf(expr, place))
    return valueOf(*frame, place.inDefinition ? Polarity::Mixed : place.polarity);
  if (source.as<Literal>() != nullptr) return literal(expr);
  if (const auto* ref = source.as<Ref>()) {
    const auto known = globals_.find(ref->decl);
    return known != globals_.end() ? known->second : precomputed(expr, model_[ref->decl].name);
  }
  if (needsTable(expr) && isComputable(expr, place)) {
    const auto* called = source.as<Call>();
    return precomputed(closure(expr, place), !name.empty() ? name
                                             : called != nullptr
                                                 ? model_.functions[called->function].name
                                                 : "table");
  }
  if (const auto known = closedValues_.find(expr); known != closedValues_.end())
    return known->second;
  ExprId value = inlined(expr, place);
  if (place.inLibrary) value = plainer(value);
  if (source.freeLocals.empty() && source.isFixed() && context_.empty())
    closedValues_[expr] = value;
  return value;
}

ExprId Expander::inlined(ExprId expr, const Place& place) {
  const Expr& source = model_[expr];
  if (const auto* node = source.as<Operation>()) return operation(expr, *node, place);
  if (const auto* node = source.as<Fold>()) return fold(expr, *node, place);
  if (const auto* node = source.as<Call>()) return call(expr, *node, place);
  if (const auto* node = source.as<Let>()) return let(*node, place);
  throw Error(source.span, "this target cannot express records or union types");
}

ExprId Expander::connective(ExprId expr, const Operation& node, const Place& place) {
  const Inside inside(*this);
  std::vector<ExprId> operands;
  for (const ExprId operand : node.operands) {
    Polarity polarity = node.op == Op::And ? place.polarity : weakened(place.polarity);
    if (node.op == Op::Not || (node.op == Op::Implies && operands.empty()))
      polarity = flipped(polarity);
    // Under a fixed premise the conclusion is as good as a constraint of its own.
    const bool isFiltered = node.op == Op::Implies && !operands.empty() &&
                            model_[operands[0]].isFixed() &&
                            model_.semantics == Semantics::Relational;
    if (isFiltered) {
      enter(Clause::filter(operands[0]));
      if (model_.is(operands[0], false)) return at(expr).boolean(true);
      return at(expr).choice(operands[0], expand(operand, place), at(expr).boolean(true));
    }
    operands.push_back(
        expand(operand, place.with(node.op == Op::Iff ? Polarity::Mixed : polarity)));
  }
  const ExprId whole = at(expr).apply(node.op, std::move(operands));
  return place.polarity == Polarity::Root && node.op == Op::Or ? withPrecedence(whole) : whole;
}

ExprId Expander::conditional(ExprId expr, const Operation& node, const Place& place) {
  const PartialBuilder build = at(expr);
  const ExprId condition = expand(node.operands[0], place.with(Polarity::Mixed));
  // A recursion can only be unrolled by deciding its conditions, with the data if need be.
  const bool isFixed = model_[condition].isFixed();
  if (model_.isKnown(condition) &&
      (model_[condition].stage == Stage::Constant || place.inRecursion)) {
    if (const Evaluator::Result holds = Evaluator(model_).evaluate(condition)) {
      trials_.relyOn(model_[condition].stage);
      return expand(node.operands[holds->asBool() ? 1 : 2], place);
    }
  }
  const Operation* parts = place.inRecursion && isFixed ? model_[condition].as(Op::And) : nullptr;
  const auto isFalse = [&](ExprId part) {
    if (!model_.isKnown(part) || Evaluator(model_).evaluate(part) != Value::boolean(false))
      return false;
    trials_.relyOn(model_[part].stage);
    return true;
  };
  if (parts != nullptr && model_.semantics != Semantics::Strict &&
      std::any_of(parts->operands.begin(), parts->operands.end(), isFalse))
    return expand(node.operands[2], place);
  const auto branch = [&](std::size_t operand, ExprId where) {
    const Inside inside(*this);
    enter(Clause::filter(where));
    return expand(node.operands[operand], isFixed ? place : place.with(weakened(place.polarity)));
  };
  const ExprId then = branch(1, condition);
  return build.choice(condition, then, branch(2, build.operation(Op::Not, {condition})));
}

ExprId Expander::comparison(Op op, ExprId a, ExprId b) {
  const PartialBuilder build = at(a);
  const TypeKind kind = model_[model_[a].type].kind;
  const bool isEquality = op == Op::Equal || op == Op::NotEqual;
  if (kind == TypeKind::Bool && !isEquality)
    return build.apply(op, {converted(a, intType), converted(b, intType)});
  ExprId same{};
  if (kind == TypeKind::Bool) {
    same = build.apply(Op::Iff, {a, b});
  } else if (kind == TypeKind::Tuple) {
    same = build.all(
        {comparison(Op::Equal, build.occurs(a), build.occurs(b)),
         build.apply(Op::Implies, {build.occurs(a),
                                   comparison(Op::Equal, build.content(a), build.content(b))})});
  } else if (kind == TypeKind::Array) {
    const Inside inside(*this);
    const DeclId position = build.local("i", intType);
    enter(Clause::generator(position, build.range(build.integer(1), length(a))));
    const ExprId each =
        comparison(Op::Equal, nth(a, build.ref(position)), nth(b, build.ref(position)));
    same = build.choice(build.apply(Op::Equal, {length(a), length(b)}),
                        build.reduce(Reduction::Forall, {context_.back()}, each),
                        build.boolean(false));
  } else {
    return build.apply(op, {a, b});
  }
  // The parts of an option are formulas, each of which would absorb its undefinedness.
  const bool isOptional = model_.types.is(model_.types.innermost(model_[a].type), TypeKind::Tuple);
  if (op == Op::Equal && !isOptional) return same;
  return build.require(build.all({isDefined(a), isDefined(b)}),
                       op == Op::Equal ? same : build.apply(Op::Not, {same}));
}

/// `type` is erased.
ExprId Expander::converted(ExprId value, TypeId type) {
  const PartialBuilder build = at(value);
  const TypeId from = model_[value].type;
  if (from == type) return value;
  if (isArray(value))
    return mapped(value,
                  [&](ExprId element) { return converted(element, model_.types.element(type)); });
  if (!model_.types.is(type, TypeKind::Tuple)) return build.apply(Op::BoolToInt, {value});
  const bool isOption = model_.types.is(from, TypeKind::Tuple);
  return build.option(isOption ? build.occurs(value) : build.boolean(true),
                      converted(isOption ? build.content(value) : value, model_[type].parts[1]));
}

ExprId Expander::withDefault(ExprId value, ExprId otherwise) {
  const PartialBuilder build = at(value);
  if (!model_.types.is(model_[value].type, TypeKind::Tuple))
    return build.choice(isDefined(value), converted(value, model_[otherwise].type), otherwise);
  const ExprId usable = build.choice(isDefined(value), build.occurs(value), build.boolean(false));
  return build.choice(usable, converted(build.content(value), model_[otherwise].type), otherwise);
}

/// The declared domain where there is one; else the bounds pass measures it.
ExprId Expander::hull(ExprId set) {
  const Expr& expr = model_[set];
  if (expr.isFixed()) return set;
  const Operation* single = expr.as(Op::SetOf);
  const bool isOne = single != nullptr && single->operands.size() == 1;
  ExprId named = isOne ? single->operands[0] : set;
  for (const auto* node = model_[named].as<Operation>(); node != nullptr;
       node = model_[named].as<Operation>()) {
    if (node->op != Op::Require && node->op != Op::Index && node->op != Op::Image) break;
    named = node->operands[node->op == Op::Require ? 1 : 0];
  }
  if (const auto* ref = model_[named].as<Ref>()) {
    const Domain& domain = model_[ref->decl].domain;
    if (const auto* subset = std::get_if<SubsetOf>(&domain)) return subset->universe;
    if (const auto* relation = std::get_if<RelationOf>(&domain)) return relation->right;
    const auto* element = std::get_if<ElementOf>(&domain);
    if (element != nullptr && !isInfinite(model_, element->set)) return element->set;
    if (const auto known = declaredDomains_.find(ref->decl); known != declaredDomains_.end())
      return known->second;
  }
  if (isOne) {
    Prover prover(model_);
    const std::optional<ExprId> low = prover.fixedBound(single->operands[0], End::Low);
    const std::optional<ExprId> high = prover.fixedBound(single->operands[0], End::High);
    const bool isLinear = !anyNode(model_, set, [](const Expr& each) {
      return each.as(Op::Abs) != nullptr || each.as<Fold>() != nullptr ||
             (each.as<Operation>() != nullptr && each.as<Operation>()->op >= Op::Min &&
              each.as<Operation>()->op <= Op::FloorRoot);
    });
    if (low && high && isLinear) return at(set).range(*low, *high);
  }
  return at(set).operation(Op::Hull, {set});
}

/// The cell of the array `source` at the expanded `indices`.
ExprId Expander::indexed(ExprId source, const std::vector<ExprId>& indices, const Place& place) {
  const ExprId array =
      expand(source, areFixed(model_, indices) ? place : place.with(weakened(place.polarity)));
  const PartialBuilder build = at(indices.front());
  // A named array was found to be defined when it was bound.
  const ExprId defined =
      model_[source].as<Ref>() != nullptr ? build.boolean(true) : isDefined(array);
  return build.require(defined, cellOf(array, indices));
}

ExprId Expander::operation(ExprId expr, const Operation& node, const Place& place) {
  const PartialBuilder build = at(expr);
  const std::vector<ExprId>& sources = node.operands;
  const auto operand = [&](std::size_t i) {
    const bool isTruth = model_.types.innermost(model_[sources[i]].type) == boolType;
    return expand(sources[i], isTruth ? place.with(Polarity::Mixed) : place);
  };
  const auto operandsFrom = [&](std::size_t first) {
    std::vector<ExprId> values;
    for (std::size_t i = first; i < sources.size(); ++i) values.push_back(operand(i));
    return values;
  };
  if (isConnective(node.op)) return connective(expr, node, place);
  switch (node.op) {
    case Op::If: return conditional(expr, node, place);
    case Op::Annotated: return expand(sources[0], place);
    case Op::Assert: checkAssertion(node, place); return expand(sources[2], place);
    case Op::Unknown: return unknown(expr, "any", place);
    case Op::Require: {
      const ExprId condition = expand(sources[0], place);
      return build.require(condition, expand(sources[1], place));
    }
    case Op::Within: {
      const ExprId value = expand(sources[0], place);
      return imposed(restricted(value, domainOf(sources[1], place)), value, place);
    }
    case Op::Cast: return converted(operand(0), erased(model_[expr].type));
    case Op::IsDefined: return isDefined(operand(0));
    case Op::Hull: return hull(operand(0));
    case Op::Occurs: return build.occurs(operand(0));
    case Op::ValueOrAny: return build.content(operand(0));
    case Op::ValueOf: {
      const ExprId option = operand(0);
      return build.require(build.occurs(option), build.content(option));
    }
    case Op::IndexSet:
      return indexSets(expand(
          sources[0],
          place.with(Polarity::Positive)))[static_cast<std::size_t>(*model_.integerOf(sources[1]))];
    case Op::Index: return indexed(sources[0], operandsFrom(1), place);
    case Op::Reshape: {
      std::vector<ExprId> parts = operandsFrom(1);
      const ExprId array = expand(sources[0], place);
      if (indexSets(array) == parts) return array;
      parts.insert(parts.begin(), array);
      return build.operation(Op::Reshape, std::move(parts));
    }
    case Op::ArrayOf:
    case Op::Concat: {
      std::vector<ExprId> parts;
      parts.reserve(sources.size());
      for (const ExprId source : sources) parts.push_back(expand(source, place));
      return build.operation(node.op, std::move(parts));
    }
    default: break;
  }
  const std::vector<ExprId> values = operandsFrom(0);
  if (node.op == Op::Default) return withDefault(values[0], values[1]);
  if (node.op == Op::Range) return build.range(values[0], values[1]);
  if (isComparison(node.op)) return comparison(node.op, values[0], values[1]);
  return build.apply(node.op, values);
}

}  // namespace calque::passes
