#include "backends/asp/linear.hpp"

#include <algorithm>

#include "backends/asp/shapes.hpp"
#include "backends/asp/thresholds.hpp"
#include "ir/builder.hpp"

namespace calque::backends::asp {
namespace {

using ir::ExprId;
using ir::Op;

Summand negated(Summand summand) {
  summand.isNegative = !summand.isNegative;
  return summand;
}

Summand times(Summand summand, ExprId factor) {
  summand.steps.push_back({{std::nullopt, factor}, true});
  return summand;
}

Summand where(Summand summand, ExprId condition, bool truth = true) {
  summand.steps.push_back({{std::nullopt, condition, truth}});
  return summand;
}

class Expander {
 public:
  explicit Expander(Context& context) : context_(context), model_(context.model) {}

  void add(const Summand& outer, ExprId term) {
    term = bare(model_, term);
    if (model_.integerOf(term) == 0) return;
    const bool isOpaque = model_[term].isFixed() ||
                          (context_.joins.isRepeated(term) && ++expansions_[term] > mostExpansions);
    if (isOpaque || !expand(outer, model_[term])) summands_.push_back(times(outer, term));
  }

  void add(Summand outer, const ir::Fold& sum) {
    for (const ir::Clause& clause : sum.clauses)
      outer.steps.push_back({{clause.binder, clause.expr}});
    add(outer, sum.body);
  }

  std::vector<Summand> take() { return std::move(summands_); }

 private:
  bool expand(const Summand& outer, const ir::Expr& term) {
    if (const ir::Fold* sum = term.as(ir::Reduction::Sum)) {
      add(outer, *sum);
      return true;
    }
    const auto* node = term.as<ir::Operation>();
    if (node == nullptr) return false;
    const std::vector<ExprId>& operands = node->operands;
    switch (node->op) {
      case Op::Negate: add(negated(outer), operands[0]); return true;
      case Op::Add:
      case Op::Subtract:
        add(outer, operands[0]);
        add(node->op == Op::Add ? outer : negated(outer), operands[1]);
        return true;
      case Op::Multiply:
        return scale(outer, operands[0], operands[1]) || scale(outer, operands[1], operands[0]);
      case Op::BoolToInt: summands_.push_back(where(outer, operands[0])); return true;
      case Op::If:
        add(where(outer, operands[0], true), operands[1]);
        add(where(outer, operands[0], false), operands[2]);
        return true;
      default: return false;
    }
  }

  bool scale(const Summand& outer, ExprId factor, ExprId term) {
    if (model_[factor].isFixed()) {
      add(times(outer, factor), term);
      return true;
    }
    const ir::Operation* indicator = model_[factor].as(Op::BoolToInt);
    if (indicator == nullptr || model_[term].isFixed()) return false;
    add(where(outer, indicator->operands[0]), term);
    return true;
  }

  Context& context_;
  const ir::Model& model_;
  std::vector<Summand> summands_;
  /// Multiplying out a shared term at each use could take exponential room.
  static constexpr int mostExpansions = 4;
  std::map<ExprId, int> expansions_;
};

}  // namespace

bool Summand::isFixed(const ir::Model& model) const {
  return std::all_of(steps.begin(), steps.end(), [&](const Part& part) {
    return part.isFactor && model[part.step.expr].isFixed();
  });
}

bool Summand::isFolded(const ir::Model& model) const {
  return std::any_of(steps.begin(), steps.end(), [&](const Part& part) {
    return part.step.binder || (!part.isFactor && !model[part.step.expr].isFixed());
  });
}

bool Summand::counts(const ir::Model& model) const {
  return std::all_of(steps.begin(), steps.end(), [&](const Part& part) {
    return !part.isFactor || model.integerOf(part.step.expr) == 1;
  });
}

std::vector<Summand> summandsOf(Context& context, ExprId term) {
  Expander expander(context);
  expander.add({}, term);
  return expander.take();
}

std::vector<Summand> differenceOf(Context& context, ExprId left, ExprId right) {
  Expander expander(context);
  expander.add({}, left);
  expander.add({.isNegative = true}, right);
  return expander.take();
}

std::vector<Summand> summandsOf(Context& context, const ir::Fold& sum) {
  Expander expander(context);
  expander.add({}, sum);
  return expander.take();
}

void negate(std::vector<Summand>& summands) {
  for (Summand& summand : summands) summand.isNegative = !summand.isNegative;
}

namespace {

/// The values of `summand` under all its bindings together.
ir::Interval shareOf(Context& context, const Summand& summand) {
  ir::Ranges& ranges = context.joins.ranges();
  ir::Interval share = ir::Interval::point(summand.isNegative ? -1 : 1);
  // Members of a set that are their own weights count once each.
  std::map<ExprId, Int> totals;
  std::map<ExprId, Int> sizes;
  for (const auto& [step, isFactor] : summand.steps) {
    if (step.binder) {
      const ExprId member = ir::Builder(context.model, {}).ref(*step.binder);
      sizes[member] = ranges.sizeOf(step.expr);
      if (const std::optional<Int> sum = ranges.totalOf(step.expr)) totals[member] = *sum;
    } else if (isFactor && totals.contains(step.expr) && sizes.erase(step.expr) > 0) {
      share = share * ir::Interval{0, totals.at(step.expr)};
    } else {
      share = share * (isFactor ? ranges.of(step.expr) : ir::Interval{0, 1});
    }
  }
  for (const auto& [member, size] : sizes) share = share * ir::Interval{0, size};
  return share;
}

/// How many times its largest value the ground weights of one binding of `summand` may total.
Int weightsPerBinding(Context& context, const Summand& summand) {
  if (summand.steps.empty() || !summand.steps.back().isFactor) return 1;
  const ExprId factor = summand.steps.back().step.expr;
  const ir::Interval values = context.joins.ranges().of(factor);
  if (isAddedInSteps(context, summand)) return values.low < 0 ? 3 : 1;
  // A weight of 0 adds nothing.
  return std::min(context.joins.valueCountOf(factor),
                  values.size() - (values.contains(0) && values.finite() ? 1 : 0));
}

}  // namespace

ir::Interval checkTotal(Context& context, const std::vector<Summand>& summands, ExprId place) {
  ir::Interval total = ir::Interval::point(0);
  for (const Summand& summand : summands) {
    const ir::Interval share = shareOf(context, summand);
    if (share.empty()) continue;
    context.checkFits(share, place);
    total = total + share;
  }
  context.checkFits(total, place);
  return total;
}

void checkWeights(Context& context, const std::vector<Summand>& summands, ir::Interval bound,
                  ExprId place) {
  const auto size = [](ir::Interval values) {
    return values.empty() ? ir::Interval::point(0) : ir::Interval{0, values.magnitude()};
  };
  ir::Interval total = size(bound);
  for (const Summand& summand : summands)
    total = total +
            size(shareOf(context, summand)) * ir::Interval{0, weightsPerBinding(context, summand)};
  context.checkFits(total, place);
}

}  // namespace calque::backends::asp
