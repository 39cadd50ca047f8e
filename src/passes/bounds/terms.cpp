// Grounds integer terms into those of the propagation. Any other is an unknown of its own.
#include "passes/bounds/grounding.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/clauses.hpp"

namespace calque::passes {

using namespace ir;

TermId Grounding::cell(DeclId variable, std::vector<Value> indices) {
  const auto [entry, isNew] = cells_.try_emplace({variable, std::move(indices)});
  if (isNew) entry->second = opaque(ranges_.of(variable));
  return entry->second;
}

/// Empty bounds prove nothing here: the term may be an absent option's stand-in.
TermId Grounding::opaque(Interval values) {
  return propagation_.unknown(values.empty() ? Interval() : values);
}

Interval Grounding::members(ExprId set) {
  const Operation* range = model_[model_.unfolded(set)].as(Op::Range);
  if (range == nullptr) return ranges_.of(set);
  return {fixedValue(range->operands[0]).low, fixedValue(range->operands[1]).high};
}

Interval Grounding::fixedValue(ExprId id) {
  Interval value = ranges_.of(id);
  attempt([&] {
    if (const Evaluator::Result known = evaluator_.evaluate(id))
      value = Interval::point(known->asInt());
  });
  return value;
}

TermId Grounding::term(ExprId id) {
  const Expr& expr = model_[id];
  if (expr.isFixed()) return opaque(fixedValue(id));
  std::optional<TermId> found;
  attempt([&] {
    if (const auto* node = expr.as<Operation>()) found = operation(id, *node);
    if (const Fold* sum = expr.as(Reduction::Sum)) found = total(*sum);
    if (!found) found = lookUp(id);
  });
  return found ? *found : opaque(ranges_.of(id));
}

TermId Grounding::total(const Fold& sum) {
  std::vector<Propagation::Summand> summands;
  evaluator_.forEachBinding(fixedClauses(model_, sum.clauses), [&](bool) {
    const TermId body = term(sum.body);
    summands.push_back(
        {1, areFixed(model_, sum.clauses) ? body : propagation_.product(body, opaque({0, 1}))});
  });
  return propagation_.sum(std::move(summands));
}

std::optional<TermId> Grounding::listedItem(const Operation& access) {
  const Operation* listed = model_[access.operands[0]].as(Op::ArrayOf);
  if (listed == nullptr || !model_[access.operands[1]].isFixed()) return std::nullopt;
  const Interval place = fixedValue(access.operands[1]);
  if (place.size() != 1 || place.low < 1 || place.low > std::ssize(listed->operands))
    return std::nullopt;
  return term(listed->operands[static_cast<std::size_t>(place.low - 1)]);
}

/// The unknown of a cell at fixed indices, if its bounds are open.
std::optional<TermId> Grounding::lookUp(ExprId id) {
  const std::optional<DeclId> array = declarationAt(model_, id);
  if (!array || (!bounds_.contains(*array) && !defined_.contains(*array))) return std::nullopt;
  std::vector<Value> indices;
  for (const ExprId index : indicesOf(model_, id)) {
    const Interval value = model_[index].isFixed() ? fixedValue(index) : Interval();
    if (value.size() != 1) return std::nullopt;
    indices.push_back(Value::integer(value.low));
  }
  return cell(*array, std::move(indices));
}

std::optional<TermId> Grounding::quotientOf(ExprId whole, ExprId dividend, ExprId divisor) {
  const Interval factor = model_[divisor].isFixed() ? fixedValue(divisor) : Interval();
  if (factor.size() != 1 || factor.low <= 0) return std::nullopt;
  const TermId result = opaque(ranges_.of(whole));
  propagation_.require(propagation_.sum({{1, term(dividend)}, {-factor.low, result}}),
                       {1 - factor.low, factor.low - 1});
  return result;
}

TermId Grounding::negative(TermId a) { return propagation_.sum({{-1, a}}); }

TermId Grounding::multiplication(ExprId a, ExprId b) {
  if (model_[b].isFixed()) std::swap(a, b);
  const TermId right = term(b);
  const TermId left = a == b ? right : term(a);
  const Interval factor = propagation_.valuesOf(left);
  return model_[a].isFixed() && factor.size() == 1 ? propagation_.sum({{factor.low, right}})
                                                   : propagation_.product(left, right);
}

std::optional<TermId> Grounding::operation(ExprId id, const Operation& node) {
  const ExprId a = node.operands.front();
  const ExprId b = node.operands.back();
  switch (node.op) {
    case Op::Add: return propagation_.sum({{1, term(a)}, {1, term(b)}});
    case Op::Subtract: return propagation_.sum({{1, term(a)}, {-1, term(b)}});
    case Op::Negate: return negative(term(a));
    case Op::Max: return propagation_.maximum(term(a), term(b));
    case Op::Min: return negative(propagation_.maximum(negative(term(a)), negative(term(b))));
    case Op::FloorDivide:
    case Op::TruncDivide: return quotientOf(id, a, b);
    case Op::If: return term(evaluator_.holds(a) ? node.operands[1] : b);
    case Op::Multiply: return multiplication(a, b);
    case Op::Abs: return propagation_.absolute(term(a));
    case Op::Annotated:
    case Op::ValueOrAny: return term(a);
    case Op::Index: return listedItem(node);
    default: return std::nullopt;
  }
}

}  // namespace calque::passes
