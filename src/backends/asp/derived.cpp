#include "backends/asp/derived.hpp"

#include <algorithm>

#include "backends/asp/formulas.hpp"
#include "backends/asp/sets.hpp"
#include "backends/asp/shapes.hpp"
#include "backends/asp/terms.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;
using ir::Reduction;

/// A shared expression may stand under exponentially many sets of conditions.
constexpr std::size_t mostNarrowedVersions = 2;

const char* wordFor(Op op) {
  switch (op) {
    case Op::And: return "all";
    case Op::Or: return "either";
    case Op::Implies: return "follows";
    case Op::Iff: return "agrees";
    case Op::If: return "case";
    case Op::Equal: return "equal";
    case Op::NotEqual: return "differs";
    case Op::Less: return "below";
    case Op::LessEqual: return "at_most";
    case Op::Greater: return "above";
    case Op::GreaterEqual: return "at_least";
    case Op::Member: return "member";
    case Op::Abs: return "abs";
    case Op::Add: return "plus";
    case Op::Subtract: return "minus";
    case Op::Multiply: return "times";
    case Op::Min: return "min";
    case Op::Max: return "max";
    case Op::FloorDivide:
    case Op::TruncDivide: return "div";
    case Op::FloorModulo:
    case Op::TruncRemainder: return "mod";
    case Op::FloorRoot: return "root";
    case Op::BoolToInt: return "bit";
    case Op::Cardinality: return "size";
    case Op::Index: return "at";
    default: return "value";
  }
}

std::string wordFor(const ir::Expr& expr, Reading reading) {
  if (reading == Reading::Members) return "set";
  if (reading == Reading::Elements) return "table";
  if (const auto* node = expr.as<ir::Operation>()) {
    if (reading != Reading::Fails) return wordFor(node->op);
    if (ir::isComparison(node->op)) return wordFor(ir::negated(node->op));
    return std::string("not_") + wordFor(node->op);
  }
  const auto* fold = expr.as<ir::Fold>();
  if (fold == nullptr) return "value";
  switch (fold->reduction) {
    case Reduction::Forall: return reading == Reading::Holds ? "every" : "violated";
    case Reduction::Exists: return "some";
    case Reduction::Minimum: return "min";
    case Reduction::Maximum: return "max";
    case Reduction::AllDifferent: return "clash";
    default: return "sum";
  }
}

/// The generators that `expr` depends on, with the conditions on those alone if `narrows`.
std::vector<Step> stepsFor(const ir::Model& model, const Scope& scope, ExprId expr, bool narrows) {
  const std::vector<Step>& all = scope.steps;
  std::vector<bool> isNeeded(all.size());
  std::set<ir::DeclId> wanted(model[expr].freeLocals.begin(), model[expr].freeLocals.end());
  for (std::size_t i = all.size(); i-- > 0;) {
    isNeeded[i] = all[i].binder && wanted.erase(*all[i].binder) > 0;
    const std::vector<ir::DeclId>& locals = model[all[i].expr].freeLocals;
    if (isNeeded[i]) wanted.insert(locals.begin(), locals.end());
  }
  std::vector<Step> steps;
  std::set<ir::DeclId> bound;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::vector<ir::DeclId>& locals = model[all[i].expr].freeLocals;
    if (isNeeded[i]) {
      bound.insert(*all[i].binder);
    } else if (all[i].binder) {
      bound.erase(*all[i].binder);
      continue;
    } else if (!narrows ||
               !std::includes(bound.begin(), bound.end(), locals.begin(), locals.end())) {
      continue;
    }
    steps.push_back(all[i]);
  }
  return steps;
}

bool isSubsequence(const std::vector<Step>& part, const std::vector<Step>& whole) {
  auto next = part.begin();
  for (const Step& step : whole) {
    if (next != part.end() && *next == step) ++next;
  }
  return next == part.end();
}

Predicate predicateFor(Context& context, const std::vector<Step>& steps, ExprId id,
                       Reading reading) {
  const ir::Model& model = context.model;
  const ir::Expr& expr = model[id];
  const Predicate* subject = subjectOf(context, id);
  if (context.declaring != nullptr && (subject == nullptr || reading == Reading::Members))
    subject = context.declaring;
  Predicate predicate{(subject != nullptr ? subject->name + "_" : "") + wordFor(expr, reading)};
  for (const ir::DeclId local : expr.freeLocals) {
    const auto generator = std::find_if(steps.rbegin(), steps.rend(),
                                        [&](const Step& step) { return step.binder == local; });
    if (model[generator->expr].freeLocals.empty()) {
      predicate.memberships.emplace_back(predicate.arity, plainSet(model, generator->expr));
    }
    ++predicate.arity;
  }
  const bool isTable = reading == Reading::Elements;
  if (isTable || reading == Reading::Members) ++predicate.arity;
  if (reading == Reading::Members && expr.freeLocals.empty()) predicate.lists = id;
  if (reading == Reading::Value || (isTable && model.types.element(expr.type) != ir::boolType)) {
    ++predicate.arity;
    predicate.valueName = "V";
  }
  return predicate;
}

Atom atomAt(const Predicate& predicate, const Scope& scope, const ir::Expr& expr) {
  Atom atom{&predicate};
  for (const ir::DeclId local : expr.freeLocals)
    atom.arguments.push_back(scope.variables.at(local));
  return atom;
}

void defineTruth(const Atom& head, const Body& body, const Scope& scope, Goal goal) {
  for (Body& each : casesOf(body, scope, goal)) emit({.head = head}, std::move(each));
}

void defineElements(const Atom& head, const Body& body, const Scope& scope, const ir::Expr& array) {
  const ir::Operation* list = array.as(Op::ArrayOf);
  if (list == nullptr) throw unsupported(array);
  Int index = 0;
  for (const ExprId element : list->operands) {
    Body each = body;
    Atom cell = head.with(number(++index));
    if (body.model()[element].type == ir::boolType) {
      require(each, scope, {element});
    } else {
      cell = cell.with(termOf(each, scope, element));
    }
    emit({.head = cell}, std::move(each));
  }
}

void emitRules(Context& context, const Derivation& derivation, ExprId expr, Reading reading) {
  Body body{&context};
  Scope scope;
  for (const Step& step : derivation.steps) enter(body, scope, step);
  const Atom head = atomAt(*derivation.predicate, scope, context.model[expr]);
  switch (reading) {
    case Reading::Holds: defineTruth(head, body, scope, {expr, true}); break;
    case Reading::Fails: defineTruth(head, body, scope, {expr, false}); break;
    case Reading::Value: defineValue(head, std::move(body), scope, expr); break;
    case Reading::Members: defineMembers(head, std::move(body), scope, expr); break;
    case Reading::Elements: defineElements(head, body, scope, context.model[expr]); break;
  }
}

}  // namespace

Atom derivedAtom(Context& context, const Scope& scope, ExprId expr, Reading reading) {
  const ir::Model& model = context.model;
  std::vector<Derivation>& versions = context.derivations[{expr, reading}];
  std::vector<Step> steps = stepsFor(model, scope, expr, true);
  for (const Derivation& version : versions) {
    if (isSubsequence(version.steps, steps)) return atomAt(*version.predicate, scope, model[expr]);
  }
  if (versions.size() >= mostNarrowedVersions) steps = stepsFor(model, scope, expr, false);
  const Derivation derivation{steps,
                              &context.symbols.add(predicateFor(context, steps, expr, reading))};
  // Registered only afterwards: a condition among its steps may be this very expression.
  emitRules(context, derivation, expr, reading);
  versions.push_back(derivation);
  return atomAt(*derivation.predicate, scope, model[expr]);
}

void define(const Atom& head, Body body, const Scope& scope, ExprId definition) {
  const ir::TypeId type = body.model()[definition].type;
  if (type == ir::boolType) {
    defineTruth(head, body, scope, {definition});
  } else if (body.model().types.is(type, ir::TypeKind::Set)) {
    defineMembers(head, std::move(body), scope, definition);
  } else {
    defineValue(head, std::move(body), scope, definition);
  }
}

const Predicate* subjectOf(const Context& context, ExprId expr) {
  const ir::Model& model = context.model;
  const auto* fold = model[expr].as<ir::Fold>();
  const Predicate* subject = fold != nullptr && model[fold->body].isFixed() == model[expr].isFixed()
                                 ? subjectOf(context, fold->body)
                                 : nullptr;
  ir::forEachNode(model, {expr}, [&](ExprId id) {
    const auto* ref = model[id].as<ir::Ref>();
    if (subject != nullptr || ref == nullptr || model[ref->decl].role == ir::Role::Local) return;
    if (model[id].isFixed() == model[expr].isFixed()) subject = &context.symbols.of(ref->decl);
  });
  return subject;
}

}  // namespace calque::backends::asp
