// The interpreter's names, numbers, records and modules.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "frontends/casper/lower/interpreter.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque::frontends::casper {

using ir::ExprId;
using ir::Op;

namespace {

/// Gives the nodes that are made during its life their span.
class At {
 public:
  At(Terms& terms, Span span) : terms_(terms), outer_(std::exchange(terms.span, span)) {}
  At(const At&) = delete;
  At& operator=(const At&) = delete;
  ~At() { terms_.span = outer_; }

 private:
  Terms& terms_;
  Span outer_;
};

}  // namespace

Interpreter::Interpreter(Sources& sources, const Modules& modules, const Typing& typing,
                         const Recursions& recursions, ir::Model& model)
    : terms(model),
      data(terms, sources, !typing.parameters.parts.empty()),
      values(terms, data),
      context(terms, data, values),
      sources_(sources),
      modules_(modules),
      typing_(typing),
      recursions_(recursions) {}

Interpreter::Place Interpreter::Place::with(const std::string& name, Value value) const {
  Place place = *this;
  place.names = std::make_shared<Frame>(Frame{names, name, std::move(value)});
  return place;
}

Goal Interpreter::run(const data::Object* entries) {
  for (const Shape& shape : typing_.parameters.parts) {
    const At at(terms, shape.span);
    const data::Datum* datum = nullptr;
    for (std::size_t i = 0; entries != nullptr && i < entries->size(); ++i) {
      if ((*entries)[i].key == shape.name) datum = &(*entries)[i].value;
    }
    parameters_[shape.name] = data.declare(shape.name, shape, datum, shape.name);
  }
  const Tree& program = modules_.program().tree;
  terms.span = program.span;
  // A module is evaluated once, so outside all quantifiers.
  for (const Syntax& file : modules_.files) {
    if (&file.tree == &program) break;
    Value value = context.settled(evaluate(file.tree, {}), "module");
    files_[&file.tree] = {std::move(value), std::exchange(context.labelling, {})};
  }
  const Value result = context.closed(0, formula(program, {}), false);
  for (const Syntax& file : modules_.files) {
    const std::vector<ExprId>& rest = files_[&file.tree].labelling;
    context.labelling.insert(context.labelling.end(), rest.begin(), rest.end());
  }
  if (result.as<Goal>() != nullptr) return *result.as<Goal>();
  return {values.isSearch(result) ? values.search(result)
                                  : terms.operation(Op::Post, {values.logic(result)})};
}

Value Interpreter::evaluate(const Tree& tree, const Place& place) {
  // What a standard module does is shown where the model calls it.
  const At at(terms, modules_.isStandard(tree) ? terms.span : tree.span);
  if (++work_ > limits().expansion) {
    throw Error(terms.span, "unrolling this takes too many steps; see --max-expansion");
  }
  const std::size_t first = context.steps.size();
  Value value = dispatch(tree, place);
  return context.closed(first, std::move(value), place.inSearch);
}

ExprId Interpreter::scalar(const Tree& tree, const Place& place) {
  const Value value = evaluate(tree, place.operand());
  const At at(terms, modules_.isStandard(tree) ? terms.span : tree.span);
  return values.scalar(value);
}

Int Interpreter::needed(ExprId expr, const std::string& what) {
  if (const std::optional<Int> value = terms.known(expr)) return *value;
  const std::vector<std::string> names = data.parametersIn(expr);
  if (terms.model.hasData || names.empty()) {
    throw NeedsValue(expr, terms.span, what + " must not depend on the search");
  }
  throw NeedsValue(expr, terms.span,
                   fmt::format("{} is needed to translate it; give {} in a data file or with -D",
                               what, join(names, ", ")));
}

Value Interpreter::name(const Tree& tree, const Place& place) {
  if (tree.number != 0) return outermost[static_cast<std::size_t>(tree.number - 1)].value;
  const Value value = values.lookUp(place.names, tree.text);
  const auto* function = value.get<Function>();
  const auto* self =
      function != nullptr ? std::get_if<std::shared_ptr<Activation>>(&function->content) : nullptr;
  // A recursive search formula is a function without brackets.
  const bool isFormula = self != nullptr && (*self)->closure.tree->kind != Kind::Function;
  return isFormula ? call(value, {}, place) : value;
}

/// Keeps the name of a fixed value in the output.
Value Interpreter::declared(const std::string& name, const Value& value) {
  if (value.get<List>() != nullptr) return data.tabulated(name, value).value_or(value);
  const auto* term = value.as<ExprId>();
  const bool isComputed = term != nullptr && terms.typeOf(*term) == ir::intType &&
                          terms.isFixed(*term) && terms.model[*term].freeLocals.empty() &&
                          terms.model[*term].as<ir::Ref>() == nullptr;
  return isComputed ? Value{data.define(name, *term, false)} : value;
}

Value Interpreter::let(const Tree& tree, const Place& place) {
  const std::string& name = tree[0].text;
  const Closure closure{&tree[1], name, place.names};
  const Place inner = place.named(name);
  Value value = tree[1].kind == Kind::Function   ? Value::of(Function{closure})
                : recursions_.contains(&tree[1]) ? recursion(closure, {}, inner)
                                                 : context.settled(evaluate(tree[1], inner), name);
  if (tree[0].number != 0) {
    const At at(terms, tree[0].span);
    value = declared(name, value);
    outermost.push_back({name, value, typing_.admitsVariables[outermost.size()]});
  }
  return evaluate(tree[2], place.with(name, std::move(value)));
}

Value Interpreter::variable(const Tree& tree, const Place& place) {
  const auto isSymbolic = [](const Activation* each) { return !each->unrolls; };
  if (std::any_of(active_.begin(), active_.end(), isSymbolic)) {
    throw NotParametric(terms.span, "a recursive search cannot make variables");
  }
  const bool isBoolean = typing_.booleans.contains(&tree);
  return {context.newVariable(place.hint, isBoolean ? ir::boolType : ir::intType)};
}

Value Interpreter::arithmetic(const Tree& tree, const Place& place) {
  const ExprId left = scalar(tree[0], place);
  if (tree.op == Op::Negate) {
    const bool isLiteral = terms.model.integerOf(left).has_value();
    return {isLiteral ? terms.arithmetic(Op::Subtract, terms.integer(0), left)
                      : terms.operation(Op::Negate, {left})};
  }
  const ExprId right = scalar(tree[1], place);
  if (isDivision(tree.op)) {
    context.require(decided(terms.comparison(Op::NotEqual, right, terms.integer(0))));
  }
  return {terms.arithmetic(tree.op, left, right)};
}

Value Interpreter::record(const Tree& tree, const Place& place) {
  Record result;
  for (const Tree& entry : tree.children) {
    const bool isDirective = entry.text == "constraints" || entry.text == "search";
    Place inner = place.named(isDirective ? Place().hint : place.hint + "_" + entry.text);
    inner.inSearch = place.inSearch || entry.text == "search";
    Value value = evaluate(entry[0], inner);
    result.fields.emplace_back(entry.text,
                               isDirective ? value : context.settled(value, entry.text));
  }
  return Value::of(std::move(result));
}

Value Interpreter::import(const Tree& tree) {
  Module& module = files_.at(modules_.imported.at(&tree));
  if (context.clauses.empty() && active_.empty()) {
    for (const ExprId goal : std::exchange(module.labelling, {})) context.labelling.push_back(goal);
  }
  return module.value;
}

Value Interpreter::dispatch(const Tree& tree, const Place& place) {
  switch (tree.kind) {
    case Kind::Integer: return {terms.integer(tree.number)};
    case Kind::Truth: return {terms.boolean(tree.number != 0)};
    case Kind::String: return {Text{"", tree.text}};
    case Kind::Name: return name(tree, place);
    case Kind::Fresh: return variable(tree, place);
    case Kind::Parameter: return parameters_.at(tree.text);
    case Kind::Import: return import(tree);
    case Kind::Arithmetic: return arithmetic(tree, place);
    case Kind::Comparison: return comparison(tree, place);
    case Kind::Not: return {terms.negation(truthOf(tree[0], place))};
    case Kind::Junction:
      return junction(
          tree.op, tree.children.size(), [&](std::size_t i) { return formula(tree[i], place); },
          place);
    case Kind::Implication: return implication(tree, place);
    case Kind::Range: return range(tree, place);
    case Kind::Among: return among(tree, place);
    case Kind::Assignment: return assignment(tree, place);
    case Kind::Index: return index(tree, place);
    case Kind::Field: return values.field(evaluate(tree[0], place), tree.text);
    case Kind::Call: return application(tree, place);
    case Kind::Fold:
    case Kind::Comprehension: return iterate(tree, place);
    case Kind::If:
      return conditional(terms.truth(scalar(tree[0], place)),
                         [&](bool taken) { return evaluate(tree[taken ? 1 : 2], place); });
    case Kind::List: return list(tree, place);
    case Kind::Record: return record(tree, place);
    case Kind::Length: return {values.lengthOf(values.list(evaluate(tree[0], place)))};
    case Kind::Bound: return {terms.operation(tree.op, {scalar(tree[0], place)})};
    case Kind::Once: return once(tree, place);
    case Kind::Reference:
      return {Reference{terms.operation(Op::NewReference, {scalar(tree[0], place)})}};
    case Kind::Solve: return solve(evaluate(tree[0], place));
    case Kind::Builtin: return builtin(tree, place);
    case Kind::Let: return let(tree, place);
    case Kind::Function:
    case Kind::Comparator:
    case Kind::Entry: break;
  }
  throw std::logic_error("a part of an expression is evaluated alone");
}

}  // namespace calque::frontends::casper
