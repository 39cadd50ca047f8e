#include "ir/bounds/limits.hpp"

#include <fmt/core.h>

#include "ir/bounds/ranges.hpp"
#include "ir/features.hpp"
#include "ir/traverse.hpp"
#include "support/diagnostics.hpp"

namespace calque::ir {
namespace {

class RangeChecker {
 public:
  RangeChecker(const Model& model, const IntegerLimits& limits)
      : model_(model),
        ranges_(model),
        limits_(limits),
        allowsUnbounded_(!model.hasData ||
                         featuresOf(model).contains(Feature::UnboundedVariables)) {}

  void run() {
    std::vector<ExprId> roots;
    for (const Item& item : model_.items) {
      const auto* declaration = std::get_if<Declaration>(&item.content);
      if (declaration != nullptr) check(declaration->decl);
      // The domain of a parameter or constant is not printed where it would not fit.
      if (declaration != nullptr && !model_[declaration->decl].isFree()) {
        const Decl& decl = model_[declaration->decl];
        append(roots, rootsOf(Decl{.dimensions = decl.dimensions,
                                   .where = decl.where,
                                   .definition = decl.definition}));
      } else {
        append(roots, rootsOf(model_, item));
      }
    }
    for (const Objective& objective : model_.objectives) roots.push_back(objective.cost);
    forEachNode(model_, roots, [&](ExprId id) { check(id); });
  }

 private:
  static void append(std::vector<ExprId>& all, const std::vector<ExprId>& more) {
    all.insert(all.end(), more.begin(), more.end());
  }

  void check(DeclId id) {
    const Decl& decl = model_[id];
    if (decl.role == Role::Parameter && !model_.hasData) return;
    require(ranges_.of(id), decl.role == Role::Variable, decl.span, "'" + decl.name + "'");
  }

  void check(ExprId id) {
    const Expr& expr = model_[id];
    if (expr.type == intType && expr.as<Ref>() == nullptr && expr.as(Op::Infimum) == nullptr &&
        expr.as(Op::Supremum) == nullptr) {
      term(id, !expr.isFixed());
    }
    if (expr.isFixed()) return;
    // A fixed operand of a constraint reaches the solver too.
    forEachChild(expr.node, [&](ExprId child) {
      const bool isCondition = model_[child].type == boolType;
      if (model_[child].isFixed() && !isCondition) term(child, true);
    });
  }

  void term(ExprId id, bool reachesSolver) {
    if (!model_.hasData && model_[id].stage == Stage::Data) return;
    require(ranges_.of(id), reachesSolver, model_[id].span, "this value");
  }

  void require(Interval values, bool reachesSolver, Span span, const std::string& subject) const {
    const Int limit = reachesSolver ? limits_.largestVariableValue : limits_.largestFixedValue;
    if (values.magnitude() <= limit) return;
    if (!values.finite() && allowsUnbounded_) return;
    const Int extreme = values.high > limit ? values.high : values.low;
    const std::string reach =
        values.finite() ? fmt::format("can reach {}", extreme) : "can pass 64 bits";
    throw Error(span, fmt::format("{} {}, but target '{}' holds integers only up to {}", subject,
                                  reach, limits_.target, limit));
  }

  const Model& model_;
  Ranges ranges_;
  IntegerLimits limits_;
  /// A target that takes unbounded variables reports their overflow itself.
  bool allowsUnbounded_;
};

}  // namespace

void checkRanges(const Model& model, const IntegerLimits& limits) {
  RangeChecker(model, limits).run();
}

}  // namespace calque::ir
