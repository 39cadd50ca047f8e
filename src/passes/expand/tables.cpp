// What is fixed but beyond the core (floats, strings, sorting, the model's own fixed functions) is
// computed at translation, for each binding of its binders, and becomes a table.
#include <algorithm>
#include <utility>

#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "passes/common/callees.hpp"
#include "passes/common/extents.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/expand/expander.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

Stage Expander::stageOfLeaf(const Expr& expr) {
  if (expr.as(Op::Unknown) != nullptr) return Stage::Decision;
  return expr.as<Ref>() != nullptr && expr.freeLocals.empty() ? expr.stage : Stage::Constant;
}

const Expander::Reach& Expander::reachOf(FunctionId id) const {
  if (const auto known = reaches_.find(id); known != reaches_.end()) return known->second;
  std::set<FunctionId> reached = calleesOf(model_, id);
  Reach reach{.isRecursive = !reached.insert(id).second};
  for (const FunctionId each : reached) {
    const Function& function = model_.functions[each];
    if (!function.body) continue;
    if (function.stage != Stage::Decision) reach.stage = std::max(reach.stage, function.stage);
    forEachNode(model_, {*function.body}, [&](ExprId part) {
      reach.stage = std::max(reach.stage, stageOfLeaf(model_[part]));
    });
  }
  return reaches_[id] = reach;
}

/// The stage of `expr` if all its locals were constants.
Stage Expander::ownStage(ExprId expr) {
  if (const auto known = ownStages_.find(expr); known != ownStages_.end()) return known->second;
  const Expr& source = model_[expr];
  const auto* called = source.as<Call>();
  Stage stage = called != nullptr ? reachOf(called->function).stage : stageOfLeaf(source);
  forEachChild(source.node, [&](ExprId child) { stage = std::max(stage, ownStage(child)); });
  return ownStages_[expr] = stage;
}

bool Expander::isComputable(ExprId expr, const Place& place) {
  if (ownStage(expr) > Stage::Data) return false;
  bool computable = true;
  forEachBound(expr, place, [&](const Frame& frame) {
    computable = computable && (frame.value ? model_[*frame.value].stage <= Stage::Data
                                            : isComputable(frame.source, frame.place));
  });
  return computable;
}

/// Visits the frames that give meaning to the free locals of `expr`.
void Expander::forEachBound(ExprId expr, const Place& place,
                            const std::function<void(const Frame&)>& visit) const {
  const std::vector<DeclId>& free = model_[expr].freeLocals;
  std::vector<ExprId> seen;
  for (const Frame* frame = place.locals.get(); frame != nullptr; frame = frame->outer.get()) {
    const auto* local = model_[frame->key].as<Ref>();
    const bool isUsed =
        local != nullptr
            ? std::binary_search(free.begin(), free.end(), local->decl)
            : anyNode(model_, expr, [&](const Expr& each) { return &each == &model_[frame->key]; });
    if (!isUsed || std::find(seen.begin(), seen.end(), frame->key) != seen.end()) continue;
    seen.push_back(frame->key);
    visit(*frame);
  }
}

/// Whether the cells of `array` can be had in place, without arithmetic on their positions.
bool Expander::isView(ExprId array) const {
  const Expr& expr = model_[array];
  if (const Fold* list = expr.as(Reduction::List)) return list->clauses.size() == 1;
  const auto* node = expr.as<Operation>();
  if (node == nullptr) return true;
  if (node->op == Op::ArrayOf) return !expr.freeLocals.empty();
  if (node->op == Op::Cast) return isView(node->operands[0]);
  if (node->op != Op::Reshape) return node->op != Op::Concat && node->op != Op::If;
  const Fold* list = model_[node->operands[0]].as(Reduction::List);
  return list != nullptr
             ? list->clauses.size() + 1 == node->operands.size()
             : node->operands.size() == 2 && model_[model_[node->operands[0]].type].detail == 1 &&
                   isView(node->operands[0]);
}

bool Expander::needsTable(ExprId expr) const {
  const Expr& source = model_[expr];
  if (const auto* called = source.as<Call>()) {
    const Function& function = model_.functions[called->function];
    const auto isOpaque = [&](ExprId argument) { return !isExpressible(model_[argument].type); };
    const bool buildsAnArray =
        model_.types.is(source.type, TypeKind::Array) && source.freeLocals.empty();
    return !function.body || !function.isStandard || buildsAnArray ||
           std::find(calls_.begin(), calls_.end(), called->function) != calls_.end() ||
           std::any_of(called->arguments.begin(), called->arguments.end(), isOpaque);
  }
  if (source.as(Op::Assert) != nullptr || source.as(Op::Annotated) != nullptr ||
      source.as<Let>() != nullptr)
    return false;
  bool opaque = isArray(expr) && !isView(expr);
  forEachChild(source.node,
               [&](ExprId child) { opaque = opaque || !isExpressible(model_[child].type); });
  return opaque;
}

/// The source expression `expr` in terms of the context's binders alone.
ExprId Expander::closure(ExprId expr, const Place& place) {
  std::map<ExprId, ExprId> meanings;
  forEachBound(expr, place, [&](const Frame& frame) {
    meanings[frame.key] = frame.value ? inSourceType(*frame.value, model_[frame.key].type)
                                      : closure(frame.source, frame.place);
  });
  return Rewriter(model_, [&](ExprId id, Rewriter&) -> std::optional<ExprId> {
    if (model_[id].freeLocals.empty()) return id;
    const auto known = meanings.find(id);
    return known != meanings.end() ? std::optional(known->second) : std::nullopt;
  })(expr);
}

/// A constant if `stage` allows, else a parameter that comes with the data.
DeclId Expander::appendKnown(Decl decl, TypeId cell, Stage stage,
                             const std::function<Value()>& value) {
  for (const Dimension& dimension : decl.dimensions)
    stage = std::max(stage, model_[dimension.set].stage);
  decl.role = stage == Stage::Constant ? Role::Constant : Role::Parameter;
  if (stage == Stage::Constant || model_.hasData) decl.value = value();
  return append(std::move(decl), cell);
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
    const DeclId member = build.local("e", intType);
    const ExprId extreme = build.fold(which, {Clause::generator(member, set)}, build.ref(member));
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

  std::map<std::vector<Value>, Evaluator::Result> results;
  if (canCompute) {
    Evaluator evaluator(model_);
    evaluator.forEachBinding(clauses, [&](bool) {
      std::vector<Value> key;
      key.reserve(expr.freeLocals.size());
      for (const DeclId binder : expr.freeLocals) key.push_back(*evaluator.valueOf(binder));
      if (!results.contains(key)) results[key] = evaluator.evaluate(closed);
    });
  }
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
                                  [&] {
                                    ArrayValue array{*Evaluator(model_).indexSetsOf(shape)};
                                    std::size_t count = 1;
                                    for (const Value& set : array.indexSets)
                                      count *= set.items().size();
                                    array.cells.assign(count, otherwise);
                                    for (const auto& [key, result] : results) {
                                      if (result) array.cells[*array.offset(key)] = read(*result);
                                    }
                                    return indices.empty() ? array.cells.front()
                                                           : Value::array(std::move(array));
                                  }),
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
