#include "passes/modeller/distinctions.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "passes/common/cells.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/likeness.hpp"
#include "passes/common/set_shape.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

bool isOrder(Op op) { return isComparison(op) && op != Op::Equal && op != Op::NotEqual; }

class DistinctionFinder {
 public:
  DistinctionFinder(Model& model, Sorts& sorts, Sorts::Sort sort, ExprId elements)
      : model_(model), sorts_(sorts), likeness_(model), sort_(sort), elements_(elements) {}

  Distinctions run() {
    for (const Item& item : model_.items) {
      if (const auto* constraint = std::get_if<Constraint>(&item.content)) {
        visit(constraint->condition, {}, false);
      } else {
        declaration(std::get<Declaration>(item.content).decl);
      }
    }
    for (const Objective& objective : model_.objectives) visit(objective.cost, {}, false);
    return std::move(found_);
  }

 private:
  bool isSorted(ExprId term) { return sorts_.of(term) == sort_; }
  bool isSortedLocal(DeclId local) {
    return standIns_.contains(local) || sorts_.ofValues(local) == sort_;
  }
  bool isSortedBinder(ExprId term) {
    return model_[term].as<Ref>() != nullptr && model_[term].isFixed() && isSorted(term);
  }
  void obstacle(ExprId id) {
    if (!found_.obstacle) found_.obstacle = model_[id].span;
  }

  void declaration(DeclId id) {
    const Decl& decl = model_[id];
    if (decl.role != Role::Variable) return;
    for (std::size_t i = 0; i < decl.dimensions.size(); ++i)
      visit(decl.dimensions[i].set, {}, sorts_.ofDimension(id, i) == sort_);
    const bool holdsElements = sorts_.ofValues(id) == sort_;
    if (const auto* element = std::get_if<ElementOf>(&decl.domain))
      visit(element->set, {}, holdsElements);
    if (decl.where) visit(*decl.where, generatorsOver(decl.dimensions), false);
    if (decl.definition) visit(*decl.definition, cellClauses(decl), holdsElements);
  }

  /// `sorted` says whether the place of `id` is one for elements of the sort.
  void visit(ExprId id, const Context& context, bool sorted) {
    if (found_.obstacle || !seen_.emplace(id, context, sorted).second) return;
    const Expr& expr = model_[id];
    if (const std::optional<ExprId> inner = passedOn(expr); inner && !expr.isFixed())
      return visit(*inner, context, sorted);
    if (expr.isFixed()) return fixed(id, context, sorted);
    if (const std::optional<DeclId> decl = declarationAt(model_, id)) {
      return model_[*decl].role == Role::Variable ? cell(id, *decl, context, sorted)
                                                  : lookUp(id, *decl, context, sorted);
    }
    if (sorted && expr.as(Op::If) == nullptr) return obstacle(id);
    if (const auto* node = expr.as<Fold>()) return fold(id, *node, context);
    const auto* node = expr.as<Operation>();
    const bool onlyCompares =
        node != nullptr && (node->op == Op::Equal || node->op == Op::NotEqual ||
                            node->op == Op::Member || node->op == Op::Occurs);
    const bool comparesElements =
        onlyCompares &&
        std::ranges::any_of(node->operands, [&](ExprId each) { return isSorted(each); });
    forEachChildIn(model_, expr.node, context, [&](ExprId child, const Context& inner) {
      visit(child, inner, comparesElements || (sorted && model_[child].type == expr.type));
    });
  }

  void fixed(ExprId id, const Context& context, bool sorted) {
    const Expr& expr = model_[id];
    if (isSortedBinder(id)) return sorted ? void() : obstacle(id);
    if (sorted && isSameSet(model_, id, elements_)) return;
    if (const auto* node = expr.as<Operation>(); node != nullptr && isComparison(node->op) &&
                                                 isSortedBinder(node->operands[0]) &&
                                                 isSortedBinder(node->operands[1])) {
      return isOrder(node->op) ? obstacle(id) : void();
    }
    Distinction distinction{context, id, sorted};
    for (const DeclId local : expr.freeLocals)
      distinction.sortedLocals.push_back(isSortedLocal(local));
    if (!sorted && std::ranges::count(distinction.sortedLocals, true) == 0) return;
    // Only a later pass knows the members of a hull.
    const auto isHull = [](const Expr& part) { return part.as(Op::Hull) != nullptr; };
    for (const Clause& clause : joined(context, {Clause::filter(id)})) {
      if (anyNode(model_, clause.expr, isHull)) return obstacle(clause.expr);
    }
    found_.all.push_back(std::move(distinction));
  }

  void cell(ExprId id, DeclId variable, const Context& context, bool sorted) {
    const std::vector<ExprId> indices = indicesOf(model_, id);
    if (sorted != isSorted(id) || indices.size() != model_[variable].dimensions.size())
      return obstacle(id);
    for (std::size_t i = 0; i < indices.size(); ++i)
      visit(indices[i], context, sorts_.ofDimension(variable, i) == sort_);
  }

  /// A fixed array at variable indices is a distinction at all indices that they might be.
  void lookUp(ExprId id, DeclId array, const Context& context, bool sorted) {
    const Builder build(model_, model_[id].span);
    Operation general = *model_[id].as(Op::Index);
    Context wider = context;
    for (std::size_t i = 1; i < general.operands.size(); ++i) {
      ExprId& index = general.operands[i];
      if (model_[index].isFixed()) continue;
      const Dimension& dimension = model_[array].dimensions[i - 1];
      const DeclId standIn = model_.declare(model_[dimension.binder]);
      if (isSorted(index)) standIns_.insert(standIn);
      visit(index, context, isSorted(index));
      wider.push_back(Clause::generator(standIn, dimension.set));
      index = build.ref(standIn);
    }
    fixed(build.operation(Op::Index, general.operands), wider, sorted);
  }

  /// An order between two binders only avoids repeats if all else is symmetric in them.
  std::optional<Clause> withoutOrder(const Fold& node, const Clause& filter) {
    const auto* order = model_[filter.expr].as<Operation>();
    if (order == nullptr || !isOrder(order->op) || node.reduction == Reduction::AllDifferent ||
        !isSortedBinder(order->operands[0]) || !isSortedBinder(order->operands[1])) {
      return std::nullopt;
    }
    const DeclId a = model_[order->operands[0]].as<Ref>()->decl;
    const DeclId b = model_[order->operands[1]].as<Ref>()->decl;
    Clauses others;
    std::vector<ExprId> sets;
    for (const Clause& clause : node.clauses) {
      if (clause.binder == a || clause.binder == b) {
        sets.push_back(model_.unfolded(clause.expr));
      } else if (clause != filter) {
        others.push_back(clause);
      }
    }
    if (sets.size() != 2 || sets[0] != sets[1] || !likeness_.isSymmetric(others, node.body, a, b))
      return std::nullopt;
    const Builder build(model_, model_[filter.expr].span);
    const bool isStrict = order->op == Op::Less || order->op == Op::Greater;
    return Clause::filter(isStrict ? build.operation(Op::NotEqual, order->operands)
                                   : build.boolean(true));
  }

  void fold(ExprId id, const Fold& node, Context context) {
    for (Clause clause : node.clauses) {
      const bool bindsElements = clause.binder && isSortedLocal(*clause.binder);
      if (bindsElements && node.reduction == Reduction::List) return obstacle(id);
      if (!clause.binder) clause = withoutOrder(node, clause).value_or(clause);
      visit(clause.expr, context, bindsElements);
      if (model_[clause.expr].isFixed()) context.push_back(clause);
    }
    visit(node.body, context, node.reduction == Reduction::AllDifferent && isSorted(node.body));
  }

  Model& model_;
  Sorts& sorts_;
  Likeness likeness_;
  Sorts::Sort sort_;
  ExprId elements_;
  std::set<DeclId> standIns_;
  std::set<std::tuple<ExprId, Context, bool>> seen_;
  Distinctions found_;
};

}  // namespace

Distinctions distinctionsOf(Model& model, Sorts& sorts, Sorts::Sort sort, ExprId elements) {
  return DistinctionFinder(model, sorts, sort, elements).run();
}

}  // namespace calque::passes
