// The interpreter's lists and quantifiers.
#include <algorithm>

#include "frontends/casper/lower/interpreter.hpp"
#include "support/limits.hpp"

namespace calque::frontends::casper {

using ir::Clause;
using ir::ExprId;
using ir::Op;

Value Interpreter::list(const Tree& tree, const Place& place) {
  const auto isLikeFirst = [&](const Tree& each) {
    return each.kind == Kind::Fresh &&
           typing_.booleans.contains(&each) == typing_.booleans.contains(&tree[0]);
  };
  if (tree.children.size() > 1 &&
      std::all_of(tree.children.begin(), tree.children.end(), isLikeFirst)) {
    const ExprId high = terms.integer(std::ssize(tree.children) - 1);
    const Clause each = terms.generator("i", terms.integer(0), high);
    const Value cell = context.under(each, [&] { return evaluate(tree[0], place); });
    return Value::of(List{.sweep = Sweep{*each.binder, terms.integer(0), high, cell}});
  }
  std::vector<Value> items;
  items.reserve(tree.children.size());
  for (const Tree& item : tree.children) {
    items.push_back(context.settled(evaluate(item, place), place.hint));
  }
  return Value::of(List{std::move(items)});
}

Value Interpreter::range(const Tree& tree, const Place& place) {
  const ExprId low = scalar(tree[0], place);
  const Clause each = terms.generator("i", low, scalar(tree[1], place));
  const ExprId high = terms.model[each.expr].as(Op::Range)->operands[1];
  return Value::of(List{.sweep = Sweep{*each.binder, low, high, {terms.ref(*each.binder)}}});
}

Value Interpreter::index(const Tree& tree, const Place& place) {
  const Value whole = evaluate(tree[0], place);
  const List& list = values.list(whole);
  const ExprId index = scalar(tree[1], place);
  if (const std::optional<Int> literal = terms.constant(index); literal && list.items) {
    const Int size = std::ssize(*list.items);
    context.require(terms.boolean(*literal >= 0 && *literal < size));
    if (size > 0) {
      return (*list.items)[static_cast<std::size_t>(std::clamp<Int>(*literal, 0, size - 1))];
    }
  }
  const Sweep sweep = values.sweepOf(list);
  const ExprId position = terms.arithmetic(Op::Add, index, sweep.low);
  context.require(terms.isBetween(position, sweep.low, sweep.high));
  return values.at(sweep, position);
}

std::vector<Value> Interpreter::itemsOf(const List& list) {
  if (list.items) return *list.items;
  const Int low = needed(list.sweep->low, "the start of this list");
  const Int high = needed(list.sweep->high, "the length of this list");
  if (high >= low &&
      std::cmp_greater(checkedSubtract(high, low).value_or(INT64_MAX), limits().expansion)) {
    throw Error(terms.span, "this list is too long to unroll; see --max-expansion");
  }
  std::vector<Value> items;
  for (Int step = 0; low <= high && step <= high - low; ++step) {
    items.push_back(values.at(*list.sweep, terms.integer(low + step)));
  }
  return items;
}

Value Interpreter::iterate(const Tree& tree, const Place& place) {
  const Value whole = context.settled(evaluate(tree[1], place), tree[0].text);
  const List& list = values.list(whole);
  if (list.sweep) {
    const Context::Mark start = context.mark();
    const auto newest = static_cast<ir::DeclId>(terms.model.declCount());
    try {
      return swept(tree, *list.sweep, place);
    } catch (const NeedsValue& need) {
      // The binder is the first local that the attempt declares.
      if (!terms.mentions(need.expr, newest)) throw;
      context.undo(start);
    }
  }
  return unrolled(tree, itemsOf(list), place);
}

Value Interpreter::body(const Tree& tree, const Value& element, const Place& place) {
  const Place inner = place.with(tree[0].text, element);
  if (tree.kind == Kind::Comprehension)
    return context.settled(evaluate(tree[2], inner), place.hint);
  return tree.op == Op::And || tree.op == Op::Or ? formula(tree[2], inner)
                                                 : Value{scalar(tree[2], inner)};
}

Value Interpreter::swept(const Tree& tree, const Sweep& sweep, const Place& place) {
  const Clause each = terms.generator(tree[0].text, sweep.low, sweep.high);
  const ExprId binder = terms.ref(*each.binder);
  const bool isProduct = tree.kind == Kind::Fold && tree.op == Op::Multiply;
  const NeedsValue unroll(binder, terms.span, "this product must be unrolled");
  if (isProduct && terms.constant(sweep.low) && terms.constant(sweep.high)) throw unroll;
  const Value inner =
      context.under(each, [&] { return body(tree, values.at(sweep, binder), place); });
  if (tree.kind == Kind::Comprehension) {
    return Value::of(List{.sweep = Sweep{*each.binder, sweep.low, sweep.high, inner}});
  }
  if (isProduct) {
    const ExprId factor = *inner.as<ExprId>();
    if (!terms.isFixed(factor) || terms.reads(factor)) throw unroll;
    return {product(each, factor)};
  }
  const ir::Reduction reduction = tree.op == Op::Add   ? ir::Reduction::Sum
                                  : tree.op == Op::And ? ir::Reduction::Forall
                                                       : ir::Reduction::Exists;
  const auto* goal = inner.as<Goal>();
  if (goal == nullptr) return {terms.fold(reduction, each, *inner.as<ExprId>())};
  return {Goal{terms.fold(reduction, each, values.search(inner)), goal->asksForAll}};
}

/// No target has a fixed product, so it is a recursive function whose values are tabulated.
ExprId Interpreter::product(const Clause& clause, ExprId factor) {
  ir::Model& model = terms.model;
  const std::vector<ExprId> ends = model[clause.expr].as(Op::Range)->operands;
  const ExprId more = terms.comparison(Op::LessEqual, terms.ref(*clause.binder), ends[1]);
  ir::Function function{.name = "product",
                        .span = terms.span,
                        .parameters = {*clause.binder},
                        .result = ir::intType,
                        .stage = std::max(model[factor].stage, model[more].stage),
                        .isTotal = true};
  std::vector<ExprId> arguments{terms.plus(terms.ref(*clause.binder), 1)};
  for (const ir::DeclId local : model[terms.choice(more, factor, ends[1])].freeLocals) {
    if (local == *clause.binder) continue;
    function.parameters.push_back(local);
    arguments.push_back(terms.ref(local));
  }
  const ir::FunctionId id = model.functions.add(std::move(function));
  const ExprId rest = terms.build().typed(ir::Call{id, arguments}, ir::intType);
  model.functions[id].body =
      terms.choice(more, terms.operation(Op::Multiply, {factor, rest}), terms.integer(1));
  arguments.front() = ends[0];
  return fixedCall(id, std::move(arguments));
}

Value Interpreter::unrolled(const Tree& tree, const std::vector<Value>& items, const Place& place) {
  std::vector<Value> parts;
  parts.reserve(items.size());
  for (const Value& item : items) parts.push_back(body(tree, item, place));
  if (tree.kind == Kind::Comprehension) return Value::of(List{std::move(parts)});
  if (tree.op == Op::And || tree.op == Op::Or) {
    for (const Value& part : parts) {
      if (part.as<Goal>() != nullptr) checkNoOptimiser(*part.as<Goal>());
    }
    return joined(tree.op, parts, place);
  }
  // In blocks, so that a long sum stays shallow.
  while (parts.size() > 1) {
    constexpr std::size_t block = 100;
    std::vector<Value> totals;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (i % block == 0) {
        totals.push_back(parts[i]);
      } else {
        totals.back() = {
            terms.arithmetic(tree.op, *totals.back().as<ExprId>(), *parts[i].as<ExprId>())};
      }
    }
    parts = std::move(totals);
  }
  return parts.empty() ? Value{terms.integer(tree.op == Op::Add ? 0 : 1)} : parts.front();
}

}  // namespace calque::frontends::casper
