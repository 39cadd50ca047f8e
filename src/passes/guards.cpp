// Drops the guards that the generators and fixed conditions around them prove.
#include <map>
#include <unordered_set>

#include "passes/common/contents.hpp"
#include "passes/common/context.hpp"
#include "passes/common/items.hpp"
#include "passes/common/prover.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class Guards {
 public:
  explicit Guards(Model& model) : model_(model), prover_(model) {
    forEachNode(model, rootsOf(model), [&](ExprId id) {
      bool holdsGuard = isGuard(model[id]) || model[id].as(Op::Clamp) != nullptr;
      forEachChild(model[id].node,
                   [&](ExprId child) { holdsGuard = holdsGuard || guarded_.contains(child); });
      if (holdsGuard) guarded_.insert(id);
    });
  }

  ExprId dropped(ExprId id, const Context& context) {
    if (!guarded_.contains(id)) return id;
    const std::pair key(id, context);
    if (const auto known = done_.find(key); known != done_.end()) return known->second;
    return done_[key] = rebuilt(id, context);
  }

 private:
  bool isGuard(const Expr& expr) const {
    const Operation* choice = expr.as(Op::If);
    return choice != nullptr && model_[choice->operands[0]].isFixed() &&
           model_.is(choice->operands[2], false);
  }

  ExprId rebuilt(ExprId id, const Context& context) {
    const Expr& expr = model_[id];
    const Simplifier build(model_, expr.span);
    Node node = expr.node;
    forEachChildIn(model_, node, context,
                   [&](ExprId& child, const Context& inner) { child = dropped(child, inner); });
    if (const auto* operation = std::get_if<Operation>(&node)) {
      const std::vector<ExprId>& parts = operation->operands;
      if (operation->op == Op::Implies && model_[parts[0]].isFixed()) {
        // A premise guards nothing, so it must become a condition to be of use.
        const ExprId given =
            dropped(expr.as(Op::Implies)->operands[1], joined(context, {Clause::filter(parts[0])}));
        if (given != parts[1]) return build.choice(parts[0], given, build.boolean(true));
      } else if (isGuard(expr) || operation->op == Op::Clamp) {
        const Prover::Scope scope(prover_);
        prover_.assume(context);
        if (isGuard(expr)) return build.guarded(unproved(parts[0]), parts[1]);
        if (model_[parts[0]].isFixed() && prover_.isWithin(parts[0], parts[1])) return parts[0];
      }
    }
    return node == expr.node ? id : build.typed(std::move(node), expr.type);
  }

  ExprId unproved(ExprId condition) {
    std::vector<ExprId> parts = conjunctsOf(model_, condition);
    const std::size_t proved = std::erase_if(parts, [&](ExprId part) { return proves(part); });
    return proved == 0 ? condition : Simplifier(model_, model_[condition].span).all(parts);
  }

  bool proves(ExprId condition) {
    const auto* node = model_[condition].as<Operation>();
    if (node == nullptr || node->operands.size() != 2) return false;
    const ExprId a = node->operands[0];
    const ExprId b = node->operands[1];
    if (!model_.types.isOrdinal(model_[a].type)) return false;
    switch (node->op) {
      case Op::Member: return prover_.isWithin(a, b);
      case Op::NotEqual: return model_.integerOf(b) == 0 && prover_.isNonZero(a);
      case Op::Less: return prover_.atLeast(b, a, 1);
      case Op::LessEqual: return prover_.atLeast(b, a);
      case Op::Greater: return prover_.atLeast(a, b, 1);
      case Op::GreaterEqual: return prover_.atLeast(a, b);
      default: return false;
    }
  }

  Model& model_;
  Prover prover_;
  std::unordered_set<ExprId> guarded_;
  std::map<std::pair<ExprId, Context>, ExprId> done_;
};

void dropGuards(Model& model, const PassOptions& /*options*/) {
  Guards guards(model);
  replaceInProblem(
      model, [&](ExprId root, const Context& context) { return guards.dropped(root, context); });
}

}  // namespace

const Pass& guardsPass() {
  static const Pass pass{"guards", {Feature::Undefinedness, Feature::Relations}, {}, dropGuards};
  return pass;
}

}  // namespace calque::passes
