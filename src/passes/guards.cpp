// Drops the fixed tests that the declarations, generators and conditions around them decide.
#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "passes/common/contents.hpp"
#include "passes/common/items.hpp"
#include "passes/common/likeness.hpp"
#include "passes/common/prover.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class Guards {
 public:
  explicit Guards(Model& model) : model_(model), prover_(model), likeness_(model) {
    forEachNode(model, rootsOf(model), [&](ExprId id) {
      bool holdsTest = isTest(model[id]);
      forEachChild(model[id].node,
                   [&](ExprId child) { holdsTest = holdsTest || tested_.contains(child); });
      if (holdsTest) tested_.insert(id);
    });
  }

  /// `id`, where `more` holds beside what the prover assumes.
  ExprId simplified(ExprId id, const Context& more = {}) {
    if (!tested_.contains(id)) return id;
    const Prover::Scope scope(prover_);
    prover_.assume(more);
    const std::pair key(id, prover_.context());
    if (const auto known = done_.find(key); known != done_.end()) return known->second;
    if (done_.size() > mostVisits) return id;
    const ExprId result = decided(rebuilt(id));
    return done_[key] = result;
  }

 private:
  /// A shared node is visited once for each context, and those may be exponentially many.
  static constexpr std::size_t mostVisits = 100'000;

  Simplifier at(ExprId id) const { return {model_, model_[id].span}; }

  static bool isTest(const Expr& expr) {
    const auto* node = expr.as<Operation>();
    if (node != nullptr && node->op == Op::If) return true;
    return expr.isFixed() && node != nullptr &&
           (isComparison(node->op) || node->op == Op::Member || node->op == Op::Clamp ||
            node->op == Op::Min || node->op == Op::Max);
  }

  /// What is assumed of a binder would then be taken for a fact about its namesake.
  bool bindsAgain(const Fold& fold) const {
    return std::ranges::any_of(fold.clauses, [&](const Clause& clause) {
      return clause.binder &&
             std::ranges::count(prover_.context(), clause.binder, &Clause::binder) > 0;
    });
  }

  /// The operation, if `id` is a formula that is false, and not evaluated, where a condition fails.
  const Operation* asGuard(ExprId id) const {
    const Operation* choice = model_[id].as(Op::If);
    return choice != nullptr && model_.is(choice->operands[2], false) ? choice : nullptr;
  }

  ExprId rebuilt(ExprId id) {
    const Expr& expr = model_[id];
    if (const auto* node = expr.as<Fold>()) return bindsAgain(*node) ? id : fold(id, *node);
    const Operation* implication = expr.as(Op::Implies);
    if (implication != nullptr && model_[implication->operands[0]].isFixed())
      return underPremise(id, *implication);
    Node node = expr.node;
    forEachChildIn(model_, node, {},
                   [&](ExprId& child, const Context& more) { child = simplified(child, more); });
    const bool isSame = node == expr.node;
    auto* operation = std::get_if<Operation>(&node);
    if (operation != nullptr && operation->op == Op::And) {
      const std::vector<ExprId> parts = merged(operation->operands);
      return isSame && parts == operation->operands ? id : at(id).all(parts);
    }
    if (isSame) return id;
    const bool isLogical =
        operation != nullptr &&
        (isConnective(operation->op) || operation->op == Op::If || operation->op == Op::BoolToInt);
    return isLogical ? at(id).apply(operation->op, std::move(operation->operands))
                     : at(id).typed(std::move(node), expr.type);
  }

  /// A premise guards nothing, so it must become a condition to be of use.
  ExprId underPremise(ExprId id, const Operation& implication) {
    const ExprId premise = simplified(implication.operands[0]);
    const ExprId alone = simplified(implication.operands[1]);
    const ExprId given = simplified(implication.operands[1], {Clause::filter(premise)});
    if (given != alone) return at(id).choice(premise, given, at(id).boolean(true));
    return std::vector{premise, alone} == implication.operands ? id
                                                               : at(id).implies(premise, alone);
  }

  ExprId fold(ExprId id, Fold node) {
    {
      const Prover::Scope scope(prover_);
      for (Clause& clause : node.clauses) {
        clause.expr = simplified(clause.expr);
        prover_.assume(clause);
      }
      node.body = simplified(node.body);
    }
    if (startsIdly(node)) node.clauses.erase(node.clauses.begin());
    return node == *model_[id].as<Fold>() ? id
                                          : at(id).reduce(node.reduction, node.clauses, node.body);
  }

  /// Whether a fixed quantifier starts with a generator that has members, which nothing reads.
  bool startsIdly(const Fold& node) {
    const Clause& first = node.clauses.front();
    const auto ignoresIt = [&](ExprId part) {
      return model_[part].isFixed() && !model_[part].mentions(*first.binder);
    };
    return isQuantifier(node.reduction) && ignoresIt(node.body) &&
           std::ranges::all_of(node.clauses, ignoresIt, &Clause::expr) &&
           prover_.isNotEmpty(first.expr);
  }

  /// Without the fixed conjuncts that earlier ones imply, and with one guard for neighbours that
  /// have the same.
  std::vector<ExprId> merged(const std::vector<ExprId>& conjuncts) {
    // Each assumption slows the later proofs.
    constexpr std::size_t mostAssumed = 16;
    const Prover::Scope scope(prover_);
    std::vector<ExprId> kept;
    std::set<Int> seen;
    for (const ExprId part : conjuncts) {
      if (model_[part].isFixed() && kept.size() < mostAssumed) {
        if (!seen.insert(likeness_.of(part)).second || prover_.proves(part)) continue;
        prover_.assume(Clause::filter(part));
      }
      const Operation* own = asGuard(part);
      const Operation* before = kept.empty() ? nullptr : asGuard(kept.back());
      if (own != nullptr && before != nullptr && own->operands[0] == before->operands[0]) {
        kept.back() = at(part).guarded(own->operands[0],
                                       at(part).all({before->operands[1], own->operands[1]}));
      } else {
        kept.push_back(part);
      }
    }
    return kept;
  }

  ExprId decided(ExprId id) {
    const Expr& expr = model_[id];
    if (!expr.isFixed() || expr.as<Literal>() != nullptr) return id;
    if (expr.type == boolType) {
      if (prover_.proves(id)) return at(id).boolean(true);
      return prover_.proves(at(id).negation(id)) ? at(id).boolean(false) : id;
    }
    const auto* node = expr.as<Operation>();
    if (node == nullptr || node->operands.size() != 2) return id;
    const ExprId a = node->operands[0];
    const ExprId b = node->operands[1];
    if (node->op == Op::Clamp) return prover_.isWithin(a, b) ? a : id;
    if (node->op != Op::Min && node->op != Op::Max) return id;
    if (prover_.atLeast(a, b)) return node->op == Op::Max ? a : b;
    if (prover_.atLeast(b, a)) return node->op == Op::Max ? b : a;
    return id;
  }

  Model& model_;
  Prover prover_;
  Likeness likeness_;
  /// The nodes that hold a test.
  std::unordered_set<ExprId> tested_;
  std::map<std::pair<ExprId, Context>, ExprId> done_;
};

void dropGuards(Model& model, const PassOptions& /*options*/) {
  Guards guards(model);
  replaceInProblem(
      model, [&](ExprId root, const Context& context) { return guards.simplified(root, context); });
}

}  // namespace

const Pass& guardsPass() {
  static const Pass pass{"guards", {Feature::Undefinedness, Feature::Relations}, {}, dropGuards};
  return pass;
}

}  // namespace calque::passes
