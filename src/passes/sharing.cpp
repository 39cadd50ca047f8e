// Gives a name to each large expression that a constraint uses more than once, so that the output
// is linear in the number of distinct nodes.
#include <algorithm>
#include <map>
#include <utility>

#include "ir/traverse.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// Repeating an expression of up to this many nodes reads better than a name for it.
constexpr std::size_t largestRepeated = 24;

/// The generators and fixed conditions under which a node is evaluated.
using Context = Clauses;

bool isPrefix(const Context& outer, const Context& inner) {
  return outer.size() <= inner.size() && std::equal(outer.begin(), outer.end(), inner.begin());
}

/// Calls `visit` on each child of `node` with the context in which it is evaluated.
template <class AnyNode, class Visit>
void forEachChildIn(Model& model, AnyNode& node, Context context, const Visit& visit) {
  auto* operation = std::get_if<Operation>(&node);
  if (auto* fold = std::get_if<Fold>(&node)) {
    for (auto& clause : fold->clauses) {
      const Clause original = clause;
      visit(clause.expr, context);
      if (model[original.expr].isFixed()) context.push_back(original);
    }
    visit(fold->body, context);
  } else if (operation != nullptr && operation->op == Op::If &&
             model[operation->operands[0]].isFixed()) {
    const ExprId condition = operation->operands[0];
    visit(operation->operands[0], context);
    context.push_back(Clause::filter(condition));
    visit(operation->operands[1], context);
    context.back().expr = Builder(model, model[condition].span).operation(Op::Not, {condition});
    visit(operation->operands[2], context);
  } else if (operation == nullptr || operation->op != Op::Hull) {
    forEachChild(node, [&](auto& child) { visit(child, context); });
  }
}

class Sharing {
 public:
  explicit Sharing(Model& model) : model_(model) {}

  /// `root` with its shared parts named. Their declarations are appended to the model's items.
  ExprId share(ExprId root, const Context& context) {
    if (treeSize(root) <= largestRepeated) return root;
    uses_ = {{root, {{context, 1}}}};
    rewritten_.clear();
    // A node is newer than its children, so all its uses are counted when its turn comes.
    for (auto entry = uses_.rbegin(); entry != uses_.rend(); ++entry)
      countChildren(entry->first, entry->second);
    return rewrite(root, context);
  }

 private:
  using Uses = std::map<Context, std::size_t>;

  std::size_t treeSize(ExprId id) {
    if (const auto known = sizes_.find(id); known != sizes_.end()) return known->second;
    std::size_t size = 1;
    forEachChild(model_[id].node, [&](ExprId child) { size += treeSize(child); });
    return sizes_[id] = std::min(size, largestRepeated + 1);
  }

  bool isNamed(ExprId id, std::size_t uses) const {
    const auto mustBeImposed = [](const Expr& expr) {
      return expr.as(Reduction::AllDifferent) != nullptr || expr.as<Call>() != nullptr;
    };
    return uses > 1 && (model_[id].type == boolType || model_[id].type == intType) &&
           !anyNode(model_, id, mustBeImposed);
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

  ExprId rewrite(ExprId id, const Context& context) {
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

  ExprId rebuilt(ExprId id, const Context& context) {
    if (treeSize(id) <= largestRepeated) return id;
    Node node = model_[id].node;
    forEachChildIn(model_, node, context,
                   [&](ExprId& child, const Context& inner) { child = rewrite(child, inner); });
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
          rewrite(clause.expr, {context.begin(), context.begin() + static_cast<std::ptrdiff_t>(i)});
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
    for (auto guard = guards.rbegin(); guard != guards.rend(); ++guard)
      body = build.choice(guard->expr, body, build.filler(expr.type));
    decl.definition = substitute(model_, body, renamed);
    decl.type = indices.empty() ? expr.type : model_.types.array(indices.size(), expr.type);
    const DeclId id = model_.declare(std::move(decl));
    model_.items.push_back({Declaration{id}});
    return build.cell(id, indices);
  }

  Model& model_;
  std::map<ExprId, Uses> uses_;
  std::map<std::pair<ExprId, Context>, ExprId> rewritten_;
  std::map<ExprId, std::size_t> sizes_;
  int count_ = 0;
};

void nameSharedNodes(Model& model, const PassOptions& /*options*/) {
  Sharing sharing(model);
  for (Item& item : std::exchange(model.items, {})) {
    const std::size_t first = model.items.size();
    if (auto* constraint = std::get_if<Constraint>(&item.content)) {
      constraint->condition = sharing.share(constraint->condition, {});
    } else if (Decl& decl = model[std::get<Declaration>(item.content).decl]; !decl.recursive) {
      const Context cells = cellClauses({.dimensions = decl.dimensions});
      replaceRoots(decl, [&](ExprId root) {
        const bool isPerCell = root == decl.definition || root == decl.where;
        return sharing.share(root, isPerCell ? cells : Context());
      });
    }
    // The names come first, under the item's comments.
    model.items.push_back({item.content});
    for (std::size_t i = first + 1; i < model.items.size(); ++i) model.items[i].continues = true;
    item.content = model.items[first].content;
    model.items[first] = std::move(item);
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
