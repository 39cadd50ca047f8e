#include "ir/types/soundness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "ir/traverse.hpp"
#include "ir/types/values.hpp"

namespace calque::ir {
namespace {

/// Where a term comes from: it is a parameter of the caller, or lies strictly inside that.
struct Origin {
  std::size_t parameter;
  bool isInside;
  auto operator<=>(const Origin&) const = default;
};

/// One call, or a chain of them: the origins of the last callee's parameters.
struct Descent {
  FunctionId from;
  FunctionId to;
  std::map<std::size_t, Origin> origins;
  auto operator<=>(const Descent&) const = default;

  Descent then(const Descent& next) const {
    Descent both{from, next.to};
    for (const auto& [parameter, origin] : next.origins) {
      const auto earlier = origins.find(origin.parameter);
      if (earlier == origins.end()) continue;
      both.origins[parameter] = {earlier->second.parameter,
                                 earlier->second.isInside || origin.isInside};
    }
    return both;
  }

  bool falls() const {
    return std::any_of(origins.begin(), origins.end(),
                       [](const auto& entry) { return entry.second == Origin{entry.first, true}; });
  }
};

class DescentChecker {
 public:
  explicit DescentChecker(const Model& model) : model_(model) {
    for (std::size_t index = 0; index < model.functions.size(); ++index) {
      caller_ = static_cast<FunctionId>(index);
      const Function& function = model.functions[caller_];
      if (!function.body || function.isStandard) continue;
      origins_.clear();
      seen_.clear();
      for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        if (holdsTerms(function.parameters[i])) origins_[function.parameters[i]] = {i, false};
      }
      if (!origins_.empty()) takingTerms_.push_back(caller_);
      collect(*function.body);
    }
  }

  /// Follows all chains of calls from each function that takes a term.
  void check(Diagnostics& diagnostics) const {
    for (const FunctionId function : takingTerms_) {
      std::set<Descent> chains;
      std::vector<std::pair<Descent, Span>> waiting;
      std::copy_if(calls_.begin(), calls_.end(), std::back_inserter(waiting),
                   [&](const auto& call) { return call.first.from == function; });
      for (std::size_t next = 0; next < waiting.size(); ++next) {
        const auto [chain, span] = waiting[next];
        if (!chains.insert(chain).second) continue;
        if (chain.to == function && !chain.falls()) {
          return diagnostics.error(
              span,
              fmt::format("the recursion of '{}' may not end: in each round, one and the same "
                          "parameter must get a part of its value from a pattern",
                          model_.functions[function].name));
        }
        for (const auto& [call, place] : calls_) {
          if (call.from == chain.to) waiting.emplace_back(chain.then(call), place);
        }
      }
    }
  }

 private:
  bool holdsTerms(DeclId local) const {
    return unionOf(model_, scalarOf(model_, model_[local].type)) != nullptr;
  }

  std::optional<Origin> originOf(ExprId term) const {
    const auto* ref = model_[term].as<Ref>();
    const auto origin = ref != nullptr ? origins_.find(ref->decl) : origins_.end();
    return origin != origins_.end() ? std::optional(origin->second) : std::nullopt;
  }

  void collect(ExprId id) {
    const Expr& expr = model_[id];
    if (!seen_.insert(id).second) return;
    // A fixed condition may end the recursion by itself.
    const Operation* choice = expr.as(Op::If);
    if (choice != nullptr && model_[choice->operands[0]].isFixed())
      return collect(choice->operands[0]);
    if (const auto* match = expr.as<Match>(); match != nullptr && originOf(match->subject)) {
      for (const DeclId argument : match->arguments)
        origins_[argument] = {originOf(match->subject)->parameter, true};
    } else if (const auto* let = expr.as<Let>(); let != nullptr && originOf(let->value)) {
      origins_[let->local] = *originOf(let->value);
    } else if (const auto* call = expr.as<Call>()) {
      Descent descent{caller_, call->function};
      for (std::size_t i = 0; i < call->arguments.size(); ++i) {
        if (const auto origin = originOf(call->arguments[i])) descent.origins[i] = *origin;
      }
      calls_.emplace_back(std::move(descent), expr.span);
    }
    forEachChild(expr.node, [&](ExprId child) { collect(child); });
  }

  const Model& model_;
  std::vector<FunctionId> takingTerms_;
  std::vector<std::pair<Descent, Span>> calls_;
  FunctionId caller_{};
  std::map<DeclId, Origin> origins_;
  std::set<ExprId> seen_;
};

void checkLevels(const Model& model, Diagnostics& diagnostics) {
  const auto askForLevel = [&](const Decl& variable) {
    const TypeId type = scalarOf(model, variable.type);
    if (deepestLevelOf(model, type)) return;
    diagnostics.error(
        variable.span,
        fmt::format("'{0}' needs a level, as in {1}(3), since the type {1} is recursive",
                    variable.name, unionOf(model, type)->name));
  };
  for (const DeclId id : model.declarations()) {
    if (model[id].isFree() && std::holds_alternative<Unrestricted>(model[id].domain))
      askForLevel(model[id]);
  }
  Evaluator evaluator(model);
  forEachNode(model, rootsOf(model), [&](ExprId id) {
    const auto* let = model[id].as<Let>();
    const Operation* unknown = let != nullptr ? model[let->value].as(Op::Unknown) : nullptr;
    if (unknown != nullptr && model[unknown->operands[0]].as(Op::UpToLevel) == nullptr)
      askForLevel(model[let->local]);
    const Operation* terms = model[id].as(Op::UpToLevel);
    if (terms == nullptr || !model.isKnown(terms->operands[0])) return;
    const Evaluator::Result level = evaluator.evaluate(terms->operands[0]);
    if (level && level->asInt() < 0) {
      diagnostics.error(model[id].span,
                        fmt::format("a level cannot be negative, and this is {}", level->asInt()));
    }
  });
}

}  // namespace

void checkUnions(const Model& model, Diagnostics& diagnostics) {
  if (model.unions.size() == 0) return;
  checkLevels(model, diagnostics);
  DescentChecker(model).check(diagnostics);
}

}  // namespace calque::ir
