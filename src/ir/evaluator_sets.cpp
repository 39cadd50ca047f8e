#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "ir/effort.hpp"
#include "ir/evaluator.hpp"
#include "ir/intrinsics/invocation.hpp"
#include "ir/types/values.hpp"
#include "support/diagnostics.hpp"
#include "support/limits.hpp"

namespace calque::ir {
namespace {

using Result = Evaluator::Result;

Value productOf(const std::vector<Value>& factors) {
  std::vector<Value> tuples{Value::tuple({})};
  for (const Value& factor : factors) {
    std::vector<Value> longer;
    for (const Value& prefix : tuples) {
      for (const Value& member : factor.items()) {
        std::vector<Value> components = prefix.items();
        components.insert(components.end(), member.components().begin(), member.components().end());
        longer.push_back(Value::tuple(std::move(components)));
      }
    }
    tuples = std::move(longer);
  }
  return Value::set(std::move(tuples));
}

std::vector<Value> partners(const Value& relation, const Value& left) {
  const std::span<const Value> prefix = left.components();
  const std::vector<Value>& tuples = relation.items();
  std::vector<Value> found;
  const Value least = Value::tuple({prefix.begin(), prefix.end()});
  for (auto tuple = std::lower_bound(tuples.begin(), tuples.end(), least);
       tuple != tuples.end() && std::equal(prefix.begin(), prefix.end(), tuple->items().begin());
       ++tuple) {
    found.push_back(tupleOrSingle(tuple->components().subspan(prefix.size())));
  }
  return found;
}

bool hasPath(const Value& relation, const Value& from, const Value& to) {
  std::set<Value> reached;
  std::vector<Value> frontier{from};
  while (!frontier.empty() && !reached.contains(to)) {
    const Value node = frontier.back();
    frontier.pop_back();
    for (const Value& next : partners(relation, node)) {
      if (reached.insert(next).second) frontier.push_back(next);
    }
  }
  return reached.contains(to);
}

/// `set` without the names, annotations and casts around it that leave its members as they are.
const Expr& bareSet(const Model& model, ExprId set) {
  const Expr& expr = model[model.unfolded(set)];
  const auto* node = expr.as<Operation>();
  if (node == nullptr || (node->op != Op::Cast && node->op != Op::Annotated)) return expr;
  if (extensionOf(model, scalarOf(model, expr.type)) != nullptr) return expr;
  const Expr& inner = bareSet(model, node->operands[0]);
  return node->op == Op::Annotated || inner.as(Op::Range) != nullptr ? inner : expr;
}

bool isFloatSet(const Model& model, const Expr& set) {
  return model.types.element(set.type) == floatType;
}

}  // namespace

std::optional<bool> Evaluator::floatRangeContains(const Operation& range, double number) {
  bool inside = true;
  for (const ExprId& end : range.operands) {
    if (model_[end].as(Op::Infimum) != nullptr || model_[end].as(Op::Supremum) != nullptr) continue;
    const Result bound = evaluate(end);
    if (!bound) return std::nullopt;
    const bool isLow = &end == range.operands.data();
    inside = inside && (isLow ? asNumber(*bound) <= number : number <= asNumber(*bound));
  }
  return inside;
}

std::optional<std::pair<Int, Int>> Evaluator::endsOf(const Operation& range) {
  const auto end = [&](ExprId id) -> Result {
    if (model_[id].as(Op::Infimum) != nullptr) return Value::integer(INT64_MIN);
    if (model_[id].as(Op::Supremum) != nullptr) return Value::integer(INT64_MAX);
    return evaluate(id);
  };
  const Result low = end(range.operands[0]);
  const Result high = end(range.operands[1]);
  if (!low || !high) return std::nullopt;
  return std::pair(low->asInt(), high->asInt());
}

std::optional<bool> Evaluator::contains(ExprId set, const Value& member) {
  const Expr& expr = bareSet(model_, set);
  if (const Operation* terms = expr.as(Op::UpToLevel)) {
    const Result level = evaluate(terms->operands[0]);
    return level ? std::optional(levelOf(member) <= level->asInt()) : std::nullopt;
  }
  if (const Operation* range = expr.as(Op::Range)) {
    if (member.kind() == Value::Kind::Float) return floatRangeContains(*range, member.asReal());
    const auto ends = endsOf(*range);
    if (!ends) return std::nullopt;
    return ends->first <= member.asInt() && member.asInt() <= ends->second;
  }
  if (const Operation* either = expr.as(Op::Union)) {
    const std::optional<bool> first = contains(either->operands[0], member);
    const std::optional<bool> second = contains(either->operands[1], member);
    return first && second ? std::optional(*first || *second) : std::nullopt;
  }
  if (const Operation* product = expr.as(Op::Product)) {
    std::span<const Value> rest = member.components();
    bool inAll = true;
    for (const ExprId factor : product->operands) {
      const std::size_t width =
          model_.types.components(model_.types.element(model_[factor].type)).size();
      const std::optional<bool> inFactor = contains(factor, tupleOrSingle(rest.first(width)));
      if (!inFactor) return std::nullopt;
      inAll = inAll && *inFactor;
      rest = rest.subspan(width);
    }
    return inAll;
  }
  const Result members = evaluate(set);
  return members ? std::optional(members->find(member).has_value()) : std::nullopt;
}

std::optional<Int> Evaluator::sizeOf(ExprId set) {
  const Expr& expr = bareSet(model_, set);
  if (const Operation* terms = expr.as(Op::UpToLevel))
    return evaluate(terms->operands[0]) ? std::optional(INT64_MAX) : std::nullopt;
  if (const Operation* range = expr.as(Op::Range)) {
    const auto ends = endsOf(*range);
    if (!ends) return std::nullopt;
    if (isFloatSet(model_, expr)) return INT64_MAX;
    if (ends->first > ends->second) return 0;
    return checkedAdd(checkedSubtract(ends->second, ends->first).value_or(INT64_MAX), 1)
        .value_or(INT64_MAX);
  }
  if (const Operation* product = expr.as(Op::Product)) {
    Int size = 1;
    for (const ExprId factor : product->operands) {
      const std::optional<Int> ofFactor = sizeOf(factor);
      if (!ofFactor) return std::nullopt;
      size = checkedMultiply(size, *ofFactor).value_or(INT64_MAX);
    }
    return size;
  }
  const Result members = evaluate(set);
  return members ? std::optional<Int>(std::ssize(members->items())) : std::nullopt;
}

bool Evaluator::isDefinedSet(ExprId set) {
  const Operation* either = bareSet(model_, set).as(Op::Union);
  if (either == nullptr) return sizeOf(set).has_value();
  return isDefinedSet(either->operands[0]) && isDefinedSet(either->operands[1]);
}

Result Evaluator::listed(const Expr& expr, const Operation& node) {
  const auto largestListedSet = static_cast<Int>(limits().expansion);
  Int size = 1;
  if (node.op == Op::Range) {
    if (isFloatSet(model_, expr)) throw Error(expr.span, "a range of floats cannot be listed");
    const auto ends = endsOf(node);
    if (!ends) return std::nullopt;
    if (ends->first > ends->second) return Value::set({});
    size = checkedSubtract(ends->second, ends->first).value_or(INT64_MAX);
    if (size < largestListedSet) return Value::range(ends->first, ends->second);
  } else {
    const std::optional<std::vector<Value>> factors = evaluateAll(node.operands);
    if (!factors) return std::nullopt;
    for (const Value& factor : *factors) {
      size = checkedMultiply(size, std::ssize(factor.items())).value_or(INT64_MAX);
    }
    if (size <= largestListedSet / std::ssize(*factors)) return productOf(*factors);
  }
  throw Error(expr.span, fmt::format("this set is too large to list: it has more than {} members; "
                                     "--max-expansion raises the limit",
                                     largestListedSet));
}

Result Evaluator::clamp(const Value& value, ExprId set) {
  const std::optional<bool> inside = contains(set, value);
  if (!inside) return std::nullopt;
  if (*inside) return value;
  const Result members = evaluate(set);
  return members->items().empty() ? std::nullopt : Result(members->items().front());
}

Result Evaluator::apply(const Expr& expr, const Operation& node) {
  const auto& domain =
      std::get<RelationOf>(model_[model_[node.operands[0]].as<Ref>()->decl].domain);
  const std::optional<std::vector<Value>> operands = evaluateAll(node.operands);
  if (!operands) return std::nullopt;
  const std::vector<Value> results = partners(operands->front(), operands->back());
  if (!results.empty()) return results.front();
  const bool isAbsent = model_.types.is(expr.type, TypeKind::Option) &&
                        contains(domain.left, operands->back()).value_or(false);
  return isAbsent ? Result(Value()) : std::nullopt;
}

Result Evaluator::onSets(const Expr& expr, const Operation& node) {
  if (node.op == Op::Range || node.op == Op::Product) return listed(expr, node);
  if (node.op == Op::Apply) return apply(expr, node);
  if (node.op == Op::Hull) return evaluate(node.operands[0]);
  if (node.op == Op::Cardinality) {
    const std::optional<Int> size = sizeOf(node.operands[0]);
    if (size == INT64_MAX) reportOverflow(expr.span);
    return size ? Result(Value::integer(*size)) : std::nullopt;
  }
  if (node.op == Op::Member || node.op == Op::Clamp) {
    const Result value = evaluate(node.operands[0]);
    if (!value) return std::nullopt;
    if (node.op == Op::Clamp) return clamp(*value, node.operands[1]);
    const std::optional<bool> inside = contains(node.operands[1], *value);
    return inside ? Result(Value::boolean(*inside)) : std::nullopt;
  }
  const std::optional<std::vector<Value>> operands = evaluateAll(node.operands);
  if (!operands) return std::nullopt;
  const Value& first = operands->front();
  if (node.op == Op::Image) return Value::set(partners(first, operands->back()));
  if (node.op == Op::Path) return Value::boolean(hasPath(first, (*operands)[1], (*operands)[2]));
  std::vector<Value> members = first.items();
  members.insert(members.end(), operands->back().items().begin(), operands->back().items().end());
  return Value::set(std::move(members));
}

}  // namespace calque::ir
