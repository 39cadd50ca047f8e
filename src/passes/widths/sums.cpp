#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "ir/substitute.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/context.hpp"
#include "passes/common/items.hpp"
#include "passes/common/prover.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/widths/steps.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// How often each cell may be written out.
constexpr int mostCopies = 4;

/// The number of variable terms that `term` adds up; a fold counts as many.
int summandCount(const Model& model, ExprId term) {
  const Expr& expr = model[term];
  if (expr.isFixed()) return 0;
  if (expr.as(Reduction::Sum) != nullptr) return 3;
  const auto* node = expr.as<Operation>();
  if (node == nullptr) return 1;
  const bool scales = node->op == Op::Multiply &&
                      (model[node->operands[0]].isFixed() || model[node->operands[1]].isFixed());
  if (!scales && node->op != Op::Add && node->op != Op::Subtract && node->op != Op::Negate &&
      node->op != Op::If) {
    return 1;
  }
  int count = 0;
  for (const ExprId operand : node->operands) count += summandCount(model, operand);
  return count;
}

class SumSubstitution {
 public:
  explicit SumSubstitution(Model& model) : model_(model), measures_(model) {}

  void run() {
    replaceInProblem(model_, [&](ExprId root, const Context& context) {
      countUses(root, context);
      return root;
    });
    for (const DeclId id : model_.declarations()) {
      const Decl& decl = model_[id];
      if (decl.role == Role::Variable && decl.definition && isWorthIt(id, *decl.definition))
        substituted_.insert(id);
    }
    for (Item& item : model_.items) {
      if (auto* constraint = std::get_if<Constraint>(&item.content))
        constraint->condition = withoutDefinitions(constraint->condition, {});
    }
    if (!substituted_.empty()) writeOut();
  }

 private:
  void countUses(ExprId expr, const Context& context) {
    if (model_[expr].isFixed()) return;
    const std::optional<DeclId> decl = declarationAt(model_, expr);
    if (!decl) {
      return forEachChildIn(model_, model_[expr].node, context,
                            [&](ExprId child, const Context& inner) { countUses(child, inner); });
    }
    int copies = copiesIn(context, model_[*decl]);
    for (const ExprId index : indicesOf(model_, expr)) {
      countUses(index, context);
      if (!model_[index].isFixed()) copies = mostCopies + 1;
    }
    copies_[*decl] = std::min(copies_[*decl] + copies, mostCopies + 1);
  }

  /// How often one use in `context` reads each cell of `decl`.
  int copiesIn(const Context& context, const Decl& decl) {
    const std::optional<Int> uses = measures_.bindingsOf(context);
    const std::optional<Int> cells = measures_.bindingsOf(cellClauses(decl));
    if (uses && cells)
      return static_cast<int>(std::clamp<Int>(*uses / std::max<Int>(*cells, 1), 1, mostCopies + 1));
    const auto generators = std::count_if(context.begin(), context.end(),
                                          [](const Clause& clause) { return clause.binder; });
    return generators <= std::ssize(decl.dimensions) ? 1 : mostCopies + 1;
  }

  bool isWorthIt(DeclId id, ExprId value) {
    const int summands = summandCount(model_, value);
    return model_[value].type == intType && copies_[id] <= mostCopies &&
           (summands > 2 ||
            (summands > 0 && (measures_.needsDigits(id) || measures_.isCostly(value))));
  }

  /// Whether `value` is an entry of a table, which has far fewer values than `id` could take.
  bool isLookUp(DeclId id, ExprId value) {
    const std::optional<DeclId> table = declarationAt(model_, value);
    return table && model_[*table].role != Role::Variable && !model_[value].isFixed() &&
           model_[value].type == intType &&
           2 * measures_.valuesOf(value) < measures_.boundsOf(id).size();
  }

  /// Whether `expr` reads `variable`, or a hidden variable although that one is shown, if need be
  /// through definitions. Then it cannot define `variable`.
  bool reads(ExprId expr, DeclId variable, std::set<DeclId>& visited) const {
    return anyNode(model_, expr, [&](const Expr& each) {
      const auto* ref = each.as<Ref>();
      if (ref == nullptr || each.isFixed() || !visited.insert(ref->decl).second) return false;
      const std::optional<ExprId> definition = model_[ref->decl].definition;
      const bool hides = model_[ref->decl].existential && !model_[variable].existential;
      return ref->decl == variable || hides ||
             (definition && reads(*definition, variable, visited));
    });
  }

  /// Makes `value` the definition of the array of `cell`, if `clauses` run through just its cells.
  /// Gives what is left to impose.
  std::optional<ExprId> define(ExprId cell, ExprId value, const Clauses& clauses) {
    const std::optional<DeclId> id = declarationAt(model_, cell);
    if (!id || !model_[*id].isFree() || model_[*id].where) return std::nullopt;
    Decl& decl = model_[*id];
    const std::vector<ExprId> indices = indicesOf(model_, cell);
    const Simplifier build(model_, model_[cell].span);
    Replacements own;
    for (std::size_t i = 0; i < indices.size(); ++i) {
      const auto clause = std::find_if(clauses.begin(), clauses.end(), [&](const Clause& each) {
        return each.binder && build.ref(*each.binder) == indices[i] &&
               isSameSet(model_, each.expr, decl.dimensions[i].set);
      });
      if (clause != clauses.end()) own[*clause->binder] = build.ref(decl.dimensions[i].binder);
    }
    std::set<DeclId> visited;
    const bool isSum = isWorthIt(*id, value);
    if (own.size() != indices.size() || own.size() != clauses.size() ||
        (!isSum && !isLookUp(*id, value)) || reads(value, *id, visited)) {
      return std::nullopt;
    }
    const ExprId domain = std::get<ElementOf>(std::exchange(decl.domain, {})).set;
    decl.definition = substitute(model_, value, own);
    decl.existential = false;
    if (isSum) substituted_.insert(*id);
    Prover prover(model_);
    prover.assume(clauses);
    return prover.isWithin(value, domain) ? build.boolean(true) : build.member(value, domain);
  }

  /// Takes the equations that define a variable out of `condition`, which holds under `clauses`.
  ExprId withoutDefinitions(ExprId condition, const Clauses& clauses) {
    const Expr& expr = model_[condition];
    const Simplifier build(model_, expr.span);
    if (const Operation* equation = expr.as(Op::Equal)) {
      const ExprId left = equation->operands[0];
      const ExprId right = equation->operands[1];
      if (const std::optional<ExprId> rest = define(left, right, clauses)) return *rest;
      return define(right, left, clauses).value_or(condition);
    }
    if (const Fold* each = expr.as(Reduction::Forall)) {
      const ExprId body = withoutDefinitions(each->body, joined(clauses, each->clauses));
      return body == each->body ? condition : build.reduce(Reduction::Forall, each->clauses, body);
    }
    const Operation* both = expr.as(Op::And);
    if (both == nullptr) return condition;
    std::vector<ExprId> operands = both->operands;
    for (ExprId& operand : operands) operand = withoutDefinitions(operand, clauses);
    return operands == both->operands ? condition : build.all(operands);
  }

  /// The declarations stay, for the view.
  void writeOut() {
    Rewriter rewriter(model_, [&](ExprId id, Rewriter& self) -> std::optional<ExprId> {
      const std::optional<DeclId> decl = declarationAt(model_, id);
      if (!decl || !substituted_.contains(*decl)) return std::nullopt;
      return atIndices(model_, self(*model_[*decl].definition), *decl, indicesOf(model_, id));
    });
    rewriter.runOnProblem();
  }

  Model& model_;
  Measures measures_;
  std::map<DeclId, int> copies_;
  std::set<DeclId> substituted_;
};

}  // namespace

void substituteSums(Model& model) { SumSubstitution(model).run(); }

}  // namespace calque::passes
