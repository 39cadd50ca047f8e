#include "backends/prolog/extents.hpp"

#include <algorithm>

#include "backends/prolog/shapes.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

constexpr Interval zero = Interval::point(0);

/// A term without values is never computed, so any will do.
Interval inhabited(Interval values) { return values.empty() ? zero : values; }

Interval upTo(Int magnitude, bool eitherSign) { return {eitherSign ? -magnitude : 0, magnitude}; }

Interval quotientOf(Interval dividend, Interval divisor) {
  const Int most =
      dividend.finite() ? dividend.magnitude() / std::max<Int>(divisor.low, 1) : Interval::infinity;
  const bool eitherSign = dividend.low < 0 || divisor.low < 0;
  return upTo(cappedSum(most, eitherSign ? 1 : 0), eitherSign);
}

/// A linear term may also be replaced by a variable of its own.
Extent orOwnVariable(Extent extent) {
  const Extent own = Extent::ofVariable(extent.values);
  extent.span = std::max(extent.span, own.span);
  extent.offset = std::max(extent.offset, own.offset);
  return extent;
}

}  // namespace

Extent Extent::ofVariable(Interval values) {
  values = inhabited(values);
  const Int shift = std::max<Int>(-values.low, 0);
  return {values, cappedSum(values.high, shift), shift};
}

bool isLinear(const Model& model, const Operation& node) {
  if (node.op == Op::Multiply) {
    return model[node.operands[0]].isFixed() || model[node.operands[1]].isFixed();
  }
  return node.op == Op::Add || node.op == Op::Subtract || node.op == Op::Negate;
}

Extent Extents::of(ExprId expr) {
  if (const auto found = known_.find(expr); found != known_.end()) return found->second;
  const Extent extent = compute(bare(model_, expr));
  return known_[expr] = extent;
}

Extent Extents::of(DeclId variable) {
  const std::optional<ExprId>& definition = model_[variable].definition;
  return Extent::ofVariable(definition ? of(*definition).values : ranges_.of(variable));
}

Extent Extents::compute(ExprId id) {
  const Expr& expr = model_[id];
  if (expr.isFixed()) {
    const Interval values = inhabited(ranges_.of(id));
    return {values, 0, values.magnitude()};
  }
  if (expr.type == boolType) return Extent::ofVariable({0, 1});
  if (const auto* ref = expr.as<Ref>()) return of(ref->decl);
  if (const Fold* total = expr.as(Reduction::Sum)) return orOwnVariable(sum(*total));
  if (const auto* fold = expr.as<Fold>()) return Extent::ofVariable(of(fold->body).values);
  const Operation& node = *expr.as<Operation>();
  if (isLinear(model_, node)) return orOwnVariable(linear(node));
  return Extent::ofVariable(resultOf(node));
}

Extent Extents::linear(const Operation& node) {
  const Extent a = of(node.operands.front());
  const Extent b = of(node.operands.back());
  if (node.op == Op::Negate) return {-a.values, a.span, a.offset, false};
  if (node.op == Op::Multiply) {
    const bool factorFirst = model_[node.operands[0]].isFixed();
    const Int factor = (factorFirst ? a : b).offset;
    const Extent& scaled = factorFirst ? b : a;
    return {a.values * b.values, cappedProduct(factor, scaled.span),
            cappedProduct(factor, scaled.offset), false};
  }
  const bool adds = node.op == Op::Add;
  return {adds ? a.values + b.values : a.values - b.values, cappedSum(a.span, b.span),
          cappedSum(a.offset, b.offset),
          a.single && b.single && (b.span == 0 || (adds && a.span == 0))};
}

Extent Extents::sum(const Fold& node) {
  const Extent each = of(node.body);
  const Int count = ranges_.bindingCount(node.clauses);
  // The front of a long sum becomes a variable, which takes in its constants.
  const Int whole = cappedProduct(count, cappedSum(each.span, each.offset));
  return {hull(Interval{0, count} * each.values, zero), whole,
          each.offset > 0 || each.values.low < 0 ? whole : 0, false};
}

Interval Extents::resultOf(const Operation& node) {
  const Interval a = of(node.operands.front()).values;
  const Interval b = of(node.operands.back()).values;
  switch (node.op) {
    case Op::Annotated:
    case Op::Index: return a;
    case Op::Concat: return hull(a, b);
    case Op::If: return hull(of(node.operands[1]).values, b);
    case Op::Multiply: return a * b;
    case Op::Abs: return {0, a.magnitude()};
    case Op::Min: return {std::min(a.low, b.low), std::min(a.high, b.high)};
    case Op::Max: return {std::max(a.low, b.low), std::max(a.high, b.high)};
    case Op::FloorDivide:
    case Op::TruncDivide: return quotientOf(a, b);
    case Op::FloorModulo: return upTo(b.magnitude(), b.low < 0);
    case Op::TruncRemainder: return upTo(b.magnitude(), a.low < 0);
    case Op::FloorRoot: return {0, floorRoot(a.high)};
    case Op::NonZero: return a + Interval{0, 1};
    case Op::Clamp: return isRange(model_, node.operands[1]) ? b : hull(a, b);
    case Op::ArrayOf: {
      Interval all = a;
      for (const ExprId element : node.operands) all = hull(all, of(element).values);
      return all;
    }
    default: return {};
  }
}

}  // namespace calque::backends::prolog
