// The terms and formulas of an `Encoding`. Where the core leaves a value open, because a constraint
// rejects the assignment, it is 0.

#include "backends/dimacs/encoding.hpp"
#include "backends/patterns.hpp"

namespace calque::backends::dimacs {
namespace {

using ir::ExprId;
using ir::Op;
using ir::Value;

Error inexpressible(const ir::Expr& expr) {
  return {expr.span, "the target dimacs cannot express this"};
}

Int divided(Op op, Int dividend, Int divisor) {
  if (divisor == 0) return 0;
  const bool floors = op == Op::FloorDivide || op == Op::FloorModulo;
  const Int quotient = floors ? *checkedFloorDivide(dividend, divisor) : dividend / divisor;
  return op == Op::FloorDivide || op == Op::TruncDivide ? quotient : dividend - quotient * divisor;
}

Sum constantOf(const ir::Evaluator::Result& value) { return {value ? value->asInt() : 0}; }

}  // namespace

Value Encoding::membersOf(ExprId set) { return evaluator_.evaluate(set).value_or(Value::set({})); }

Bit Encoding::formula(ExprId expr) { return arithmetic_.atLeast(term(expr), 1); }

Sum Encoding::term(ExprId expr) {
  const ir::Expr& node = model_[expr];
  // A term takes as long as several steps of arithmetic.
  constexpr std::size_t stepsOfTerm = 4;
  circuit_.spend(stepsOfTerm);
  if (node.isFixed()) return constantOf(evaluator_.evaluate(expr));
  std::vector<ir::Evaluator::Result> locals;
  locals.reserve(node.freeLocals.size());
  for (const ir::DeclId local : node.freeLocals) locals.push_back(evaluator_.valueOf(local));
  const auto known = last_.find(expr);
  if (known != last_.end() && known->second.locals == locals) return known->second.sum;
  Sum sum = compute(node);
  last_[expr] = {std::move(locals), sum};
  return sum;
}

Sum Encoding::compute(const ir::Expr& expr) {
  if (const auto* ref = expr.as<ir::Ref>()) return cellsOf(ref->decl).sums.front();
  if (const auto* node = expr.as<ir::Operation>()) return operation(expr, *node);
  if (const auto* node = expr.as<ir::Fold>()) return fold(*node);
  throw inexpressible(expr);
}

Sum Encoding::operation(const ir::Expr& expr, const ir::Operation& node) {
  const std::vector<ExprId>& operands = node.operands;
  if (node.op == Op::Index) return lookUp(expr, node);
  if (node.op == Op::If) return term(operands[evaluator_.holds(operands[0]) ? 1 : 2]);
  if (node.op == Op::Cast || node.op == Op::BoolToInt) return term(operands[0]);
  if (expr.type == ir::boolType) return arithmetic_.of(condition(expr, node));

  Sum left = term(operands[0]);
  if (node.op == Op::Clamp) {
    const Value members = membersOf(operands[1]);
    const Sum first{members.items().empty() ? 0 : members.items().front().asInt()};
    return arithmetic_.choice(membership(left, operands[1]), left, first);
  }
  const Sum right = operands.size() > 1 ? term(operands[1]) : Sum{};
  if (ir::isDivision(node.op)) {
    return arithmetic_.tabulated(left, right, [&](Int a, Int b) { return divided(node.op, a, b); });
  }
  switch (node.op) {
    case Op::Add: arithmetic_.add(left, right); return left;
    case Op::Subtract: return arithmetic_.difference(left, right);
    case Op::Negate: return arithmetic_.difference({}, left);
    case Op::Multiply: return arithmetic_.product(left, right);
    case Op::Abs:
      return arithmetic_.choice(arithmetic_.atLeast(left, 0), left,
                                arithmetic_.difference({}, left));
    case Op::Min:
    case Op::Max: {
      const Bit isGreater = arithmetic_.atLeast(arithmetic_.difference(left, right), 0);
      return arithmetic_.choice(node.op == Op::Max ? isGreater : -isGreater, left, right);
    }
    case Op::NonZero: arithmetic_.add(left, arithmetic_.equals(left, 0), 1); return left;
    case Op::FloorRoot:
      return arithmetic_.tabulated(left, {}, [](Int a, Int) { return floorRoot(a); });
    default: throw inexpressible(expr);
  }
}

Bit Encoding::condition(const ir::Expr& expr, const ir::Operation& node) {
  const std::vector<ExprId>& operands = node.operands;
  if (node.op == Op::Member) return membership(term(operands[0]), operands[1]);
  if (ir::isComparison(node.op)) {
    const Sum left = term(operands[0]);
    return comparison(node.op, arithmetic_.difference(left, term(operands[1])));
  }
  Bits bits;
  for (const ExprId operand : operands) bits.push_back(formula(operand));
  switch (node.op) {
    case Op::Not: return -bits[0];
    case Op::And: return circuit_.all(std::move(bits));
    case Op::Or: return circuit_.any(std::move(bits));
    case Op::Implies: return circuit_.any({-bits[0], bits[1]});
    case Op::Iff: return -circuit_.differ(bits[0], bits[1]);
    default: throw inexpressible(expr);
  }
}

Bit Encoding::comparison(Op op, const Sum& difference) {
  switch (op) {
    case Op::Equal: return arithmetic_.equals(difference, 0);
    case Op::GreaterEqual: return arithmetic_.atLeast(difference, 0);
    case Op::Greater: return arithmetic_.atLeast(difference, 1);
    default: return -comparison(ir::negated(op), difference);
  }
}

Bit Encoding::membership(const Sum& value, ExprId set) {
  const ir::Expr& whole = model_[model_.unfolded(set)];
  if (const ir::Operation* either = whole.as(Op::Union)) {
    return circuit_.any(
        {membership(value, either->operands[0]), membership(value, either->operands[1])});
  }
  if (const ir::Operation* range = whole.as(Op::Range)) {
    const ExprId low = range->operands[0];
    const ExprId high = range->operands[1];
    return circuit_.all({model_[low].as(Op::Infimum) != nullptr
                             ? always
                             : arithmetic_.atLeast(value, term(low).constant),
                         model_[high].as(Op::Supremum) != nullptr
                             ? always
                             : arithmetic_.atMost(value, term(high).constant)});
  }
  Bits runs;
  for (const auto& [low, high] : runsOf(membersOf(set)))
    runs.push_back(
        circuit_.all({arithmetic_.atLeast(value, low), arithmetic_.atMost(value, high)}));
  return circuit_.any(std::move(runs));
}

Sum Encoding::fold(const ir::Fold& node) {
  Sum total;
  Bits bits;
  std::vector<Sum> earlier;
  evaluator_.forEachBinding(node.clauses, [&](bool) {
    Sum value = term(node.body);
    switch (node.reduction) {
      case ir::Reduction::Sum: arithmetic_.add(total, value); break;
      case ir::Reduction::Forall:
      case ir::Reduction::Exists: bits.push_back(arithmetic_.atLeast(value, 1)); break;
      case ir::Reduction::AllDifferent:
        for (const Sum& other : earlier) {
          bits.push_back(comparison(Op::NotEqual, arithmetic_.difference(value, other)));
        }
        earlier.push_back(std::move(value));
        break;
      default: throw inexpressible(model_[node.body]);
    }
  });
  if (node.reduction == ir::Reduction::Sum) return total;
  return arithmetic_.of(node.reduction == ir::Reduction::Exists ? circuit_.any(std::move(bits))
                                                                : circuit_.all(std::move(bits)));
}

Sum Encoding::cellAt(ExprId array, std::span<const Value> indices) {
  const ir::Expr& whole = model_[array];
  if (const ir::Operation* listed = whole.as(Op::ArrayOf)) {
    const Int place = indices.front().asInt();
    if (place < 1 || place > std::ssize(listed->operands)) return {};
    const ExprId element = listed->operands[static_cast<std::size_t>(place - 1)];
    return indices.size() == 1 ? term(element) : cellAt(element, indices.subspan(1));
  }
  if (whole.isFixed()) {
    const ir::Evaluator::Result table = evaluator_.evaluate(array);
    const auto place = table ? table->asArray().offset(indices) : std::nullopt;
    return place ? constantOf(table->asArray().cells[*place]) : Sum{};
  }
  if (whole.as<ir::Ref>() == nullptr) throw inexpressible(whole);
  const Cells& cells = cellsOf(whole.as<ir::Ref>()->decl);
  const std::optional<std::size_t> place = cells.shape.offset(indices);
  return place ? cells.sums[*place] : Sum{};
}

Sum Encoding::lookUp(const ir::Expr& expr, const ir::Operation& node) {
  std::vector<std::pair<std::vector<Value>, Bit>> places{{{}, always}};
  for (const ExprId index : std::span(node.operands).subspan(1)) {
    const Cases cases = arithmetic_.casesOf(term(index));
    decltype(places) longer;
    for (const auto& [indices, isHere] : places) {
      for (const auto& [value, isSo] : cases) {
        longer.emplace_back(indices, circuit_.all({isHere, isSo}))
            .first.push_back(Value::integer(value));
      }
    }
    places = std::move(longer);
  }
  Sum result;
  Bits ways;
  for (const auto& [indices, isHere] : places) {
    const Sum cell = cellAt(node.operands[0], indices);
    if (expr.type == ir::boolType) {
      ways.push_back(circuit_.all({isHere, arithmetic_.atLeast(cell, 1)}));
    } else {
      arithmetic_.add(result, arithmetic_.guarded(isHere, cell));
    }
  }
  return expr.type == ir::boolType ? arithmetic_.of(circuit_.any(std::move(ways))) : result;
}

}  // namespace calque::backends::dimacs
