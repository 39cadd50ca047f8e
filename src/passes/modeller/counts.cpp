#include <algorithm>

#include "ir/evaluator.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/positions.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/modeller/patterns.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// A tally of the items whose `term` equals the binder of `values`, under all bindings of `outer`.
struct Counted {
  Context outer;
  Clause values;
  Tally tally;
  ExprId term;
};

class Counts {
 public:
  Counts(Modeller& m, const Context& context, ExprId formula)
      : m_(m), model_(m.model), build_(m.at(formula)), context_(context), formula_(formula) {}

  std::optional<ExprId> recognise() {
    const auto* test = model_[formula_].as<Operation>();
    if (test == nullptr || !(isComparison(test->op) || test->op == Op::Member)) return std::nullopt;
    for (const std::size_t side : {0U, 1U}) {
      const std::optional<Counted> counted = countedBy(test->operands[side]);
      if (!counted) continue;
      const Op op = side == 0 ? test->op : mirrored(test->op);
      const ExprId bound = test->operands[1 - side];
      return model_.integerOf(counted->tally.weight) == 1 ? ofNumbers(*counted, op, bound)
                                                          : ofWeights(*counted, op, bound);
    }
    return std::nullopt;
  }

 private:
  using Global = Natives::Global;

  std::optional<Counted> countedBy(ExprId sum) {
    const std::optional<Tally> tally = m_.tallyOf(sum);
    const Operation* equality = tally ? model_[tally->condition].as(Op::Equal) : nullptr;
    if (equality == nullptr) return std::nullopt;
    const bool termIsFirst = model_[equality->operands[1]].isFixed();
    const ExprId term = equality->operands[termIsFirst ? 0 : 1];
    const std::optional<Singled> split =
        singleOut(model_, context_, equality->operands[termIsFirst ? 1 : 0]);
    const std::optional<ExprId> domain = m_.valuesOf(term);
    if (!split || !domain) return std::nullopt;

    const Prover::Scope scope(m_.prover);
    m_.prover.assume(split->rest);
    const bool covers =
        m_.isTotal(split->generator.expr) && m_.prover.isSubset(*domain, split->generator.expr);
    if (!covers || !standsWithout({split->generator}, *tally, term)) return std::nullopt;
    return Counted{split->rest, split->generator, *tally, term};
  }

  /// Whether the items, their weights and `term` have values outside the `clauses`.
  bool standsWithout(const Clauses& clauses, const Tally& tally, ExprId term) {
    const auto stands = [&](ExprId expr) {
      return !dependsOn(model_, expr, clauses) && m_.isTotal(expr);
    };
    const Prover::Scope scope(m_.prover);
    for (const Clause& clause : tally.items) {
      if (!stands(clause.expr)) return false;
      m_.prover.assume(clause);
    }
    return stands(tally.weight) && stands(term);
  }

  std::optional<ExprId> ofNumbers(const Counted& counted, Op op, ExprId bound) {
    const std::optional<Int> number = model_.integerOf(bound);
    const bool isOnto = op == Op::Equal && number == 1;
    if (isOnto || (op == Op::LessEqual && number == 1) || (op == Op::Less && number == 2)) {
      explain("no value is taken twice: this becomes all_different");
      const ExprId different =
          build_.reduce(Reduction::AllDifferent, counted.tally.items, counted.term);
      return everywhere(counted, isOnto ? build_.all({different, fills(counted)}) : different);
    }
    const bool isKnown = op == Op::Equal && model_[bound].isFixed();
    if (!m_.natives.has(Global::Cardinality) || !(isKnown || mayName(counted))) return std::nullopt;
    explain("this counts the items of each value: it becomes global_cardinality");
    const ExprId count = isKnown ? bound : named(counted, "_count");
    const ExprId call =
        m_.natives.call(Global::Cardinality, model_[formula_].span,
                        {forItems(counted, build_.ordinal(counted.term)),
                         forValues(counted, build_.ordinal(build_.ref(*counted.values.binder))),
                         forValues(counted, count)});
    return build_.all({everywhere(counted, call), bounded(count, op, bound)});
  }

  std::optional<ExprId> ofWeights(const Counted& counted, Op op, ExprId bound) {
    const ExprId bins = counted.values.expr;
    m_.prover.extents().bind(counted.tally.items);
    if (!m_.natives.has(Global::Loads) || !isContiguous(model_, bins) || !mayName(counted) ||
        !m_.prover.atLeast(counted.tally.weight, 0)) {
      return std::nullopt;
    }
    explain("this weighs the items of each value: it becomes bin_packing_load");
    const ExprId load = named(counted, "_load");
    const ExprId call = m_.natives.call(
        Global::Loads, model_[formula_].span,
        {forValues(counted, load), forItems(counted, placeIn(model_, counted.term, bins)),
         forItems(counted, counted.tally.weight)});
    // Without items the domain of the loads holds only 0; with items but no bins, theirs is empty.
    const ExprId hasItems =
        build_.reduce(Reduction::Exists, counted.tally.items, build_.boolean(true));
    return build_.all({everywhere(counted, build_.choice(hasItems, call, build_.boolean(true))),
                       bounded(load, op, bound)});
  }

  /// There are as many items as values.
  ExprId fills(const Counted& counted) {
    const ExprId same = build_.apply(
        Op::Equal, {total(counted.tally), sizeOf(model_, m_.prover, counted.values.expr)});
    const bool isSettled = model_[same].stage == Stage::Constant && model_[same].freeLocals.empty();
    return isSettled ? build_.boolean(Evaluator(model_).holds(same)) : same;
  }

  /// Whether the tallies fit an array with one domain.
  bool mayName(const Counted& counted) {
    return std::ranges::all_of(context_,
                               [&](const Clause& clause) {
                                 return clause.binder && model_[clause.expr].freeLocals.empty() &&
                                        m_.isTotal(clause.expr);
                               }) &&
           standsWithout(context_, counted.tally, counted.tally.weight);
  }

  ExprId total(const Tally& tally) {
    if (tally.items.size() == 1 && model_.integerOf(tally.weight) == 1)
      return sizeOf(model_, m_.prover, tally.items.front().expr);
    return build_.reduce(Reduction::Sum, tally.items, tally.weight);
  }

  ExprId named(const Counted& counted, const char* suffix) {
    std::vector<Dimension> dimensions;
    for (const Clause& clause : context_) dimensions.push_back({*clause.binder, clause.expr});
    return build_.ownCell(m_.introduce(
        model_[*declarationAt(model_, counted.term)].name + suffix, model_[formula_].span, intType,
        std::move(dimensions), ElementOf{build_.range(build_.integer(0), total(counted.tally))}));
  }

  ExprId bounded(ExprId tally, Op op, ExprId bound) const {
    return build_.reduce(Reduction::Forall, context_, build_.apply(op, {tally, bound}));
  }
  ExprId everywhere(const Counted& counted, ExprId condition) const {
    return build_.reduce(Reduction::Forall, counted.outer, condition);
  }
  ExprId forItems(const Counted& counted, ExprId element) const {
    return build_.fold(Reduction::List, counted.tally.items, element);
  }
  ExprId forValues(const Counted& counted, ExprId element) const {
    return build_.fold(Reduction::List, {counted.values}, element);
  }
  void explain(const std::string& text) const { m_.options.explain(model_[formula_].span, text); }

  Modeller& m_;
  Model& model_;
  Simplifier build_;
  const Context& context_;
  ExprId formula_;
};

}  // namespace

std::optional<ExprId> asCounts(Modeller& m, const Context& context, ExprId formula) {
  // A target without integer variables counts atoms as they are.
  if (context.empty() || m.options.groundsValues || !m.options.hasIntegers) return std::nullopt;
  return Counts(m, context, formula).recognise();
}

}  // namespace calque::passes
