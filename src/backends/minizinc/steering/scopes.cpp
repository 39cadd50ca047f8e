// Formulas with what is hoisted to them, lets and comprehensions.
#include <algorithm>
#include <utility>

#include "backends/minizinc/steering/hazards.hpp"
#include "backends/minizinc/steering/walk.hpp"
#include "ir/traverse.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::minizinc {

using namespace ir;

ExprId Steering::rebuilt(ExprId id, Node node) {
  return model_.add(std::move(node), model_[id].type, model_[id].span);
}

ExprId Steering::helped(Helper helper, ExprId argument, TypeId result) {
  return substitutes_.builtIn(std::string(nameOf(helper)), argument, result);
}

/// Nothing is hoisted past this.
ExprId Steering::scoped(ExprId id, Context context) {
  std::vector<Hoisted> outer = std::exchange(hoisted_, {});
  const bool isOuterFragile = std::exchange(isFragile_, false);
  ExprId result = visit(id, context);
  const Builder build = at(id);
  for (; !hoisted_.empty(); hoisted_.pop_back()) {
    const auto [local, expr] = hoisted_.back();
    const TypeId type = model_[result].type;
    result = local ? build.typed(Let{*local, expr, build.boolean(true), result}, type)
                   : build.operation(type == boolType ? Op::And : Op::Require, {expr, result});
  }
  hoisted_ = std::move(outer);
  const bool isFormula = model_[id].type == boolType;
  if (isFormula && isFragile_ && context > Context::Root && !hasFreeLocal(model_, id))
    result = helped(Helper::Reified, result, boolType);
  isFragile_ = isOuterFragile || (isFragile_ && !isFormula);
  return result;
}

ExprId Steering::scopedWhere(ExprId condition, bool truth, ExprId id, Context context) {
  Comparer::Assumption assumption(comparer_);
  assumption.add(condition, truth);
  return scoped(id, context);
}

ExprId Steering::value(ExprId id, Context context) {
  return scoped(id, isLogical(id) ? mixed(context) : context);
}

ExprId Steering::eachScoped(ExprId id, Context context) {
  Node node = model_[id].node;
  forEachChild(node, [&](ExprId& child) { child = value(child, context); });
  return rebuilt(id, std::move(node));
}

/// An operand that is always evaluated, and whose truth may count either way.
ExprId Steering::operand(ExprId id, Context context) {
  return isLogical(id) ? scoped(id, mixed(context)) : visit(id, context);
}

ExprId Steering::hoist(const char* name, ExprId value) {
  const DeclId local = model_.declare({.name = name,
                                       .span = model_[value].span,
                                       .type = model_[value].type,
                                       .introduced = true,
                                       .stage = model_[value].stage});
  hoisted_.push_back({local, value});
  return at(value).ref(local);
}

ExprId Steering::visit(ExprId id, Context context) {
  if (const auto source = namedSources_.find(id); source != namedSources_.end())
    return source->second;
  if (isFixed(id)) context = Context::Fixed;
  const bool countsExactly = countsExactly_;
  const ExprId result = byKind(id, context);
  countsExactly_ = countsExactly;
  if (context == Context::Fixed) return result;
  isFragile_ = isFragile_ || hidesFormulas(model_, id);
  if (isExtremeOfOptions(model_, id)) return presentExtreme(result);
  return countsExactly && countsFormulas(model_, id) ? helped(Helper::Counted, result, intType)
                                                     : result;
}

ExprId Steering::byKind(ExprId id, Context context) {
  const Expr& expr = model_[id];
  if (const auto* node = expr.as<Operation>()) return operation(id, *node, context);
  if (const auto* node = expr.as<Fold>()) return fold(id, *node, context);
  if (const auto* node = expr.as<Call>()) return call(id, *node, context);
  if (const auto* node = expr.as<Let>()) return binding(id, *node, context);
  return id;
}

ExprId Steering::binding(ExprId id, Let let, Context context) {
  const ExprId definition = let.value;
  // MiniZinc takes a local number to matter in the same way as the nearest number around it.
  const bool countsExactly =
      std::exchange(countsExactly_, countsExactly_ || !isLogical(id) || context == Context::Mixed);
  const bool isDeclaration =
      model_[let.value].as(Op::Unknown) != nullptr || model_[let.value].as(Op::Within) != nullptr;
  // What is hoisted out of a declared domain would part it from its name.
  let.value = isDeclaration ? eachScoped(let.value, context) : value(let.value, context);
  countsExactly_ = countsExactly;
  if (context != Context::Fixed && !isLogical(id) && mayBranch(model_, definition) &&
      !totality_.isTotal(declaredValueOf(model_, definition)))
    let.value = throughArray(let.value);
  let.condition = scoped(let.condition, context);
  let.body = scoped(let.body, context);
  if (context == Context::Mixed && model_[id].type == boolType && !isInTotalFunction_ &&
      !model_.is(let.condition, true)) {
    // MiniZinc negates the constraints of a negated let along with its body.
    let.body = at(id).operation(Op::And, {let.condition, let.body});
    let.condition = at(id).boolean(true);
  }
  return rebuilt(id, let);
}

/// `[definition][1]`, in which MiniZinc sees no branches.
ExprId Steering::throughArray(ExprId definition) {
  const Builder build = at(definition);
  if (const Operation* declared = model_[definition].as(Op::Within))
    return build.operation(Op::Within,
                           {throughArray(declared->operands[0]), declared->operands[1]});
  return build.operation(Op::Index, {build.operation(Op::ArrayOf, {definition}), build.integer(1)});
}

/// MiniZinc requires what a generator runs through to be defined, in any context.
ExprId Steering::fold(ExprId id, const Fold& node, Context context) {
  const std::map<ExprId, ExprId> outer = namedSources_;
  for (auto clause = node.clauses.begin(); context > Context::Root && clause != node.clauses.end();
       ++clause) {
    const std::optional<ExprId> source = computedSourceOf(model_, *clause);
    if (!source || namedSources_.contains(*source) || totality_.isTotal(*source)) continue;
    const auto isRead = [&](const Clause& earlier) {
      return earlier.binder && model_[*source].mentions(*earlier.binder);
    };
    if (std::none_of(node.clauses.begin(), clause, isRead)) {
      namedSources_.emplace(*source, hoist("items", value(*source, context)));
    } else if (node.reduction == Reduction::Forall || node.reduction == Reduction::Sum) {
      const ExprId inner = at(id).fold(node.reduction, {clause, node.clauses.end()}, node.body);
      return bindings(id, {node.reduction, {node.clauses.begin(), clause}, inner}, context, outer);
    } else if (mayFailByDecision(model_, *source)) {
      throw Error(model_[*source].span,
                  "this may be undefined, which target 'minizinc' cannot express for a generator "
                  "that depends on another; give it a comprehension of its own");
    }
  }
  return bindings(id, node, context, outer);
}

ExprId Steering::bindings(ExprId id, Fold node, Context context,
                          const std::map<ExprId, ExprId>& outer) {
  Comparer::Assumption filters(comparer_);
  bool hasTotalSets = true;
  Context inside = node.reduction == Reduction::Exists ? reified(context) : context;
  for (Clause& clause : node.clauses) {
    if (context == Context::Mixed) hasTotalSets = hasTotalSets && totality_.isTotal(clause.expr);
    if (!isFixed(clause.expr)) inside = reified(inside);
    const ExprId before = std::exchange(clause.expr, value(clause.expr, context));
    if (!clause.binder) filters.add(before);
  }
  const Operation* counted =
      node.reduction == Reduction::Sum ? model_[node.body].as(Op::BoolToInt) : nullptr;
  // A sum of formulas is counted as a whole.
  node.body = counted != nullptr ? eachScoped(node.body, inside) : scoped(node.body, inside);
  namedSources_ = outer;
  if (node.reduction == Reduction::Collect && context != Context::Fixed) {
    if (const std::optional<ExprId> parts = singletonsOf(model_, node))
      return substitutes_.builtIn("array_union", *parts, model_[id].type);
  }
  if (hasTotalSets || model_[id].type != boolType) return rebuilt(id, std::move(node));
  // The negation of a quantifier over an undefined set is taken for false.
  const char* quantifier = node.reduction == Reduction::Forall ? "forall" : "exists";
  const ExprId cases = at(id).fold(Reduction::List, node.clauses, node.body);
  return substitutes_.builtIn(quantifier, hoist("cases", cases), boolType);
}

ExprId Steering::presentExtreme(ExprId extreme) {
  const auto* each = model_[extreme].as<Fold>();
  const auto* called = model_[extreme].as<Call>();
  const bool isLeast = each != nullptr ? each->reduction == Reduction::Minimum
                                       : model_.functions[called->function].name == "min";
  const ExprId values = each != nullptr
                            ? at(extreme).fold(Reduction::List, each->clauses, each->body)
                            : called->arguments[0];
  return helped(isLeast ? Helper::LeastPresent : Helper::GreatestPresent, values,
                model_[extreme].type);
}

}  // namespace calque::backends::minizinc
