#include "ir/bounds/ranges.hpp"

#include <algorithm>

#include "ir/traverse.hpp"

namespace calque::ir {
namespace {

constexpr Interval zeroOrOne{0, 1};

Interval ofValue(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::Absent: return Interval::none();
    case Value::Kind::Bool:
    case Value::Kind::Int: return Interval::point(value.asInt());
    case Value::Kind::Set:
      if (value.items().empty()) return Interval::none();
      return hull(ofValue(value.items().front()), ofValue(value.items().back()));
    case Value::Kind::Array: {
      Interval all = Interval::none();
      for (const Value& cell : value.asArray().cells) all = hull(all, ofValue(cell));
      return all;
    }
    case Value::Kind::Float:
    case Value::Kind::String:
    case Value::Kind::Tuple: break;
  }
  return {};
}

Interval remainder(Op op, Interval dividend, Interval divisor) {
  if (dividend.empty() || divisor.empty()) return Interval::none();
  const Interval smaller = Interval{0, divisor.magnitude()} - Interval::point(1);
  const Interval positive{0, std::max<Int>(smaller.high, 0)};
  if (op == Op::TruncRemainder) {
    return intersection(hull(positive, -positive), hull(dividend, Interval::point(0)));
  }
  if (divisor.low >= 0)
    return dividend.low >= 0 ? intersection(positive, {0, dividend.high}) : positive;
  return divisor.high <= 0 ? -positive : hull(positive, -positive);
}

Interval root(Interval square) {
  if (square.empty()) return square;
  return {floorRoot(square.low),
          square.high == Interval::infinity ? square.high : floorRoot(square.high)};
}

}  // namespace

Ranges::Ranges(const Model& model, std::map<DeclId, Interval> narrowed)
    : model_(model), narrowed_(std::move(narrowed)) {
  for (const DeclId decl : model.declarations()) bind(cellClauses(model[decl]));
  forEachNode(model, rootsOf(model), [&](ExprId id) {
    if (const auto* node = model[id].as<Fold>()) bind(node->clauses);
    if (model[id].type == goalType) recordStep(model[id]);
  });
}

void Ranges::recordStep(const Expr& step) {
  if (const auto* let = step.as<Let>()) setsOfBinder_[let->local].insert(let->value);
  if (const Operation* store = step.as(Op::Store)) stores_.push_back(store);
  const Operation* recursive = step.as(Op::Recursive);
  if (recursive == nullptr) return;
  const Call& head = *model_[recursive->operands[0]].as<Call>();
  const auto add = [&](std::size_t place, ExprId values) {
    const ExprId local = head.arguments[place];
    if (values != local) setsOfBinder_[model_[local].as<Ref>()->decl].insert(values);
  };
  const bool counts = recursive->operands.size() > 2;
  if (counts) add(0, recursive->operands[2]);
  forEachNode(model_, {recursive->operands[1]}, [&](ExprId id) {
    const auto* call = model_[id].as<Call>();
    if (call == nullptr || call->function != head.function) return;
    for (std::size_t i = counts ? 1 : 0; i < call->arguments.size(); ++i)
      add(i, call->arguments[i]);
  });
}

/// Two references that have different names are different.
Interval Ranges::content(ExprId reference) {
  const auto nameOf = [&](ExprId place) {
    const Operation* cell = model_[place].as(Op::Index);
    return model_[cell != nullptr ? cell->operands[0] : place].as<Ref>();
  };
  const Ref* name = nameOf(reference);
  Interval all = of(reference);
  for (const Operation* store : stores_) {
    const Ref* other = nameOf(store->operands[0]);
    if (name == nullptr || other == nullptr || name == other)
      all = hull(all, of(store->operands[1]));
  }
  return all;
}

void Ranges::bind(const Clauses& clauses) {
  for (const Clause& clause : clauses) {
    if (clause.binder) setsOfBinder_[*clause.binder].insert(clause.expr);
  }
}

std::optional<Int> Ranges::totalOf(ExprId set) const {
  const auto* literal = model_[model_.unfolded(set)].as<Literal>();
  if (literal == nullptr) return std::nullopt;
  std::optional<Int> total = 0;
  for (const Value& member : literal->value.items())
    total = total && member.asInt() > 0 ? checkedAdd(*total, member.asInt()) : std::nullopt;
  return total;
}

Interval Ranges::of(ExprId expr) {
  if (const auto known = exprs_.find(expr); known != exprs_.end()) return known->second;
  // What a search computes from its own earlier value has no bounds.
  exprs_[expr] = {};
  const Interval result = model_[expr].type == boolType ? zeroOrOne : compute(model_[expr]);
  return exprs_[expr] = result;
}

Interval Ranges::of(DeclId decl) {
  if (const auto known = decls_.find(decl); known != decls_.end()) return known->second;
  Interval result = declared(model_[decl]);
  if (const auto sets = setsOfBinder_.find(decl); sets != setsOfBinder_.end()) {
    result = Interval::none();
    for (const ExprId set : sets->second) result = hull(result, of(set));
  }
  if (const auto tighter = narrowed_.find(decl); tighter != narrowed_.end()) {
    result = intersection(result, tighter->second);
  }
  return decls_[decl] = result;
}

Interval Ranges::declared(const Decl& decl) {
  const TypeId cell = model_.types.innermost(decl.type);
  if (cell == boolType) return zeroOrOne;
  if (decl.value) return ofValue(*decl.value);
  if (decl.definition) return of(*decl.definition);
  if (const auto* element = std::get_if<ElementOf>(&decl.domain)) return of(element->set);
  if (const auto* subset = std::get_if<SubsetOf>(&decl.domain)) return of(subset->universe);
  const TypeId member = model_.types.is(cell, TypeKind::Set) ? model_.types.element(cell) : cell;
  if (!model_.types.is(member, TypeKind::Enum)) return {};
  const Decl& all = model_[model_.enumerations[model_.types.enumOf(member)].all];
  return all.value ? ofValue(*all.value) : Interval{1, Interval::infinity};
}

Interval Ranges::compute(const Expr& expr) {
  if (const auto* literal = expr.as<Literal>()) return ofValue(literal->value);
  if (const auto* ref = expr.as<Ref>()) return of(ref->decl);
  if (const auto* node = expr.as<Operation>()) return operation(*node);
  if (const auto* node = expr.as<Fold>()) return fold(*node);
  return {};
}

Interval Ranges::operation(const Operation& node) {
  if (node.operands.empty()) return {};
  const Interval a = of(node.operands.front());
  const Interval b = of(node.operands.back());
  switch (node.op) {
    case Op::If: return hull(of(node.operands[1]), b);
    case Op::Negate: return -a;
    case Op::Abs: return abs(a);
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return node.operands[0] == node.operands[1] ? abs(a) * abs(a) : a * b;
    case Op::Min: return {std::min(a.low, b.low), std::min(a.high, b.high)};
    case Op::Max: return {std::max(a.low, b.low), std::max(a.high, b.high)};
    case Op::FloorDivide:
    case Op::TruncDivide: return quotient(a, b);
    case Op::FloorModulo:
    case Op::TruncRemainder: return remainder(node.op, a, b);
    case Op::ExactRoot:
    case Op::FloorRoot: return root(a);
    case Op::Range: return {a.low, b.high};
    case Op::Cardinality: return {0, sizeOf(node.operands[0])};
    case Op::NonZero: return hull(a, Interval::point(1));
    case Op::Clamp: return b;
    case Op::Load: return content(node.operands[0]);
    case Op::CurrentMin:
    case Op::CurrentMax:
    case Op::NewReference:
    case Op::Annotated:
    case Op::BoolToInt:
    case Op::Cast:
    case Op::Hull:
    case Op::Index:
    case Op::ValueOf:
    case Op::ValueOrAny: return a;
    case Op::Concat:
    case Op::SetOf:
    case Op::Union:
    case Op::ArrayOf: {
      Interval all = Interval::none();
      for (const ExprId operand : node.operands) all = hull(all, of(operand));
      return all;
    }
    default: return {};
  }
}

Interval Ranges::fold(const Fold& node) {
  const Interval each = of(node.body);
  if (node.reduction != Reduction::Sum) return each;
  // Each member of a set is added once at most, as the digits of a number are.
  const Operation* product = model_[node.body].as(Op::Multiply);
  const auto* weight = model_[product != nullptr ? product->operands[0] : node.body].as<Ref>();
  const std::optional<Int> total = weight != nullptr && weight->decl == node.clauses[0].binder
                                       ? totalOf(node.clauses[0].expr)
                                       : std::nullopt;
  if (!total) return hull(Interval{0, bindingCount(node.clauses)} * each, Interval::point(0));
  const Interval others{0, bindingCount({node.clauses.begin() + 1, node.clauses.end()})};
  return Interval{0, *total} * others *
         (product != nullptr ? of(product->operands[1]) : Interval::point(1));
}

Int Ranges::sizeOf(ExprId set) {
  const Expr& expr = model_[model_.unfolded(set)];
  Int size = of(set).size();
  const auto* ref = expr.as<Ref>();
  if (ref != nullptr && model_[ref->decl].value)
    size = std::ssize(model_[ref->decl].value->items());
  if (const auto* literal = expr.as<Literal>()) size = std::ssize(literal->value.items());
  if (const Operation* listed = expr.as(Op::SetOf))
    size = std::min<Int>(size, std::ssize(listed->operands));
  if (const Fold* collected = expr.as(Reduction::Collect))
    size = std::min(size, bindingCount(collected->clauses));
  return size;
}

Int Ranges::bindingCount(const Clauses& clauses) {
  Interval count = Interval::point(1);
  for (const Clause& clause : clauses) {
    if (clause.binder) count = count * Interval{0, sizeOf(clause.expr)};
  }
  return count.high;
}

}  // namespace calque::ir
