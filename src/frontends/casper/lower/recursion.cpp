// A recursive function is lowered once, for unknown arguments. A search then stays recursive, a
// formula or sum becomes a loop, and another fixed function a table. Anything else is unrolled.
#include <algorithm>
#include <ranges>

#include "frontends/casper/lower/interpreter.hpp"
#include "frontends/casper/lower/loops.hpp"
#include "ir/traverse.hpp"

namespace calque::frontends::casper {

using ir::DeclId;
using ir::ExprId;
using ir::Op;

namespace {

/// Whether `expr` calls a function that gives a value, other than `own`.
bool callsAnother(const ir::Model& model, ExprId expr, ir::FunctionId own) {
  return anyNode(model, expr, [&](const ir::Expr& part) {
    return part.as<ir::Call>() != nullptr && part.as<ir::Call>()->function != own &&
           part.type != ir::goalType;
  });
}

/// The compound terms whose bounds `goal` reads, and that have no local from `firstOwn` on.
std::set<ExprId> boundedTerms(const ir::Model& model, ExprId goal, DeclId firstOwn) {
  std::set<ExprId> found;
  forEachNode(model, {goal}, [&](ExprId id) {
    if (model[id].as(Op::CurrentMin) == nullptr && model[id].as(Op::CurrentMax) == nullptr) return;
    const ExprId term = model[id].as<ir::Operation>()->operands[0];
    const ir::Expr& expr = model[term];
    const bool isCompound =
        !expr.isFixed() && expr.as<ir::Ref>() == nullptr && expr.as(Op::Index) == nullptr;
    if (isCompound && (expr.freeLocals.empty() || expr.freeLocals.back() < firstOwn))
      found.insert(term);
  });
  return found;
}

/// `expr` with the nodes replaced that `done` starts with.
ExprId replaced(ir::Model& model, ExprId expr, std::map<ExprId, ExprId>& done) {
  if (const auto known = done.find(expr); known != done.end()) return known->second;
  ir::Node node = model[expr].node;
  forEachChild(node, [&](ExprId& child) { child = replaced(model, child, done); });
  return done[expr] = ir::Builder(model, model[expr].span).typed(std::move(node), model[expr].type);
}

}  // namespace

Value Interpreter::recursion(const Closure& closure, const std::vector<Value>& arguments,
                             const Place& place) {
  const Context::Mark start = context.mark();
  const std::size_t outer = active_.size();
  const auto attempt = [&](bool unrolls, ir::TypeId result) {
    const auto activation = std::make_shared<Activation>(Activation{
        .closure = closure, .recursion = &recursions_.at(closure.tree), .unrolls = unrolls});
    activation->result = result;
    activation->firstLocal = static_cast<DeclId>(terms.model.declCount());
    active_.push_back(activation.get());
    try {
      Value value = unrolls ? call(Value::of(Function{activation}), arguments, place)
                            : symbolic(activation, arguments, place);
      active_.resize(outer);
      return value;
    } catch (const NotParametric&) {
      active_.resize(outer);
      context.undo(start);
      throw;
    }
  };
  if (!recursions_.at(closure.tree).counter) return attempt(false, ir::goalType);
  try {
    return attempt(false, ir::boolType);
  } catch (const NotParametric&) {
    return attempt(true, ir::boolType);
  }
}

/// Makes a parameter of each argument that must stay unknown, and gives their first values.
std::vector<ExprId> Interpreter::chooseParameters(Activation& activation,
                                                  const std::vector<Value>& arguments) {
  const Recursion& recursion = *activation.recursion;
  std::vector<ExprId> first;
  if (recursion.counter) activation.places.push_back(recursion.counter->parameter);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    // A search on one variable then serves all others too.
    const auto* term = arguments[i].as<ExprId>();
    const bool isVariable =
        term != nullptr && terms.typeOf(*term) == ir::intType && !terms.isFixed(*term);
    const bool isCounter = recursion.counter && recursion.counter->parameter == i;
    if ((recursion.changes[i] || isVariable) && !isCounter) activation.places.push_back(i);
  }
  for (const std::size_t i : activation.places) {
    activation.locals.push_back({.name = (*activation.closure.tree)[i].text,
                                 .span = terms.span,
                                 .type = terms.typeOf(values.scalar(arguments[i]))});
    first.push_back(argumentFor(activation, first.size(), arguments[i]));
  }
  return first;
}

Value Interpreter::symbolic(const std::shared_ptr<Activation>& activation,
                            const std::vector<Value>& arguments, const Place& place) {
  Activation& self = *activation;
  const Recursion& recursion = *self.recursion;
  ir::Model& model = terms.model;
  const std::vector<ExprId> first = chooseParameters(self, arguments);
  const Context::Mark start = context.mark();
  const Value result = trial(activation, arguments, place);
  if (self.result == ir::goalType) {
    const ExprId goal = strategy(self, first, values.search(result));
    const auto* whole = result.as<Goal>();
    return whole != nullptr ? Value{Goal{goal, whole->asksForAll}} : Value{goal};
  }
  ExprId body = *result.as<ExprId>();
  const std::vector<DeclId> locals = model.functions[self.function].parameters;
  const auto changes = std::count(recursion.changes.begin(), recursion.changes.end(), true);
  const std::optional<Loop> loop = changes == 1 && !callsAnother(model, body, self.function)
                                       ? asLoop(terms, body, self.function, first.front())
                                       : std::nullopt;
  if (!loop && self.isFixed && !terms.reads(body)) return {fixedFunction(self, body, first)};
  if (loop) {
    ir::Replacements bound{{locals.front(), loop->counter}};
    for (std::size_t i = 1; i < first.size(); ++i) bound[locals[i]] = first[i];
    body = terms.fold(loop->reduction, loop->clause, substitute(model, loop->body, bound));
    if (self.result == ir::intType && hasPartialOperator(model, body)) {
      context.require(terms.operation(Op::IsDefined, {body}));
    }
    return {body};
  }
  if (!place.inSearch || self.result != ir::boolType || self.isFixed) {
    throw NotParametric(terms.span, "this recursion is no loop");
  }
  context.undo(start);
  self.result = ir::goalType;
  return {strategy(self, first, values.search(trial(activation, arguments, place)))};
}

/// Lowers the body with ever wider types for the calls in it, until they are those of the whole.
Value Interpreter::trial(const std::shared_ptr<Activation>& activation,
                         std::vector<Value> arguments, const Place& place) {
  Activation& self = *activation;
  ir::Model& model = terms.model;
  for (const Context::Mark start = context.mark();; context.undo(start)) {
    const bool isFixed = self.isFixed && self.result != ir::goalType;
    ir::Function function{.name = self.closure.name,
                          .span = self.closure.tree->span,
                          .result = self.result,
                          .stage = isFixed ? ir::Stage::Constant : ir::Stage::Decision};
    for (std::size_t i = 0; i < self.places.size(); ++i) {
      function.parameters.push_back(model.declare(self.locals[i]));
      arguments[self.places[i]] = {terms.ref(function.parameters.back())};
    }
    const std::vector<DeclId> own = function.parameters;
    if (!isFixed) self.captured.clear();
    function.parameters.insert(function.parameters.end(), self.captured.begin(),
                               self.captured.end());
    self.function = model.functions.add(std::move(function));
    self.hasWidened = false;
    self.limits.clear();

    Value result = enter(self.closure, Value::of(Function{activation}), arguments, place);
    if (self.result == ir::goalType && !self.hasWidened) {
      if (!values.isSearch(result)) result = {terms.truth(values.scalar(result))};
      return context.closed(start.steps, result, place.inSearch);
    }
    if (values.isSearch(result)) self.result = ir::goalType;
    if (self.result == ir::goalType) continue;

    const bool isFormula = result.as<ExprId>() != nullptr && self.result == ir::boolType;
    const ExprId body =
        context.closedTerm(start.steps, isFormula ? *result.as<ExprId>() : values.scalar(result));
    std::vector<DeclId> captured = model[body].freeLocals;
    std::erase_if(captured, [&](DeclId each) { return std::count(own.begin(), own.end(), each); });
    const bool isStable = terms.typeOf(body) == self.result && !self.hasWidened &&
                          (!isFixed || (terms.isFixed(body) && captured == self.captured));
    if (isStable) return {body};
    self.result = terms.typeOf(body);
    self.isFixed = self.isFixed && terms.isFixed(body);
    self.captured = captured;
  }
}

ExprId Interpreter::argumentFor(Activation& activation, std::size_t slot, const Value& argument) {
  const auto* term = argument.as<ExprId>();
  const bool isFormula = term != nullptr && terms.typeOf(*term) == ir::boolType;
  if (argument.as<Reference>() != nullptr || values.isSearch(argument) ||
      (isFormula && !terms.isFixed(*term))) {
    throw NotParametric(terms.span, "only numbers may change in the calls of a recursive search");
  }
  const ExprId value = values.scalar(argument);
  ir::Decl& local = activation.locals[slot];
  if (terms.typeOf(value) != local.type) throw NotParametric(terms.span, "expected a number");
  if (!terms.isFixed(value) && local.stage != ir::Stage::Decision) {
    local.stage = ir::Stage::Decision;
    activation.isFixed = false;
    activation.hasWidened = true;
  }
  return value;
}

Value Interpreter::again(Activation& activation, const std::vector<Value>& arguments) {
  ir::Call call{activation.function};
  for (std::size_t i = 0; i < activation.places.size(); ++i) {
    call.arguments.push_back(argumentFor(activation, i, arguments[activation.places[i]]));
  }
  for (const DeclId local : activation.captured) call.arguments.push_back(terms.ref(local));
  return {terms.build().typed(std::move(call), activation.result)};
}

/// Defines the function of `activation`, and gives its value for `arguments`.
ExprId Interpreter::fixedFunction(const Activation& activation, ExprId definition,
                                  std::vector<ExprId> arguments) {
  ir::Model& model = terms.model;
  ir::Function& function = model.functions[activation.function];
  function.body = definition;
  function.stage = model[definition].stage;
  function.isTotal =
      !callsAnother(model, definition, activation.function) &&
      !anyNode(model, definition, [](const ir::Expr& e) { return e.as(Op::Require); });
  for (const DeclId local : activation.captured) arguments.push_back(terms.ref(local));
  return fixedCall(activation.function, std::move(arguments));
}

ExprId Interpreter::fixedCall(ir::FunctionId function, std::vector<ExprId> arguments) {
  const ExprId call = terms.build().typed(ir::Call{function, std::move(arguments)}, ir::intType);
  const auto isOuter = [&](const Activation* each) {
    return !each->unrolls && each->function != function;
  };
  const bool mayWait = std::any_of(active_.begin(), active_.end(), isOuter);
  // Within another recursion the call may be one of that, which has no body yet.
  if (mayWait) return call;
  if (const std::optional<ExprId> cell = context.tabulated(call)) return *cell;
  throw NeedsValue(call, terms.span, "the arguments of this call must not depend on the search");
}

ExprId Interpreter::strategy(Activation& activation, const std::vector<ExprId>& first,
                             ExprId goal) {
  ir::Model& model = terms.model;
  if (callsAnother(model, goal, activation.function)) {
    throw NotParametric(terms.span, "a recursive search cannot call a recursive function");
  }
  const std::vector<DeclId> locals = model.functions[activation.function].parameters;
  ir::Call head{activation.function};
  for (const DeclId local : locals) head.arguments.push_back(terms.ref(local));
  std::vector<ir::Let> lets;
  lets.reserve(locals.size());
  for (std::size_t i = 0; i < locals.size(); ++i) lets.push_back({locals[i], first[i]});
  // Each call must see the bounds that the one before has narrowed.
  for (const ExprId term : boundedTerms(model, goal, activation.firstLocal)) {
    const DeclId local =
        model.declare({.name = "term", .span = terms.span, .stage = ir::Stage::Decision});
    lets.push_back({local, term});
    std::map<ExprId, ExprId> done{{term, terms.ref(local)}};
    goal = replaced(model, goal, done);
  }
  std::vector<ExprId> operands{terms.build().typed(std::move(head), ir::goalType), goal};
  if (const std::optional<Counter>& counter = activation.recursion->counter) {
    ExprId end = first.front();
    for (const ExprId limit : activation.limits) {
      const ExprId beyond =
          terms.plus(limit, counter->ascends ? counter->stride : -counter->stride);
      end = terms.arithmetic(counter->ascends ? Op::Max : Op::Min, end, beyond);
    }
    operands.push_back(terms.operation(Op::Range, counter->ascends
                                                      ? std::vector{first.front(), end}
                                                      : std::vector{end, first.front()}));
  }
  ExprId result = terms.operation(Op::Recursive, std::move(operands));
  for (const ir::Let& let : std::views::reverse(lets)) {
    result = terms.build().typed(ir::Let{let.local, let.value, terms.boolean(true), result},
                                 ir::goalType);
  }
  return result;
}

/// Looks at a comparison that may be what ends a recursion. Unrolling needs its value.
ExprId Interpreter::guard(const Tree& tree, const std::vector<ExprId>& sides, ExprId holds) {
  const auto owner = std::find_if(active_.rbegin(), active_.rend(), [&](const Activation* each) {
    return each->recursion->counter && each->recursion->counter->guards.contains(&tree);
  });
  if (owner == active_.rend()) return holds;
  Activation& activation = **owner;
  if (!terms.isFixed(holds) || terms.reads(holds)) {
    throw Error(terms.span, "the recursion of '" + activation.closure.name +
                                "' may not end: this guard is not fixed");
  }
  if (activation.unrolls) return terms.boolean(needed(holds, "the depth of this recursion") != 0);

  for (const ExprId side : sides) {
    const std::vector<DeclId>& locals = terms.model[side].freeLocals;
    const auto isOwn = [&](DeclId local) { return local >= activation.firstLocal; };
    if (std::none_of(locals.begin(), locals.end(), isOwn)) activation.limits.push_back(side);
  }
  return holds;
}

}  // namespace calque::frontends::casper
