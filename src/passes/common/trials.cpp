#include "passes/common/trials.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "ir/traverse.hpp"
#include "passes/common/contents.hpp"

namespace calque::passes {

using namespace ir;

namespace {

constexpr int mostTriedBindings = 100'000;

/// Ends a trial early.
struct Undecided : std::exception {};

bool hasStandIn(const Model& model, ExprId expr) {
  return anyNode(model, expr, [](const Expr& part) {
    return part.as<Operation>() != nullptr && isStandIn(part.as<Operation>()->op);
  });
}

}  // namespace

/// The clauses that share binders with `condition`. Leaving others out only adds bindings.
std::optional<Clauses> Trials::relevantPart(const Clauses& context, ExprId condition) const {
  std::set<DeclId> wanted(model_[condition].freeLocals.begin(), model_[condition].freeLocals.end());
  const auto isWanted = [&](DeclId local) { return wanted.contains(local); };
  const auto isUsable = [&](ExprId expr) { return knows(expr) && !hasStandIn(model_, expr); };
  for (const Clause& clause : std::views::reverse(context)) {
    const std::vector<DeclId>& locals = model_[clause.expr].freeLocals;
    const bool matters = clause.binder ? isWanted(*clause.binder)
                                       : std::any_of(locals.begin(), locals.end(), isWanted) &&
                                             isUsable(clause.expr);
    if (matters) wanted.insert(locals.begin(), locals.end());
  }
  Clauses part;
  std::set<DeclId> bound;
  const auto isBound = [&](ExprId expr) {
    const std::vector<DeclId>& locals = model_[expr].freeLocals;
    return std::includes(bound.begin(), bound.end(), locals.begin(), locals.end());
  };
  for (const Clause& clause : context) {
    const bool isKept = !clause.binder || isWanted(*clause.binder);
    if (!isKept || !isBound(clause.expr) || !isUsable(clause.expr)) continue;
    if (clause.binder && !bound.insert(*clause.binder).second) return std::nullopt;
    part.push_back(clause);
  }
  return isBound(condition) && isUsable(condition) ? std::optional(part) : std::nullopt;
}

std::optional<bool> Trials::tryAll(const Clauses& clauses, ExprId condition) {
  std::optional<bool> common;
  int tried = 0;
  try {
    evaluator_.forEachBinding(clauses, [&](bool) {
      const Evaluator::Result truth = evaluator_.evaluate(condition);
      if (!truth || ++tried > mostTriedBindings || (common && *common != truth->asBool()))
        throw Undecided();
      common = truth->asBool();
    });
  } catch (const Undecided&) {
    return std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
  return common.value_or(true);
}

std::optional<bool> Trials::verdict(const Clauses& context, ExprId condition) {
  if (model_[condition].as<Literal>() != nullptr) return model_.is(condition, true);
  const std::optional<Clauses> clauses =
      knows(condition) ? relevantPart(context, condition) : std::nullopt;
  if (!clauses) return std::nullopt;
  const auto [entry, isNew] = verdicts_.try_emplace({condition, *clauses});
  if (isNew) entry->second = tryAll(*clauses, condition);
  if (entry->second) {
    relyOn(model_[condition].stage);
    for (const Clause& clause : *clauses) relyOn(model_[clause.expr].stage);
  }
  return entry->second;
}

void Trials::relyOn(Stage stage) {
  if (stage == Stage::Data) model_.reliesOnData = true;
}

}  // namespace calque::passes
