#include "verify/stated_bounds.hpp"

#include <algorithm>

namespace calque::verifying {
namespace {

using ir::ExprId;
using ir::Op;

class BoundsReader {
 public:
  explicit BoundsReader(const ir::Model& model) : model_(model), evaluator_(model) {}

  std::map<Cell, ir::Interval> take() { return std::move(bounds_); }

  void read(ExprId constraint) {
    const auto isFixed = [&](const ir::Clause& each) { return model_[each.expr].isFixed(); };
    const ir::Fold* all = model_[constraint].as(ir::Reduction::Forall);
    if (all != nullptr && std::ranges::all_of(all->clauses, isFixed)) {
      evaluator_.forEachBinding(all->clauses, [&](bool filtersDefined) {
        if (filtersDefined) read(all->body);
      });
    }
    const auto* node = model_[constraint].as<ir::Operation>();
    if (node == nullptr) return;
    const std::vector<ExprId>& operands = node->operands;
    if (node->op == Op::And) {
      for (const ExprId each : operands) read(each);
    } else if (node->op == Op::Member) {
      if (ir::Interval* bounds = boundsOf(operands[0])) keepIn(*bounds, operands[1]);
    } else if (ir::isComparison(node->op)) {
      if (ir::Interval* bounds = boundsOf(operands[0])) keep(*bounds, node->op, operands[1]);
      if (ir::Interval* bounds = boundsOf(operands[1]))
        keep(*bounds, ir::mirrored(node->op), operands[0]);
    }
  }

 private:
  /// Null unless `term` is a cell whose domain has no gaps.
  ir::Interval* boundsOf(ExprId term) {
    const std::optional<Cell> cell =
        model_[term].type == ir::intType ? firstCellOf(model_, evaluator_, term) : std::nullopt;
    if (!cell) return nullptr;
    const auto* domain = std::get_if<ir::ElementOf>(&model_[cell->first].domain);
    if (domain != nullptr &&
        (rangeOf(domain->set) == nullptr || !model_[domain->set].freeLocals.empty()))
      return nullptr;
    const auto [entry, isNew] = bounds_.try_emplace(*cell);
    if (isNew && domain != nullptr) keepIn(entry->second, domain->set);
    return &entry->second;
  }

  const ir::Operation* rangeOf(ExprId set) const {
    return model_[model_.unfolded(set)].as(Op::Range);
  }

  void keepIn(ir::Interval& bounds, ExprId set) {
    const ir::Operation* range = rangeOf(set);
    if (range == nullptr) return;
    keep(bounds, Op::GreaterEqual, range->operands[0]);
    keep(bounds, Op::LessEqual, range->operands[1]);
  }

  void keep(ir::Interval& bounds, Op op, ExprId limit) {
    const ir::Expr& expr = model_[limit];
    const bool isOpen = expr.as(Op::Infimum) != nullptr || expr.as(Op::Supremum) != nullptr;
    if (isOpen || !expr.isFixed() || expr.type != ir::intType) return;
    const ir::Evaluator::Result value = evaluator_.evaluate(limit);
    if (!value || op == Op::NotEqual) return;
    if (op != Op::Less && op != Op::LessEqual) bounds.low = std::max(bounds.low, value->asInt());
    if (op != Op::Greater && op != Op::GreaterEqual)
      bounds.high = std::min(bounds.high, value->asInt());
  }

  const ir::Model& model_;
  ir::Evaluator evaluator_;
  std::map<Cell, ir::Interval> bounds_;
};

}  // namespace

std::map<Cell, ir::Interval> statedBoundsOf(const ir::Model& model) {
  BoundsReader reader(model);
  for (const ir::Item& item : model.items) {
    if (const auto* constraint = std::get_if<ir::Constraint>(&item.content))
      reader.read(constraint->condition);
  }
  return reader.take();
}

}  // namespace calque::verifying
