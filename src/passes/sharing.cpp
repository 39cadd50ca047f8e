// Gives a name to each large expression and each sum that the model uses more than once, so that
// the output is linear in the number of distinct nodes.
#include <algorithm>
#include <map>
#include <ranges>
#include <utility>

#include "passes/common/clauses.hpp"
#include "passes/common/imposed.hpp"
#include "passes/common/items.hpp"
#include "passes/common/likeness.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// Repeating an expression of up to this many nodes reads better than a name for it.
constexpr std::size_t largestRepeated = 24;

bool isPrefix(const Context& outer, const Context& inner) {
  return outer.size() <= inner.size() && std::equal(outer.begin(), outer.end(), inner.begin());
}

/// Makes one node of the folds that are alike and stand side by side, so that they count as
/// repeats.
class Twins {
 public:
  explicit Twins(Model& model) : model_(model), likeness_(model) {}

  ExprId merged(ExprId id, std::optional<ExprId> around = std::nullopt) {
    const Expr& expr = model_[id];
    if (expr.isFixed() || expr.as<Ref>() != nullptr) return id;
    if (const auto known = done_.find({id, around}); known != done_.end()) return known->second;
    const bool isFold = expr.as<Fold>() != nullptr;
    Node node = expr.node;
    forEachChild(node, [&](ExprId& child) { child = merged(child, isFold ? id : around); });
    ExprId result =
        node == expr.node ? id : Builder(model_, expr.span).typed(std::move(node), expr.type);
    if (isFold) result = first_.try_emplace({likeness_.of(result), around}, result).first->second;
    return done_[{id, around}] = result;
  }

 private:
  Model& model_;
  Likeness likeness_;
  std::map<std::pair<ExprId, std::optional<ExprId>>, ExprId> done_;
  std::map<std::pair<Int, std::optional<ExprId>>, ExprId> first_;
};

class Sharing {
 public:
  Sharing(Model& model, bool namesSums) : model_(model), namesSums_(namesSums) {}

  void addUse(ExprId root, const Context& context) {
    if (treeSize(root) > largestRepeated) ++uses_[root][context];
  }

  /// Follows the last `addUse`.
  void countUses() {
    // A node is newer than its children, so all its uses are counted when its turn comes.
    auto entry = uses_.end();
    while (entry != uses_.begin()) {
      --entry;
      countChildren(entry->first, entry->second);
    }
  }

  /// `id` with its shared parts named. Their declarations are appended to the model's items.
  ExprId share(ExprId id, const Context& context) {
    const auto uses = uses_.find(id);
    if (uses == uses_.end()) return rebuilt(id, context);
    const auto home = std::find_if(uses->second.begin(), uses->second.end(),
                                   [&](const auto& each) { return isPrefix(each.first, context); });
    if (home == uses->second.end()) return rebuilt(id, context);
    const std::pair key(id, home->first);
    if (!rewritten_.contains(key)) {
      const ExprId body = rebuilt(id, home->first);
      rewritten_[key] = isNamed(id, home->second) ? named(body, home->first) : body;
    }
    return rewritten_.at(key);
  }

 private:
  using Uses = std::map<Context, std::size_t>;

  std::size_t treeSize(ExprId id) {
    if (const auto known = sizes_.find(id); known != sizes_.end()) return known->second;
    // Each copy of a sum would cost the solver a propagator.
    const bool isCostly =
        namesSums_ && model_[id].as(Reduction::Sum) != nullptr && !model_[id].isFixed();
    std::size_t size = isCostly ? largestRepeated : 1;
    forEachChild(model_[id].node, [&](ExprId child) { size += treeSize(child); });
    return sizes_[id] = std::min(size, largestRepeated + 1);
  }

  bool isNamed(ExprId id, std::size_t uses) const {
    return uses > 1 && (model_[id].type == boolType || model_[id].type == intType) &&
           !mustBeImposed(model_, id);
  }

  void countChildren(ExprId id, Uses& uses) {
    // What is evaluated in an outer context anyway serves the inner ones too.
    for (auto outer = uses.begin(); outer != uses.end(); ++outer) {
      for (auto inner = std::next(outer);
           inner != uses.end() && isPrefix(outer->first, inner->first);) {
        outer->second += inner->second;
        inner = uses.erase(inner);
      }
    }
    for (const auto& [context, count] : uses) {
      const std::size_t copies = isNamed(id, count) ? 1 : std::min<std::size_t>(count, 2);
      forEachChildIn(model_, model_[id].node, context, [&](ExprId child, const Context& inner) {
        if (treeSize(child) > largestRepeated) uses_[child][inner] += copies;
      });
    }
  }

  ExprId rebuilt(ExprId id, const Context& context) {
    if (treeSize(id) <= largestRepeated) return id;
    Node node = model_[id].node;
    forEachChildIn(model_, node, context,
                   [&](ExprId& child, const Context& inner) { child = share(child, inner); });
    return Builder(model_, model_[id].span).typed(std::move(node), model_[id].type);
  }

  /// Declares an array with a cell for each binding of `context`. Where the bindings form no box,
  /// the other cells get a constant, so none is free.
  ExprId named(ExprId body, const Context& context) {
    const Expr& expr = model_[body];
    const Simplifier build(model_, expr.span);
    Decl decl{.name = (expr.type == boolType ? "condition_" : "term_") + std::to_string(++count_),
              .span = expr.span,
              .role = expr.isFixed() ? Role::Constant : Role::Variable,
              .introduced = true};
    Clauses before;
    Clauses guards;
    std::vector<ExprId> indices;
    std::map<DeclId, ExprId> renamed;
    for (std::size_t i = 0; i < context.size(); ++i) {
      Clause clause = context[i];
      clause.expr =
          share(clause.expr, {context.begin(), context.begin() + static_cast<std::ptrdiff_t>(i)});
      before.push_back(clause);
      if (!clause.binder) {
        guards.push_back(clause);
        continue;
      }
      ExprId set = clause.expr;
      indices.push_back(build.ref(*clause.binder));
      if (!model_[set].freeLocals.empty() ||
          (!guards.empty() && model_[set].as<Ref>() == nullptr)) {
        guards.push_back(Clause::filter(build.member(indices.back(), set)));
        set = build.reduce(Reduction::Collect, before, indices.back());
      }
      decl.dimensions.push_back({model_.declare(model_[*clause.binder]), set});
      renamed[*clause.binder] = build.ref(decl.dimensions.back().binder);
    }
    for (const Clause& guard : std::views::reverse(guards))
      body = build.choice(guard.expr, body, build.filler(expr.type));
    decl.definition = substitute(model_, body, renamed);
    return build.cell(appendArray(model_, std::move(decl), expr.type), indices);
  }

  Model& model_;
  bool namesSums_;
  std::map<ExprId, Uses> uses_;
  std::map<std::pair<ExprId, Context>, ExprId> rewritten_;
  std::map<ExprId, std::size_t> sizes_;
  int count_ = 0;
};

void replaceRootsOf(Model& model, Item& item, const RootRule& replace) {
  if (auto* constraint = std::get_if<Constraint>(&item.content)) {
    constraint->condition = replace(constraint->condition, {});
  } else if (Decl& decl = model[std::get<Declaration>(item.content).decl]; !decl.recursive) {
    const Context cells = generatorsOver(decl.dimensions);
    replaceRoots(decl, [&](ExprId root) {
      return replace(root, root == decl.definition || root == decl.where ? cells : Context());
    });
  }
}

void nameSharedNodes(Model& model, const PassOptions& options) {
  // Where values are grounded, a name for a sum costs an atom for each.
  Sharing sharing(model, !options.groundsValues && options.hasIntegers);
  Twins twins(model);
  const RootRule count = [&](ExprId root, const Context& context) {
    if (context.empty()) root = twins.merged(root);
    sharing.addUse(root, context);
    return root;
  };
  for (Item& item : model.items) replaceRootsOf(model, item, count);
  for (Objective& objective : model.objectives) objective.cost = count(objective.cost, {});
  sharing.countUses();

  for (Item& item : std::exchange(model.items, {})) {
    const std::size_t first = model.items.size();
    replaceRootsOf(model, item, [&](ExprId root, const Context& context) {
      return sharing.share(root, context);
    });
    appendUnderComments(model, first, std::move(item));
  }
  for (Objective& objective : model.objectives) objective.cost = sharing.share(objective.cost, {});
}

}  // namespace

const Pass& sharingPass() {
  static const Pass pass{
      "sharing", {Feature::Undefinedness, Feature::Relations}, {}, nameSharedNodes};
  return pass;
}

}  // namespace calque::passes
