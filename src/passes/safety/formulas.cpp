// Formulas under the three semantics, and constraints, which must be true and so defined.
#include "ir/calls.hpp"
#include "passes/common/contents.hpp"
#include "passes/safety/totaliser.hpp"

namespace calque::passes {

using namespace ir;

namespace {

const Operation* asConnective(const Expr& expr) {
  const auto* node = expr.as<Operation>();
  return node != nullptr && isConnective(node->op) ? node : nullptr;
}

const Fold* asQuantifier(const Expr& expr) {
  const auto* node = expr.as<Fold>();
  return node != nullptr && isQuantifier(node->reduction) ? node : nullptr;
}

}  // namespace

/// A formula is where guards end, and where the relational semantics reads "undefined" as false.
Total Totaliser::closed(const Total& total) const {
  if (total.guard == true_ && total.defined == true_) return total;
  const Simplifier build = at(total.value);
  if (model_.semantics == Semantics::Relational) {
    return {true_, true_, build.guarded(total.guard, build.all({total.defined, total.value}))};
  }
  return {true_, definedness(total), build.guarded(total.guard, total.value)};
}

Total Totaliser::formula(ExprId expr) { return term(expr, false); }

Total Totaliser::ofFormula(ExprId expr) {
  const Expr& source = model_[expr];
  if (const Operation* node = asConnective(source)) return connective(expr, *node);
  if (const Fold* node = asQuantifier(source)) return closed(quantifier(expr, *node));
  if (const auto* node = source.as<Operation>()) return closed(operation(expr, *node, false));
  if (const auto* node = source.as<Fold>()) return closed(aggregate(expr, *node, false));
  if (const auto* node = source.as<Call>()) return closed(native(expr, *node, false));
  return {true_, true_, expr};
}

Total Totaliser::connective(ExprId expr, const Operation& node) {
  const Simplifier build = at(expr);
  std::vector<Total> parts;
  std::vector<ExprId> conditions;
  std::vector<ExprId> values;
  for (const ExprId operand : node.operands) {
    const Total& part = parts.emplace_back(formula(operand));
    conditions.push_back(part.defined);
    values.push_back(part.value);
  }
  Total result{true_, build.all(conditions), build.operation(node.op, values)};
  const bool oneMayDecide = node.op != Op::Not && node.op != Op::Iff;
  if (model_.semantics != Semantics::Kleene || !oneMayDecide || result.defined == true_)
    return result;

  std::vector<ExprId> ways{result.defined};
  for (const Total& part : parts) {
    const bool decidesIfFalse =
        node.op == Op::And || (node.op == Op::Implies && &part == parts.data());
    ways.push_back(
        build.all({part.defined, decidesIfFalse ? build.negation(part.value) : part.value}));
  }
  result.defined = build.any(ways);
  return result;
}

Total Totaliser::quantifier(ExprId expr, const Fold& node) {
  const Simplifier build = at(expr);
  const Scope scope(*this);
  const Bindings over = bindings(expr, node);
  const Total body = formula(node.body);
  const ExprId known = build.all({over.filtersDefined, body.defined});
  ExprId defined = build.reduce(Reduction::Forall, over.clauses, known);
  if (model_.semantics == Semantics::Kleene && known != true_) {
    const ExprId decides =
        node.reduction == Reduction::Exists ? body.value : build.negation(body.value);
    const ExprId settled = build.all({body.defined, build.implies(decides, over.filtersDefined)});
    defined = build.any(
        {over.filtersDefined == true_ ? defined
                                      : build.reduce(Reduction::Forall, over.clauses, settled),
         build.reduce(Reduction::Exists, over.clauses, build.all({known, decides}))});
  }
  return {over.guard, build.all({over.setsDefined, defined}),
          build.fold(node.reduction, over.clauses, body.value)};
}

/// The quantifier `expr` with a new body, read as `undefinedCounts` where its sets are undefined.
ExprId Totaliser::overBindings(ExprId expr, const Bindings& over, ExprId body,
                               bool undefinedCounts) const {
  const Simplifier build = at(expr);
  ExprId result = build.fold(model_[expr].as<Fold>()->reduction, over.clauses, body);
  if (over.setsDefined != true_) {
    result = undefinedCounts ? build.implies(over.setsDefined, result)
                             : build.all({over.setsDefined, result});
  }
  return build.choice(over.guard, result, build.boolean(undefinedCounts));
}

/// Under Kleene's connectives, "is true" and "is not false" distribute, which spares most
/// definedness conditions.
ExprId Totaliser::kleeneTruth(ExprId expr, bool undefinedCounts) {
  const Simplifier build = at(expr);
  const auto under = [&](ExprId defined, ExprId value) {
    if (defined == true_) return value;
    return undefinedCounts ? build.implies(defined, value) : build.all({defined, value});
  };
  if (const Operation* node = asConnective(model_[expr]); node != nullptr && node->op != Op::Iff) {
    std::vector<ExprId> operands;
    for (const ExprId operand : node->operands) {
      const bool isNegated = node->op == Op::Not || (node->op == Op::Implies && operands.empty());
      operands.push_back(kleeneTruth(operand, undefinedCounts != isNegated));
    }
    return build.operation(node->op, std::move(operands));
  }
  if (const Fold* node = asQuantifier(model_[expr])) {
    const Scope scope(*this);
    const Bindings over = bindings(expr, *node);
    const ExprId body = kleeneTruth(node->body, undefinedCounts);
    const bool filtersMatter = undefinedCounts == (node->reduction == Reduction::Forall);
    return overBindings(expr, over, filtersMatter ? under(over.filtersDefined, body) : body,
                        undefinedCounts);
  }
  const Total total = formula(expr);
  return under(total.defined, total.value);
}

ExprId Totaliser::truth(ExprId expr) {
  if (model_.semantics == Semantics::Kleene) return kleeneTruth(expr, false);
  const Total total = formula(expr);
  return total.defined == true_ ? total.value : at(expr).all({total.defined, total.value});
}

ExprId Totaliser::assuming(ExprId fact, ExprId condition) {
  const Scope scope(*this);
  prover_.assume(Clause::filter(fact));
  return constraint(condition);
}

/// Replaces `argument` by its value, and adds its conditions to `result`.
void Totaliser::addArgument(Total& result, ExprId& argument, bool mustBeDefined) {
  const Simplifier build = at(argument);
  const Total part = term(argument, mustBeDefined);
  result.guard = build.all({result.guard, part.guard});
  result.defined = build.all({result.defined, part.defined});
  argument = part.value;
}

Total Totaliser::native(ExprId expr, Call node, bool mustBeDefined) {
  Total result{true_, true_};
  for (ExprId& argument : node.arguments) addArgument(result, argument, mustBeDefined);
  result.value = at(expr).typed(std::move(node), boolType);
  return result;
}

Total Totaliser::namedConstraint(ExprId expr, NamedCall call) {
  Total result{true_, true_};
  for (NamedCall::Argument& argument : call.arguments) addArgument(result, argument.value, true);
  call.body = assuming(result.guard, call.body);
  result.value = namedCall(model_, model_[expr].span, call);
  return result;
}

ExprId Totaliser::constraint(ExprId condition) {
  const Expr& source = model_[condition];
  const Simplifier build = at(condition);
  if (const Operation* conjunction = source.as(Op::And)) {
    std::vector<ExprId> operands;
    operands.reserve(conjunction->operands.size());
    for (const ExprId operand : conjunction->operands) operands.push_back(constraint(operand));
    return build.operation(Op::And, std::move(operands));
  }
  if (const Fold* universal = source.as(Reduction::Forall)) {
    const Scope scope(*this);
    const Bindings over = bindings(condition, *universal);
    ExprId body = over.fixed ? constraint(universal->body) : truth(universal->body);
    if (model_.semantics == Semantics::Strict && over.filtersDefined != true_)
      body = build.all({over.filtersDefined, body});
    return overBindings(condition, over, body, false);
  }
  const auto* atom = source.as<Operation>();
  if (source.as(Op::Require) != nullptr) {
    const ExprId first = evidence_.unlessSure(constraint(atom->operands[0]));
    const ExprId second = assuming(first, atom->operands[1]);
    return model_[first].isFixed() ? build.guarded(first, second) : build.all({first, second});
  }
  if (source.as(Op::If) != nullptr && model_[atom->operands[0]].isFixed()) {
    const Total test = formula(atom->operands[0]);
    const ExprId then = assuming(test.value, atom->operands[1]);
    return build.all(
        {test.defined,
         build.choice(test.value, then, assuming(build.negation(test.value), atom->operands[2]))});
  }
  const auto* called = source.as<Call>();
  if ((atom == nullptr && called == nullptr) || asConnective(source) != nullptr)
    return truth(condition);
  const std::optional<NamedCall> named = namedCallOf(model_, condition);
  const Total total = called != nullptr ? native(condition, *called, true)
                      : named           ? namedConstraint(condition, *named)
                                        : operation(condition, *atom, true);
  return build.guarded(
      total.guard, total.defined == true_ ? total.value : build.all({total.defined, total.value}));
}

}  // namespace calque::passes
