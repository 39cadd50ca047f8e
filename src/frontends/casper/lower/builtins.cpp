// What the standard modules cannot say in Casper.
#include "frontends/casper/lower/interpreter.hpp"
#include "frontends/casper/sbml.hpp"
#include "ir/calls.hpp"
#include "support/files.hpp"

namespace calque::frontends::casper {

using ir::Clause;
using ir::ExprId;
using ir::Op;

Value Interpreter::builtin(const Tree& tree, const Place& place) {
  const auto which = static_cast<Builtin>(tree.number);
  if (which == Builtin::Load) return load(evaluate(tree[0], place), place.hint);
  const Value operand = formula(tree[0], place);
  if (which == Builtin::Rectangles) {
    return {rectangles(evaluate(tree[1], place), values.logic(operand))};
  }
  if (which == Builtin::Complete || which == Builtin::Bisection) {
    std::vector<ExprId> operands{values.search(operand)};
    if (which == Builtin::Bisection) operands.push_back(scalar(tree[1], place));
    return {terms.operation(Op::Complete, std::move(operands))};
  }
  if (operand.as<Goal>() == nullptr) throw Error(terms.span, "expected a goal, such as solve(...)");
  Goal goal = *operand.as<Goal>();
  if (which == Builtin::Enumerate) {
    goal.asksForAll = true;
    return {goal};
  }
  checkNoOptimiser(goal);
  goal.objective = {.cost = scalar(tree[1], place),
                    .triesUpwards = which == Builtin::MinimizeIncreasing};
  goal.span = terms.span;
  return {goal};
}

Value Interpreter::load(const Value& path, const std::string& name) {
  Text text = path.as<Text>() != nullptr ? *path.as<Text>() : Text{};
  if (path.as<Text>() == nullptr) {
    const ExprId term = values.scalar(path);
    needed(term, "the name of this file");
    text.spelling = data.spellingOf(term);
  }
  std::optional<data::Datum> datum;
  if (text.spelling) {
    FileId file{};
    try {
      file = sources_.add(*text.spelling, readFile(*text.spelling));
    } catch (const Error& error) {
      throw Error(terms.span, error.what());
    }
    datum = readSbml(sources_, file);
  }
  Value net = data.declare(name, netShape(terms.span), datum ? &*datum : nullptr, text.parameter);
  const auto sweepOf = [&](const Value& record, const char* field) -> const Sweep& {
    return *values.list(values.field(record, field)).sweep;
  };
  // Then no lookup along an arc needs a guard.
  for (const auto& [from, to] : {std::pair("places", "transitions"), {"transitions", "places"}}) {
    for (const char* arcs : {"predecessors", "successors"}) {
      data.restrict(values.scalar(sweepOf(sweepOf(net, from).element, arcs).element),
                    terms.range(terms.integer(0), sweepOf(net, to).high));
    }
  }
  return net;
}

/// Offers the target's own constraint for boxes in the plane, beside the `decomposition`.
ExprId Interpreter::rectangles(const Value& boxes, ExprId decomposition) {
  if (terms.isFixed(decomposition)) return decomposition;
  const Sweep sweep = values.sweepOf(values.list(boxes));
  const Clause each = terms.generator("box", sweep.low, sweep.high);
  const Value box = values.at(sweep, terms.ref(*each.binder));
  ir::Function function{.name = "basic_diffn", .span = terms.span, .isStandard = true};
  ir::NamedCall offer{.body = decomposition};
  std::vector<ExprId> conditions;
  std::vector<ExprId> areWide;
  for (const char* field : {"origin", "size"}) {
    const List& list = values.list(values.field(box, field));
    const Sweep sides = values.sweepOf(list);
    conditions.push_back(
        decided(terms.comparison(Op::Equal, values.lengthOf(list), terms.integer(2))));
    if (terms.model.is(conditions.back(), false)) return decomposition;
    // That follows, but shows the safety pass that the indices fit.
    const std::optional<ExprId> most = terms.declaredEnd(sides.high, true);
    if (most && terms.model.integerOf(sides.low)) {
      areWide.push_back(decided(terms.comparison(Op::Less, sides.low, *most)));
    }
    for (const Int axis : {0, 1}) {
      const Value side = list.items ? (*list.items)[static_cast<std::size_t>(axis)]
                                    : values.at(sides, terms.plus(sides.low, axis));
      const ExprId column = terms.fold(ir::Reduction::List, each, values.scalar(side));
      offer.arguments.push_back({function.parameters.size(), column});
      function.parameters.push_back(terms.build().local(field, terms.typeOf(column)));
    }
  }
  offer.function = terms.model.functions.add(std::move(function));
  areWide.push_back(terms.wherever(each, terms.junction(Op::And, conditions)));
  return terms.choice(terms.junction(Op::And, areWide), namedCall(terms.model, terms.span, offer),
                      decomposition);
}

}  // namespace calque::frontends::casper
