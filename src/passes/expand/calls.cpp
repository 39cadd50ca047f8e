// Inlines calls and lets. A value is bound once, and its conditions are stated where it is bound.
#include <algorithm>
#include <utility>

#include "ir/evaluator.hpp"
#include "ir/intrinsics.hpp"
#include "passes/expand/expander.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace calque::passes {

using namespace ir;

namespace {

constexpr std::size_t deepestInlining = 2000;

std::string parametersOf(const Model& model) {
  std::vector<std::string> names;
  for (const DeclId id : model.declarations()) {
    if (model[id].role == Role::Parameter && !model[id].introduced)
      names.push_back("'" + model[id].name + "'");
  }
  return join(names, ", ");
}

}  // namespace

/// Binds `local` in `into` to `source`, and gives the condition that its value is defined.
ExprId Expander::bind(DeclId local, ExprId source, const Place& from, Place& into) {
  const PartialBuilder build = at(source);
  const TypeId type = model_[source].type;
  Frame frame{into.locals, build.ref(local), {}, source, from, context_.size()};
  const bool isTruth = type == boolType || (model_.types.is(type, TypeKind::Array) &&
                                            model_.types.element(type) == boolType);
  const Operation* fresh = model_[source].as(Op::Unknown);
  ExprId defined = build.boolean(true);
  if (fresh != nullptr) {
    if (!isExpressible(type))
      throw Error(model_[source].span, "this target has no floating-point variables");
    frame.value = unknown(source, model_[local].name, from);
  } else if (isExpressible(type) && (!isTruth || model_.semantics != Semantics::Relational)) {
    frame.value = expand(source, isTruth ? from.with(Polarity::Mixed) : from, model_[local].name);
  }
  // The conditions of a value are stated once, here, and not at each use.
  if (frame.value) {
    std::vector<ExprId> conditions;
    while (const Operation* conditional = model_[*frame.value].as(Op::Require)) {
      conditions.push_back(conditional->operands[0]);
      frame.value = conditional->operands[1];
    }
    if (model_[source].as<Ref>() == nullptr && fresh == nullptr)
      conditions.push_back(isDefined(*frame.value));
    defined = settled(build.all(conditions));
  }
  into.locals = std::make_shared<Frame>(std::move(frame));
  return defined;
}

std::optional<ExprId> Expander::domainOf(ExprId source, const Place& place) {
  const auto* literal = model_[source].as<Literal>();
  if (literal != nullptr && literal->value.isAbsent()) return std::nullopt;
  return expand(source, place);
}

/// The condition that `value`, or each of its cells, lies in `domain`.
ExprId Expander::restricted(ExprId value, std::optional<ExprId> domain) {
  const PartialBuilder build = at(value);
  const Type& type = model_[model_[value].type];
  if (!domain || type.kind == TypeKind::Bool) return build.boolean(true);
  if (type.kind == TypeKind::Array)
    return everyElement(value, [&](ExprId element) { return restricted(element, domain); });
  if (type.kind == TypeKind::Tuple)
    return build.apply(Op::Implies,
                       {build.occurs(value), restricted(build.content(value), domain)});
  if (type.kind != TypeKind::Set) return build.apply(Op::Member, {value, *domain});
  const DeclId member = build.local("e", intType);
  return build.reduce(Reduction::Forall, {Clause::generator(member, value)},
                      restricted(build.ref(member), domain));
}

/// `value` where `condition` holds. A total function promises that it does.
ExprId Expander::imposed(ExprId condition, ExprId value, const Place& place) {
  const PartialBuilder build = at(value);
  if (!place.totalWhere) return build.require(condition, value);
  if (!model_.is(condition, true))
    imposeAtRoot(build.choice(*place.totalWhere, condition, build.boolean(true)));
  return value;
}

ExprId Expander::unknown(ExprId expr, const std::string& name, const Place& place) {
  const Expr& source = model_[expr];
  if (!place.totalWhere && place.polarity != Polarity::Root &&
      place.polarity != Polarity::Positive) {
    throw Error(source.span,
                "a local variable without a value cannot stand under a negation or an equivalence");
  }
  const std::vector<ExprId>& operands = source.as(Op::Unknown)->operands;
  const std::optional<ExprId> domain = domainOf(operands[0], place);
  std::vector<ExprId> sets;
  for (std::size_t i = 1; i < operands.size(); ++i) sets.push_back(expand(operands[i], place));
  const TypeId cell = erased(sets.empty() ? source.type : model_.types.element(source.type));

  // The declaration can carry the domain only if every cell of it is needed.
  const auto isBox = [&](ExprId set) {
    return model_[set].type != boolType && model_[set].freeLocals.empty() &&
           !mayBeUndefined(model_, set);
  };
  const bool isExact = place.polarity == Polarity::Root && domain && isBox(*domain) &&
                       std::all_of(sets.begin(), sets.end(), isBox) &&
                       std::all_of(context_.begin(), context_.end(),
                                   [&](const Clause& clause) { return isBox(clause.expr); });
  const ExprId value = hoisted({.name = name, .span = source.span}, cell,
                               domain && !isExact ? closedSuperset(*domain) : domain, sets);
  return isExact ? value : imposed(restricted(value, domain), value, place);
}

ExprId Expander::let(const Let& node, const Place& place) {
  const PartialBuilder build = at(node.body);
  Place inner = place;
  const Operation* declared =
      isExpressible(model_[node.value].type) ? model_[node.value].as(Op::Within) : nullptr;
  ExprId defined =
      bind(node.local, declared != nullptr ? declared->operands[0] : node.value, place, inner);
  // A declared domain is a constraint of the let.
  ExprId inDomain = model_[node.value].as(Op::Unknown) != nullptr
                        ? std::exchange(defined, build.boolean(true))
                        : build.boolean(true);
  if (declared != nullptr && inner.locals->value)
    inDomain = restricted(*inner.locals->value, domainOf(declared->operands[1], place));
  // Only the relational semantics makes no difference between false and undefined.
  if (declared != nullptr && !place.totalWhere && model_.semantics != Semantics::Relational)
    defined = build.all({defined, std::exchange(inDomain, build.boolean(true))});
  Place ofCondition = place.totalWhere ? inner.with(Polarity::Positive) : inner;
  ofCondition.totalWhere.reset();
  const ExprId condition = build.all({inDomain, expand(node.condition, ofCondition)});
  const ExprId body = expand(node.body, inner);
  const bool isConjunct = model_[body].type == boolType && !place.totalWhere;
  return build.require(defined,
                       isConjunct ? build.all({condition, body}) : imposed(condition, body, place));
}

/// Binds the parameters in `inner`, and gives the condition that the arguments are defined and fit.
ExprId Expander::bindArguments(ExprId expr, const Call& node, const Place& place, Place& inner) {
  const Function& function = model_.functions[node.function];
  const PartialBuilder build = at(expr);
  std::vector<ExprId> conditions;
  for (std::size_t i = 0; i < node.arguments.size(); ++i) {
    const DeclId parameter = function.parameters[i];
    conditions.push_back(bind(parameter, node.arguments[i], place, inner));
    if (keepsName(node.function, inner)) holdLiteral(i, inner);
    if (const std::optional<ExprId> value = inner.locals->value) {
      // Its constraints go to the root, away from the let that tells where a name is defined.
      if (function.isTotal && place.polarity != Polarity::Root)
        conditions.push_back(isDefined(*value));
      conditions.push_back(restricted(*value, declaredDomain(model_[parameter], inner)));
    } else if (const auto* domain = std::get_if<ElementOf>(&model_[parameter].domain);
               domain != nullptr &&
               model_.types.is(model_.types.innermost(model_[parameter].type), TypeKind::Float)) {
      const ExprId within = build.operation(Op::Within, {build.ref(parameter), domain->set});
      conditions.push_back(expand(build.operation(Op::IsDefined, {within}), inner));
    }
  }
  return settled(build.all(conditions));
}

ExprId Expander::call(ExprId expr, const Call& node, const Place& place) {
  const Function& function = model_.functions[node.function];
  const Span span = model_[expr].span;
  if (const std::optional<ExprId> different = allDifferent(node, place)) return *different;
  if (function.intrinsic == Intrinsic::IsFixed) {
    return at(expr).boolean(model_[expand(node.arguments[0], place)].isFixed());
  }
  if (!function.body) {
    for (const ExprId argument : node.arguments) {
      if (!isComputable(argument, place)) expand(argument, place);
    }
    throw Error(span, "'" + function.name + "' has no definition that this target can use");
  }
  const bool recurses = std::find(calls_.begin(), calls_.end(), node.function) != calls_.end();
  if (calls_.size() > deepestInlining) {
    throw Error(span, "the recursion of '" + function.name + "' cannot be unrolled" +
                          (model_.hasData ? ": its end depends on a generator or a variable"
                                          : " without the data for " + parametersOf(model_)));
  }
  const PartialBuilder build = at(expr);
  Place inner{.polarity = place.polarity,
              .inRecursion = recurses,
              .inLibrary = function.isStandard,
              .inDefinition = place.inDefinition};
  const ExprId defined = bindArguments(expr, node, place, inner);
  if (const std::optional<ExprId> own = ownConstraint(expr, function, inner))
    return build.require(defined, *own);
  if (function.isTotal && place.polarity != Polarity::Root) inner.totalWhere = defined;
  calls_.push_back(node.function);
  const ExprId body = expand(*function.body, inner);
  calls_.pop_back();
  return build.require(defined,
                       keepsName(node.function, inner) ? named(expr, node, body, inner) : body);
}

/// An assertion leaves nothing in the output: it is checked here, if the data can tell.
void Expander::checkAssertion(const Operation& node, const Place& place) {
  const ExprId condition = expand(node.operands[0], place.with(Polarity::Mixed));
  const auto isKnown = [&](const Clause& clause) {
    return model_[clause.expr].stage <= (model_.hasData ? Stage::Data : Stage::Constant);
  };
  if (isKnown(Clause::filter(condition)) &&
      std::all_of(context_.begin(), context_.end(), isKnown)) {
    Evaluator evaluator(model_);
    evaluator.forEachBinding(context_, [&](bool) {
      if (evaluator.holds(condition)) return;
      const bool canTell = isComputable(node.operands[1], place);
      const Evaluator::Result message =
          canTell ? evaluator.evaluate(closure(node.operands[1], place)) : std::nullopt;
      throw Error(model_[node.operands[0]].span,
                  "assertion failed" + (message ? ": " + message->asString() : ""));
    });
  }
}

}  // namespace calque::passes
