// The interpreter's calls. A recursion that stays one is in `recursion.cpp`.
#include <algorithm>

#include "frontends/casper/lower/interpreter.hpp"
#include "ir/calls.hpp"
#include "ir/traverse.hpp"
#include "support/limits.hpp"
#include "support/overloaded.hpp"

namespace calque::frontends::casper {

using ir::ExprId;
using ir::Op;

namespace {

bool isCell(const ir::Expr& expr) {
  return expr.as<ir::Ref>() != nullptr || expr.as(Op::Index) != nullptr;
}

/// A linear term stays in its constraint, where it needs no variable of its own.
bool deservesName(const ir::Model& model, ExprId body) {
  const ir::Expr& expr = model[body];
  if (expr.type == ir::goalType) {
    const ir::Operation* complete = expr.as(Op::Complete);
    return complete == nullptr || complete->operands.size() == 1;
  }
  if (expr.isFixed() || isCell(expr)) return false;
  const auto* node = expr.as<ir::Operation>();
  const bool isProduct = expr.as(Op::Multiply) != nullptr && !model[node->operands[0]].isFixed() &&
                         !model[node->operands[1]].isFixed();
  return expr.type == ir::boolType || node == nullptr || isProduct || isDivision(node->op);
}

bool isPassable(const ir::Model& model, ExprId argument) {
  const ir::Expr& expr = model[argument];
  return expr.type != ir::goalType && expr.as<ir::Literal>() == nullptr &&
         (expr.isFixed() || isCell(expr));
}

}  // namespace

Value Interpreter::application(const Tree& tree, const Place& place) {
  const Value function = evaluate(tree[0], place);
  std::vector<Value> arguments;
  for (std::size_t i = 1; i < tree.children.size(); ++i) {
    arguments.push_back(context.settled(evaluate(tree[i], place), "argument"));
  }
  return call(function, arguments, place);
}

Value Interpreter::call(const Value& function, const std::vector<Value>& arguments,
                        const Place& place) {
  if (function.get<Function>() == nullptr) throw NotParametric(terms.span, "expected a function");
  return std::visit(
      Overloaded{[&](const Closure& closure) {
                   return recursions_.contains(closure.tree)
                              ? recursion(closure, arguments, place)
                              : named(closure, arguments,
                                      enter(closure, function, arguments, place));
                 },
                 [&](const Alternatives& both) {
                   return conditional(both.condition, [&](bool taken) {
                     return call(taken ? both.then : both.otherwise, arguments, place);
                   });
                 },
                 [&](const std::shared_ptr<Activation>& self) {
                   if (std::find(active_.begin(), active_.end(), self.get()) == active_.end()) {
                     return recursion(self->closure, arguments, place);
                   }
                   return self->unrolls ? unrolledCall(*self, function, arguments, place)
                                        : again(*self, arguments);
                 }},
      function.get<Function>()->content);
}

Value Interpreter::enter(const Closure& closure, const Value& self,
                         const std::vector<Value>& arguments, const Place& place) {
  constexpr std::size_t callsForEachLevel = 10;
  if (place.depth > callsForEachLevel * limits().nesting) {
    throw Error(terms.span,
                "the calls of '" + closure.name + "' are nested too deeply; see --max-nesting");
  }
  const Tree& tree = *closure.tree;
  Place inner = place;
  inner.names = closure.names;
  ++inner.depth;
  inner = inner.with(closure.name, self);
  for (std::size_t i = 0; i < arguments.size(); ++i) inner = inner.with(tree[i].text, arguments[i]);
  return evaluate(tree.kind == Kind::Function ? tree.back() : tree, inner);
}

/// Marks what a function made of its arguments, so that a target may keep it as a predicate.
Value Interpreter::named(const Closure& closure, const std::vector<Value>& arguments,
                         const Value& result) {
  ir::Model& model = terms.model;
  const auto* body = result.as<ExprId>();
  const bool isTooLate = std::any_of(active_.begin(), active_.end(), [](const Activation* each) {
    return each->unrolls || each->result != ir::goalType;
  });
  if (body == nullptr || isTooLate || !deservesName(model, *body)) return result;
  std::set<ExprId> parts;
  forEachNode(model, {*body}, [&](ExprId id) { parts.insert(id); });
  ir::Function function{
      .name = closure.name, .span = closure.tree->span, .result = terms.typeOf(*body)};
  ir::NamedCall call{.body = *body};
  const std::function<void(const std::string&, const Value&)> pass = [&](const std::string& name,
                                                                         const Value& argument) {
    if (const auto* record = argument.get<Record>()) {
      for (const auto& [key, content] : record->fields) pass(name + "_" + key, content);
    }
    const auto* term = argument.as<ExprId>();
    if (term == nullptr || !isPassable(model, *term) || parts.erase(*term) == 0) return;
    call.arguments.push_back({function.parameters.size(), *term});
    function.parameters.push_back(terms.build().local(name, terms.typeOf(*term)));
  };
  for (std::size_t i = 0; i < arguments.size(); ++i) pass((*closure.tree)[i].text, arguments[i]);
  call.function = model.functions.add(std::move(function));
  return {namedCall(model, terms.span, call)};
}

/// Inlines a recursive call, once for equal arguments if it does nothing but give a value.
Value Interpreter::unrolledCall(Activation& activation, const Value& self,
                                const std::vector<Value>& arguments, const Place& place) {
  std::vector<Value> known = arguments;
  Value& counter = known[activation.recursion->counter->parameter];
  counter = {terms.integer(needed(values.scalar(counter), "the depth of this recursion"))};
  std::vector<ExprId> key;
  bool isKey = true;
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (!activation.recursion->changes[i]) continue;
    isKey = isKey && known[i].as<ExprId>() != nullptr;
    if (isKey) key.push_back(*known[i].as<ExprId>());
  }
  if (isKey && activation.results.contains(key)) return activation.results.at(key);
  const Context::Mark before = context.mark();
  Value result = enter(activation.closure, self, known, place);
  if (isKey && context.mark() == before) activation.results.emplace(key, result);
  return result;
}

}  // namespace calque::frontends::casper
