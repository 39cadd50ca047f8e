#include <algorithm>

#include "ir/effort.hpp"
#include "ir/evaluator.hpp"
#include "ir/search.hpp"
#include "ir/types/values.hpp"
#include "support/diagnostics.hpp"

namespace calque::ir {
namespace {

using Result = Evaluator::Result;

Value exact(std::optional<Int> result, Span span) {
  if (!result) reportOverflow(span);
  return Value::integer(*result);
}

Result divide(Op op, Int a, Int b, Span span) {
  if (b == 0) return std::nullopt;
  if (op == Op::FloorDivide) return exact(checkedFloorDivide(a, b), span);
  if (op == Op::TruncDivide) return exact(checkedTruncDivide(a, b), span);
  const Int remainder = b == -1 ? 0 : a % b;
  const bool hasWrongSign = op == Op::FloorModulo && remainder != 0 && (remainder < 0) != (b < 0);
  return Value::integer(hasWrongSign ? remainder + b : remainder);
}

Value arithmetic(Op op, const Value& a, const Value& b, Span span) {
  if (b.kind() == Value::Kind::Float) {
    const double x = a.asReal();
    const double y = b.asReal();
    return Value::real(op == Op::Add ? x + y : op == Op::Subtract ? x - y : x * y);
  }
  const auto apply = op == Op::Add        ? checkedAdd
                     : op == Op::Subtract ? checkedSubtract
                                          : checkedMultiply;
  return exact(apply(a.asInt(), b.asInt()), span);
}

Value zeroLike(const Value& number) {
  return number.kind() == Value::Kind::Float ? Value::real(0) : Value::integer(0);
}

Value spliced(const std::vector<Value>& parts) {
  std::vector<Value> flat;
  for (const Value& part : parts)
    flat.insert(flat.end(), part.components().begin(), part.components().end());
  return Value::tuple(std::move(flat));
}

Value arrayOf(const std::vector<Value>& elements) {
  ArrayValue array{{Value::range(1, std::ssize(elements))}};
  if (elements.front().kind() != Value::Kind::Array) {
    array.cells = elements;
    return Value::array(std::move(array));
  }
  const std::vector<Value>& inner = elements.front().asArray().indexSets;
  array.indexSets.insert(array.indexSets.end(), inner.begin(), inner.end());
  for (const Value& row : elements) {
    array.cells.insert(array.cells.end(), row.asArray().cells.begin(), row.asArray().cells.end());
  }
  return Value::array(std::move(array));
}

Result lookUp(const ArrayValue& array, std::span<const Value> indices) {
  const std::optional<std::size_t> offset = array.offset(indices);
  if (!offset) return std::nullopt;
  if (indices.size() == array.indexSets.size()) return array.cells[*offset];
  ArrayValue row{{array.indexSets.begin() + std::ssize(indices), array.indexSets.end()}};
  std::ptrdiff_t length = 1;
  for (const Value& set : row.indexSets) length *= std::ssize(set.items());
  const auto first = array.cells.begin() + static_cast<std::ptrdiff_t>(*offset);
  row.cells.assign(first, first + length);
  return Value::array(std::move(row));
}

Value anyValueOf(const Model& model, TypeId type) {
  if (!model.types.is(type, TypeKind::Tuple)) return Value::integer(0);
  return Value::tuple(std::vector(model[type].parts.size(), Value::integer(0)));
}

Result converted(const Model& model, const Value& value, TypeId from, TypeId to);

/// A set or an array, member by member. A set that becomes an array is indexed from 1.
Result eachConverted(const Model& model, const Value& value, TypeId from, TypeId to) {
  const bool isArray = value.kind() == Value::Kind::Array;
  std::vector<Value> parts =
      isArray ? value.asArray().cells : membersInOrder(model, value, model.types.element(from));
  for (Value& part : parts) {
    Result result = converted(model, part, model.types.element(from), model.types.element(to));
    if (!result) return std::nullopt;
    part = std::move(*result);
  }
  if (model.types.is(to, TypeKind::Set)) return Value::set(std::move(parts));
  if (!isArray) return Value::array({{Value::range(1, std::ssize(parts))}, std::move(parts)});
  if (model[from].detail == model[to].detail) {
    return Value::array({value.asArray().indexSets, std::move(parts)});
  }
  // Only the empty literal changes its number of dimensions.
  return Value::array({std::vector(model[to].detail, Value::set({})), {}});
}

Result converted(const Model& model, const Value& value, TypeId from, TypeId to) {
  const Types& types = model.types;
  if (from == to || value.isAbsent()) return value;
  if (types.is(from, TypeKind::Option)) return converted(model, value, types.element(from), to);
  if (types.is(to, TypeKind::Option)) return converted(model, value, from, types.element(to));
  if (types.is(to, TypeKind::Set) || types.is(to, TypeKind::Array)) {
    return eachConverted(model, value, from, to);
  }
  if (types.is(from, TypeKind::Tuple) && types.is(to, TypeKind::Tuple)) {
    std::vector<Value> parts;
    for (std::size_t i = 0; i < value.items().size(); ++i) {
      Result part = converted(model, value.items()[i], types[from].parts[i], types[to].parts[i]);
      if (!part) return std::nullopt;
      parts.push_back(std::move(*part));
    }
    return Value::tuple(std::move(parts));
  }
  if (extensionOf(model, from) != nullptr) {
    const bool isConstant = value.kind() == Value::Kind::String;
    if (extensionOf(model, to) != nullptr) return value;
    return isConstant ? std::nullopt : converted(model, value, rootOf(model, from), to);
  }
  if (to == floatType) return Value::real(static_cast<double>(value.asInt()));
  return to == intType && from == boolType ? Value::integer(value.asInt()) : value;
}

/// A widened set drops what lies outside the base; any other value is undefined there.
Result withinType(const Model& model, Evaluator& evaluator, const Value& value, TypeId from,
                  TypeId to) {
  if (value.kind() == Value::Kind::Set && extensionOf(model, scalarOf(model, from)) == nullptr) {
    std::vector<Value> members = value.items();
    std::erase_if(members,
                  [&](const Value& each) { return !belongsTo(model, evaluator, each, to); });
    return Value::set(std::move(members));
  }
  return belongsTo(model, evaluator, value, to) ? Result(value) : std::nullopt;
}

}  // namespace

Result Evaluator::connective(const Operation& node) {
  const bool decisive = node.op != Op::And;
  const bool strict = model_.semantics == Semantics::Strict;
  bool decided = false;
  bool undefined = false;
  for (const ExprId& operand : node.operands) {
    const Result value = evaluate(operand);
    const bool isPremise = node.op == Op::Implies && &operand == node.operands.data();
    undefined = undefined || !value;
    decided = decided || (value && (value->asBool() != isPremise) == decisive);
    if (decided && !strict) return Value::boolean(decisive);
  }
  if (undefined) return std::nullopt;
  return Value::boolean(decided == decisive);
}

Result Evaluator::guarded(const Expr& expr, const Operation& node) {
  const std::vector<ExprId>& operands = node.operands;
  // A narrowing to a Boolean must not be taken for a formula, which always has a value.
  const Expr& tested = model_[operands[0]];
  const bool isCastTest = tested.as(Op::Cast) != nullptr && node.op == Op::IsDefined;
  // That test is `sv`, which needs a value to judge.
  if (isCastTest && isNarrowing(model_, tested) && !evaluate(tested.as(Op::Cast)->operands[0]))
    return std::nullopt;
  Result first = isCastTest ? compute(tested) : evaluate(operands[0]);
  if (node.op == Op::IsDefined) return Value::boolean(first.has_value());
  if (node.op == Op::Default) return first && !first->isAbsent() ? first : evaluate(operands[1]);
  if (!first) return std::nullopt;
  if (node.op == Op::Within) {
    const bool fits =
        liesIn(*first, operands[1]) && hasIndexSets(*first, std::span(operands).subspan(2));
    return fits ? first : std::nullopt;
  }
  if (first->asBool()) return evaluate(operands.back());
  if (node.op == Op::Require) return std::nullopt;
  const Result message = evaluate(operands[1]);
  throw Error(expr.span, "assertion failed" + (message ? ": " + message->asString() : ""));
}

Result Evaluator::operation(const Expr& expr, const Operation& node) {
  switch (node.op) {
    case Op::And:
    case Op::Or:
    case Op::Implies: return connective(node);
    case Op::Complete: return Value::boolean(true);
    case Op::Label: {
      const Result term = evaluate(node.operands[0]);
      if (!term || node.operands.size() == 1) return Value::boolean(term.has_value());
      const Operation* listed = model_[node.operands[1]].as(Op::ArrayOf);
      if (isCurrentRange(model_, node.operands[1], node.operands[0])) return Value::boolean(true);
      if (listed == nullptr) return Value::boolean(contains(node.operands[1], *term) == true);
      return Value::boolean(std::any_of(listed->operands.begin(), listed->operands.end(),
                                        [&](ExprId each) { return evaluate(each) == term; }));
    }
    case Op::If: {
      const Result condition = evaluate(node.operands[0]);
      return condition ? evaluate(node.operands[condition->asBool() ? 1 : 2]) : std::nullopt;
    }
    case Op::Range:
    case Op::Union:
    case Op::Product:
    case Op::Member:
    case Op::Cardinality:
    case Op::Hull:
    case Op::Image:
    case Op::Apply:
    case Op::Path:
    case Op::Clamp: return onSets(expr, node);
    case Op::IndexSet:
    case Op::Reshape:
    case Op::Concat: return onArrays(node);
    case Op::Within:
    case Op::Require:
    case Op::Assert:
    case Op::IsDefined:
    case Op::Default: return guarded(expr, node);
    case Op::Annotated: return evaluate(node.operands[0]);
    case Op::Unknown: throw MissingValue(expr.span, "the value of a local variable is needed here");
    default: break;
  }
  // A standard value compares as usual, even outside the base of an extended type.
  const auto plain = [&](std::size_t i) {
    return widenedIn(model_, node.operands[i]).value_or(node.operands[i]);
  };
  const std::optional<std::vector<Value>> operands =
      isComparison(node.op) ? evaluateAll({plain(0), plain(1)}) : evaluateAll(node.operands);
  if (!operands) return std::nullopt;
  if (node.op == Op::Cast) {
    const TypeId from = model_[node.operands[0]].type;
    const Result value = converted(model_, operands->front(), from, expr.type);
    const bool isExtended = extensionOf(model_, scalarOf(model_, expr.type)) != nullptr;
    return value && isExtended ? withinType(model_, *this, *value, from, expr.type) : value;
  }
  if (isComparison(node.op)) {
    const TypeId type = model_[node.operands[0]].type;
    return Value::boolean(
        satisfies(node.op, compareValues(model_, type, (*operands)[0], (*operands)[1])));
  }
  return onValues(expr, node.op, *operands);
}

Result Evaluator::onValues(const Expr& expr, Op op, const std::vector<Value>& operands) {
  if (operands.empty()) throw Error(expr.span, "an infinite bound has no value");
  const Value& a = operands.front();
  const Value& b = operands.back();
  switch (op) {
    case Op::Not: return Value::boolean(!a.asBool());
    case Op::Iff: return Value::boolean(a == b);
    case Op::Negate: return arithmetic(Op::Subtract, zeroLike(a), a, expr.span);
    case Op::Abs: return a < zeroLike(a) ? arithmetic(Op::Subtract, zeroLike(a), a, expr.span) : a;
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply: return arithmetic(op, a, b, expr.span);
    case Op::Min: return std::is_lteq(compareValues(model_, expr.type, a, b)) ? a : b;
    case Op::Max: return std::is_gteq(compareValues(model_, expr.type, a, b)) ? a : b;
    case Op::FloorDivide:
    case Op::FloorModulo:
    case Op::TruncDivide:
    case Op::TruncRemainder: return divide(op, a.asInt(), b.asInt(), expr.span);
    case Op::ExactRoot:
    case Op::FloorRoot: {
      const Int root = floorRoot(a.asInt());
      if (op == Op::ExactRoot && root * root != a.asInt()) return std::nullopt;
      return Value::integer(root);
    }
    case Op::BoolToInt: return Value::integer(a.asInt());
    case Op::SetOf: return Value::set(operands);
    case Op::TupleOf:
      return model_[expr.type].fieldNames.empty() ? spliced(operands) : Value::tuple(operands);
    case Op::ArrayOf: return arrayOf(operands);
    case Op::Index: return lookUp(a.asArray(), std::span(operands).subspan(1));
    case Op::Occurs: return Value::boolean(!a.isAbsent());
    case Op::ValueOf: return a.isAbsent() ? std::nullopt : Result(a);
    case Op::ValueOrAny: return a.isAbsent() ? anyValueOf(model_, expr.type) : a;
    case Op::NonZero: return a.asInt() == 0 ? Value::integer(1) : a;
    case Op::Post: return a;
    default: throw Error(expr.span, "the value of this depends on the order of search");
  }
}

}  // namespace calque::ir
