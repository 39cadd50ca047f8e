// The interpreter's calls. A recursion that stays one is in `recursion.cpp`.
#include <algorithm>

#include "frontends/casper/lower/interpreter.hpp"
#include "support/limits.hpp"
#include "support/overloaded.hpp"

namespace calque::frontends::casper {

using ir::ExprId;

Value Interpreter::call(const Value& function, const std::vector<Value>& arguments,
                        const Place& place) {
  if (function.get<Function>() == nullptr) throw NotParametric(terms.span, "expected a function");
  return std::visit(
      Overloaded{[&](const Closure& closure) {
                   return recursions_.contains(closure.tree)
                              ? recursion(closure, arguments, place)
                              : enter(closure, function, arguments, place);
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
  Place inner = place.inner();
  inner.names = closure.names;
  ++inner.depth;
  inner = inner.with(closure.name, self);
  for (std::size_t i = 0; i < arguments.size(); ++i) inner = inner.with(tree[i].text, arguments[i]);
  return evaluate(tree.kind == Kind::Function ? tree.back() : tree, inner);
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
