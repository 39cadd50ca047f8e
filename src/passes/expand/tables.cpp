// What is fixed but beyond the core (floats, strings, sorting, the model's own fixed functions) is
// computed at translation, for each binding of its binders, and becomes a table.
#include <algorithm>
#include <utility>

#include "ir/evaluator.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/items.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/expand/expander.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// By the values of an expression's free locals.
using Results = std::map<std::vector<Value>, Evaluator::Result>;

Results resultsOf(const Model& model, ExprId closed, const Clauses& clauses) {
  const std::vector<DeclId>& binders = model[closed].freeLocals;
  Results results;
  Evaluator evaluator(model);
  evaluator.forEachBinding(clauses, [&](bool) {
    std::vector<Value> key;
    key.reserve(binders.size());
    for (const DeclId binder : binders) key.push_back(*evaluator.valueOf(binder));
    if (!results.contains(key)) results[key] = evaluator.evaluate(closed);
  });
  return results;
}

/// The value for `shape` that has `read` of each result, and `otherwise` where there is none.
Value tableOf(const Model& model, const Decl& shape, const Results& results, const Value& otherwise,
              const std::function<Value(const Value&)>& read) {
  ArrayValue array{*Evaluator(model).indexSetsOf(shape)};
  array.cells.assign(static_cast<std::size_t>(cellCountOf(array.indexSets)), otherwise);
  for (const auto& [key, result] : results) {
    if (result) array.cells[*array.offset(key)] = read(*result);
  }
  return shape.dimensions.empty() ? array.cells.front() : Value::array(std::move(array));
}

}  // namespace

/// A constant if `stage` allows, else a parameter that comes with the data.
DeclId Expander::appendKnown(Decl decl, TypeId cell, Stage stage,
                             const std::function<Value()>& value) {
  for (const Dimension& dimension : decl.dimensions)
    stage = std::max(stage, model_[dimension.set].stage);
  decl.role = stage == Stage::Constant ? Role::Constant : Role::Parameter;
  if (stage == Stage::Constant || model_.hasData) decl.value = value();
  return appendArray(model_, std::move(decl), cell);
}

ExprId Expander::precomputedIndexSet(ExprId array, std::size_t dimension, const std::string& name) {
  const PartialBuilder build = at(array);
  const auto key =
      std::pair(build.operation(Op::IndexSet, {array, build.integer(static_cast<Int>(dimension))}),
                computableContext(array));
  const ExprId set = key.first;
  if (const auto known = arrays_.find(key); known != arrays_.end()) return known->second;
  const Expr& expr = model_[array];
  const bool startsAtOne = expr.as(Reduction::List) != nullptr || expr.as(Op::ArrayOf) != nullptr ||
                           expr.as(Op::Concat) != nullptr;
  const auto end = [&](Reduction which, Int ifEmpty, const char* suffix) {
    const ExprId extreme = extremeMember(model_, which, set);
    return table(build.operation(Op::Default, {extreme, build.integer(ifEmpty)}), name + suffix,
                 false);
  };
  const ExprId low = startsAtOne ? build.integer(1) : end(Reduction::Minimum, 1, "_first");
  return arrays_[key] = build.range(low, end(Reduction::Maximum, 0, "_last"));
}

/// Wherever the array is defined, so are its cells.
ExprId Expander::precomputedArray(ExprId closed, const std::vector<ExprId>& sets,
                                  const std::string& name) {
  const auto key = std::pair(closed, computableContext(closed));
  if (const auto known = arrays_.find(key); known != arrays_.end()) return known->second;
  const Clauses outer = std::exchange(context_, key.second);
  const ExprId result = tabulated(sets, [&](const std::vector<ExprId>& indices) {
    return precomputed(at(closed).operation(Op::Index, joined({closed}, indices)), name, false);
  });
  context_ = outer;
  return arrays_[key] = result;
}

/// The expanded form of the fixed expression `closed`, of any expressible type.
ExprId Expander::precomputed(ExprId closed, const std::string& name, bool isPartial) {
  const PartialBuilder build = at(closed);
  const TypeId type = model_[closed].type;
  ExprId result{};
  if (model_.types.is(type, TypeKind::Array)) {
    std::vector<ExprId> sets;
    sets.reserve(model_[type].detail);
    for (std::size_t i = 0; i < model_[type].detail; ++i)
      sets.push_back(precomputedIndexSet(closed, i, name));
    const bool isSure =
        model_[closed].as<Literal>() != nullptr || model_[closed].as<Ref>() != nullptr;
    const ExprId defined =
        isSure ? build.boolean(true)
               : settled(table(build.operation(Op::IsDefined, {closed}), name + "_defined", false));
    result = build.require(defined, precomputedArray(closed, sets, name));
  } else if (model_.types.is(type, TypeKind::Option)) {
    const ExprId occurs = table(build.operation(Op::Occurs, {closed}), name + "_occurs", isPartial);
    result =
        build.option(occurs, table(build.operation(Op::ValueOrAny, {closed}), name, isPartial));
  } else {
    result = table(closed, name, isPartial);
  }
  return result;
}

/// The clauses of the context that the evaluator can run through. Those of `user` must be among
/// them.
Clauses Expander::computableContext(ExprId user) {
  Clauses clauses;
  Clauses dropped;
  for (const Clause& clause : safeContext()) {
    const bool isComputable =
        model_[clause.expr].stage <= Stage::Data && !dependsOn(model_, clause.expr, dropped);
    (isComputable ? clauses : dropped).push_back(clause);
  }
  if (dependsOn(model_, user, dropped)) {
    throw Error(
        model_[user].span,
        "this depends on the bounds of a variable, which are not known when it must be computed");
  }
  // Generators after the last one that it reads would only repeat the work.
  const auto isRead = [&](const Clause& clause) { return dependsOn(model_, user, {clause}); };
  const auto afterLastRead = std::find_if(clauses.rbegin(), clauses.rend(), isRead).base();
  clauses.erase(std::find_if(afterLastRead, clauses.end(),
                             [](const Clause& clause) { return clause.binder.has_value(); }),
                clauses.end());
  return clauses;
}

/// One table serves all uses that differ only in their binders.
ExprId Expander::table(ExprId closed, const std::string& name, bool isPartial) {
  const PartialBuilder build = at(closed);
  const Clauses clauses = computableContext(closed);
  Replacements standard;
  Replacements own;
  Clauses covered;
  for (const Clause& clause : clauses) {
    covered.push_back(Clause::filter(substitute(model_, clause.expr, standard)));
    if (!clause.binder) continue;
    if (own.size() == standardBinders_.size())
      standardBinders_.push_back(build.local("i", intType));
    covered.back().binder = standardBinders_[own.size()];
    standard[*clause.binder] = build.ref(*covered.back().binder);
    own[*covered.back().binder] = build.ref(*clause.binder);
  }
  const auto key = std::pair(substitute(model_, closed, standard), covered);
  if (const auto known = tables_.find(key); known != tables_.end())
    return substitute(model_, known->second, own);
  const ExprId cell = newTable(closed, clauses, name, isPartial);
  tables_[key] = substitute(model_, cell, standard);
  return cell;
}

ExprId Expander::newTable(ExprId closed, const Clauses& clauses, const std::string& name,
                          bool isPartial) {
  const Expr& expr = model_[closed];
  const PartialBuilder build = at(closed);
  const TypeId type = erased(expr.type);
  Stage stage = ownStage(closed);
  for (const Clause& clause : clauses) stage = std::max(stage, model_[clause.expr].stage);
  const bool canCompute = stage == Stage::Constant || model_.hasData;

  const Results results = canCompute ? resultsOf(model_, closed, clauses) : Results();
  const Value padding = model_[build.filler(type)].as<Literal>()->value;
  const auto isDefinedAt = [](const auto& entry) { return entry.second.has_value(); };
  bool mayFail = isPartial && (expr.type != boolType || model_.semantics != Semantics::Relational);
  if (mayFail && stage <= options_.known.value_or(Stage::Constant) &&
      std::all_of(results.begin(), results.end(), isDefinedAt)) {
    mayFail = false;
    trials_.relyOn(stage);
  }
  if (stage == Stage::Constant && expr.freeLocals.empty() && type != model_.types.set(intType)) {
    return build.require(
        build.boolean(!mayFail),
        build.literal(results.empty() ? padding : results.begin()->second.value_or(padding), type));
  }

  Decl shape{.name = asciiIdentifier(name), .span = expr.span, .introduced = true};
  std::vector<ExprId> indices;
  for (const DeclId binder : expr.freeLocals) {
    const auto keys = [&] {
      std::vector<Value> members;
      members.reserve(results.size());
      for (const auto& entry : results) members.push_back(entry.first[indices.size()]);
      return Value::set(std::move(members));
    };
    ExprId set = std::find_if(clauses.begin(), clauses.end(), [&](const Clause& clause) {
                   return clause.binder == binder;
                 })->expr;
    if (!model_[set].freeLocals.empty() || mayBeUndefined(model_, set)) {
      set = build.ref(
          appendKnown({.name = shape.name + "_keys", .span = expr.span, .introduced = true},
                      model_[set].type, stage, keys));
    }
    shape.dimensions.push_back({model_.declare(model_[binder]), set});
    indices.push_back(build.ref(binder));
  }
  const auto column = [&](TypeId cell, const Value& otherwise,
                          const std::function<Value(const Value&)>& read) {
    return build.cell(appendKnown(shape, cell, stage,
                                  [&] { return tableOf(model_, shape, results, otherwise, read); }),
                      indices);
  };
  const ExprId value = column(type, padding, [&](const Value& result) {
    return type == boolType ? Value::boolean(result.asBool()) : result;
  });
  if (!mayFail) return value;
  shape.name += "_defined";
  return build.require(
      column(boolType, Value::boolean(false), [](const Value&) { return Value::boolean(true); }),
      value);
}

}  // namespace calque::passes
