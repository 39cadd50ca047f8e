#include "backends/prolog/capacity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <unordered_set>

#include "backends/prolog/extents.hpp"
#include "backends/prolog/shapes.hpp"
#include "ir/traverse.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

/// A domain with holes takes a bit for each value, again at each change, on stacks of 16 MB.
constexpr Int largestVectorMax = (Int{1} << 20) - 1;
/// Signed division multiplies magnitudes by signs, in sums of up to this many times their size.
constexpr Int signedDivisionRoom = 8;

Int reach(const Extent& extent) { return cappedSum(extent.span, extent.offset); }

/// The largest value of either side, once GNU has moved the negative multiples across.
Int sideOfComparison(const Extent& a, const Extent& b) {
  return a.single && b.single ? std::max(a.span, b.span) : cappedSum(a.span, b.span);
}

Int largestClosedEnd(Interval set) {
  const auto closed = [](Int end) {
    return std::abs(end) == Interval::infinity ? 0 : std::abs(end);
  };
  return std::max(closed(set.low), closed(set.high));
}

std::string amount(Int value) {
  return value == Interval::infinity ? "any size" : fmt::format("up to {}", value);
}

class Capacity {
 public:
  explicit Capacity(const Model& model) : model_(model), ranges_(model), extents_(model, ranges_) {}

  Int run() {
    for (const Item& item : model_.items) {
      if (const auto* declared = std::get_if<Declaration>(&item.content)) {
        declaration(declared->decl);
      } else if (const auto* posted = std::get_if<Constraint>(&item.content)) {
        constraint(posted->condition);
      }
    }
    for (const Objective& objective : model_.objectives) visit(objective.cost);
    if (model_.search) forEachNode(model_, {*model_.search}, [&](ExprId id) { step(model_[id]); });
    return vectorMax_;
  }

 private:
  static void needValues(Int largest, Span span) {
    if (largest <= gnuLargestValue) return;
    throw Error(span, fmt::format("GNU Prolog would need values of {} to compute this, and holds "
                                  "only {}; try '--to swi'",
                                  amount(largest), gnuLargestValue));
  }

  void needHoles(Int largest, Span span) {
    if (largest > largestVectorMax) {
      throw Error(span, fmt::format("GNU Prolog would need holes in a domain with values of {} "
                                    "here, and manages only {}; try '--to swi'",
                                    amount(largest), largestVectorMax));
    }
    vectorMax_ = std::max(vectorMax_, largest);
  }

  Extent ownVariable(ExprId expr) { return Extent::ofVariable(extents_.of(expr).values); }

  void declaration(DeclId id) {
    const Decl& decl = model_[id];
    if (decl.role != Role::Variable) return;
    if (decl.definition) visit(*decl.definition);
    const Extent extent = extents_.of(id);
    needValues(std::max(extent.span, extent.offset), decl.span);
    const auto* domain = std::get_if<ElementOf>(&decl.domain);
    if (domain != nullptr && !isRange(model_, domain->set)) needHoles(extent.span, decl.span);
  }

  /// An equation that is sure to be posted as it stands makes no holes.
  void constraint(ExprId id) {
    const Expr& expr = model_[id];
    if (expr.isFixed()) return;
    const Operation* member = expr.as(Op::Member);
    if (expr.as(Op::Equal) != nullptr ||
        (member != nullptr && isPoint(model_, member->operands[1]))) {
      forEachChild(expr.node, [&](ExprId child) { visit(child); });
      comparison(expr, false);
    } else if (const Operation* named = expr.as(Op::Annotated)) {
      constraint(named->operands[0]);
      std::for_each(named->operands.begin() + 1, named->operands.end(),
                    [&](ExprId argument) { visit(argument); });
    } else if (expr.as(Op::And) != nullptr || expr.as(Op::If) != nullptr ||
               expr.as(Reduction::Forall) != nullptr || isGuarded(expr)) {
      forEachChild(expr.node, [&](ExprId child) { constraint(child); });
    } else {
      visit(id);
    }
  }

  /// A node of the search tree.
  void step(const Expr& expr) {
    const auto* node = expr.as<Operation>();
    if (expr.as(Op::Post) != nullptr) return constraint(node->operands[0]);
    if (expr.type != goalType && (node == nullptr || !isReading(node->op))) return;
    forEachChild(expr.node, [&](ExprId child) {
      if (model_[child].type != goalType) visit(child);
    });
    if (expr.as(Op::Label) != nullptr && node->operands.size() > 1) comparison(expr, false);
  }

  bool isGuarded(const Expr& expr) const {
    const Operation* implication = expr.as(Op::Implies);
    return implication != nullptr && model_[implication->operands[0]].isFixed();
  }

  void visit(ExprId id) {
    const Expr& expr = model_[id];
    if (expr.isFixed() || !visited_.insert(id).second) return;
    forEachChild(expr.node, [&](ExprId child) { visit(child); });
    if (const Fold* distinct = expr.as(Reduction::AllDifferent)) {
      needHoles(ownVariable(distinct->body).span, expr.span);
    }
    if (const auto* table = expr.as<Call>()) {
      // `fd_relation` numbers the rows with a variable.
      const Int rows = ranges_.bindingCount(model_[table->arguments[1]].as<Fold>()->clauses);
      needHoles(std::max(rows, ownVariable(table->arguments[0]).span), expr.span);
    }
    const auto* node = expr.as<Operation>();
    if (node != nullptr && node->op != Op::Annotated) operation(id, *node);
    if (expr.as<Fold>() != nullptr || (node != nullptr && isLinear(model_, *node))) {
      const Extent extent = extents_.of(id);
      needValues(cappedSum(reach(extent), extent.offset), expr.span);
    }
  }

  void comparison(const Expr& expr, bool makesHoles) {
    const std::vector<ExprId>& sides = expr.as<Operation>()->operands;
    const Extent a = extents_.of(sides[0]);
    Extent b = extents_.of(sides[1]);
    if (isInfinite(model_, sides[1])) b.offset = largestClosedEnd(b.values);
    needValues(std::max(sideOfComparison(a, b), cappedSum(a.offset, b.offset)), expr.span);
    if (!makesHoles) return;
    needHoles(sideOfComparison(a, b), expr.span);
    // `abs(E) != c` is posted on E itself.
    for (const ExprId side : sides) {
      if (const Operation* absolute = model_[bare(model_, side)].as(Op::Abs)) {
        needHoles(extents_.of(absolute->operands[0]).span, expr.span);
      }
    }
  }

  void operation(ExprId id, const Operation& node) {
    const Expr& expr = model_[id];
    if (isComparison(node.op)) {
      comparison(expr, node.op == Op::Equal || node.op == Op::NotEqual);
    } else if (node.op == Op::Member) {
      comparison(expr, !isRange(model_, node.operands[1]) || isPoint(model_, node.operands[1]));
    } else if (node.op == Op::Index) {
      lookup(id, node);
    } else if (expr.type != boolType && !isLinear(model_, node)) {
      needValues(roomFor(node), expr.span);
      if (node.op == Op::NonZero) needHoles(extents_.of(node.operands[0]).span, expr.span);
      if (node.op == Op::Clamp && !isRange(model_, node.operands[1])) {
        needHoles(extents_.of(id).span, expr.span);
      }
    }
  }

  void lookup(ExprId id, const Operation& node) {
    const Span span = model_[id].span;
    const ExprId array = node.operands.front();
    Int cells = 1;
    Int position = 0;
    bool isElement = false;
    for (std::size_t i = 1; i < node.operands.size(); ++i) {
      if (model_[node.operands[i]].isFixed()) continue;
      isElement = true;
      const std::optional<ExprId> set = indexSetOf(model_, array, i - 1);
      const Int size =
          set ? ranges_.sizeOf(*set) : std::ssize(model_[array].as<Operation>()->operands);
      if (set && !isRange(model_, *set)) needHoles(ownVariable(*set).span, span);
      const Int start = set ? extents_.of(*set).offset : 1;
      cells = cappedProduct(cells, size);
      position = cappedSum(cappedProduct(position, size),
                           cappedSum(reach(extents_.of(node.operands[i])), start));
    }
    if (!isElement) return;
    needValues(position, span);
    needHoles(std::max(cells, ownVariable(id).span), span);
  }

  /// The largest value within the support predicate of a non-linear operator.
  Int roomFor(const Operation& node) {
    const Extent a = ownVariable(node.operands.front());
    const Extent b = ownVariable(node.operands.back());
    if (node.op == Op::Multiply) return cappedProduct(reach(a), reach(b));
    if (node.op == Op::Abs) return reach(Extent::ofVariable(hull(a.values, -a.values)));
    if (node.op == Op::FloorRoot) {
      const Int next = floorRoot(a.values.high) + 1;
      return std::max(reach(a), cappedProduct(next, next));
    }
    if (!isDivision(node.op)) return reach(Extent::ofVariable(hull(a.values, b.values)));
    const Int both = cappedSum(a.values.magnitude(), b.values.magnitude());
    const Int multiple = model_[node.operands[1]].isFixed()
                             ? both
                             : cappedProduct(a.values.magnitude(), b.values.magnitude());
    const bool isSigned = a.offset > 0 || b.offset > 0;
    return std::max(multiple, isSigned ? cappedProduct(both, signedDivisionRoom) : both);
  }

  const Model& model_;
  Ranges ranges_;
  Extents extents_;
  std::unordered_set<ExprId> visited_;
  Int vectorMax_ = gnuDefaultVectorMax;
};

}  // namespace

Int gnuVectorMax(const Model& model) { return Capacity(model).run(); }

}  // namespace calque::backends::prolog
