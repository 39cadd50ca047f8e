#include "ir/unknowns/conjuncts.hpp"

#include <algorithm>

#include "ir/traverse.hpp"

namespace calque::ir {
namespace {

class ConjunctFinder {
 public:
  ConjunctFinder(const Model& model, Evaluator& evaluator, Rebinding& locals, DeclId variable,
                 const ArrayValue& blank)
      : model_(model), evaluator_(evaluator), locals_(locals), variable_(variable), blank_(blank) {}

  std::vector<Conjunct> take() { return std::move(found_); }

  void addScope(const Let& let) {
    add(let.condition);
    const Expr& body = model_[let.body];
    if (body.type == boolType || body.as<Let>() != nullptr) add(let.body);
  }

 private:
  struct Reads {
    std::set<std::size_t> cells;
    /// The locals that stand for an expression over the variable.
    std::set<DeclId> definitions;
    /// It reads a later variable, or may.
    bool isOpaque = false;

    bool isEmpty() const { return cells.empty() && definitions.empty() && !isOpaque; }
  };

  void add(ExprId formula) {
    const Expr& expr = model_[formula];
    if (const auto* let = expr.as<Let>()) return addLet(*let);
    if (const Operation* all = expr.as(Op::And)) {
      for (const ExprId part : all->operands) add(part);
    } else if (const Fold* each = expr.as(Reduction::Forall); each != nullptr && isKnown(*each)) {
      addInstances(*each);
    } else if (const std::optional<ExprId> part = decidedPart(expr)) {
      add(*part);
    } else if (!model_.is(formula, true)) {
      addWhole(formula);
    }
  }

  void addLet(const Let& let) {
    const bool isFree = model_[let.value].as(Op::Unknown) != nullptr;
    if (isFree || !readsOf(let.value).isEmpty()) {
      open_[let.local] = isFree ? std::nullopt : std::optional(let.value);
      bindings_.push_back({let.local, {}, let.value});
    } else if (const Evaluator::Result value = evaluator_.evaluate(let.value)) {
      locals_.set(let.local, value);
      bindings_.push_back({let.local, *value});
    } else {
      return;
    }
    addScope(let);
    bindings_.pop_back();
    open_.erase(let.local);
  }

  void addInstances(const Fold& each) {
    evaluator_.forEachBinding(each.clauses, [&](bool filtersDefined) {
      if (!filtersDefined) return;
      const std::size_t outer = bindings_.size();
      for (const Clause& clause : each.clauses) {
        if (clause.binder)
          bindings_.push_back({*clause.binder, *evaluator_.valueOf(*clause.binder)});
      }
      add(each.body);
      bindings_.resize(outer);
    });
  }

  /// The part that a conditional comes to, if its condition is known.
  std::optional<ExprId> decidedPart(const Expr& expr) {
    const auto* node = expr.as<Operation>();
    if (node == nullptr) return std::nullopt;
    if (node->op == Op::Annotated) return node->operands[0];
    if (node->op != Op::If && node->op != Op::Implies) return std::nullopt;
    if (!readsOf(node->operands[0]).isEmpty()) return std::nullopt;
    const Evaluator::Result condition = evaluator_.evaluate(node->operands[0]);
    if (!condition || (node->op == Op::Implies && !condition->asBool())) return std::nullopt;
    return node->operands[condition->asBool() ? 1 : 2];
  }

  void addWhole(ExprId formula) {
    Reads reads = readsOf(formula);
    if (reads.isOpaque) return;
    Conjunct conjunct{formula, bindings_, std::move(reads.cells)};
    std::erase_if(conjunct.bindings, [&](const Conjunct::Binding& each) {
      return each.definition && !reads.definitions.contains(each.local);
    });
    const auto* node = model_[formula].as<Operation>();
    const bool isEquation = node != nullptr && (node->op == Op::Equal || node->op == Op::Iff);
    for (std::size_t side = 0; isEquation && side < 2; ++side) {
      const std::optional<std::size_t> cell = cellAt(model_[node->operands[side]]);
      const ExprId other = node->operands[1 - side];
      if (cell && !readsOf(other).cells.contains(*cell)) conjunct.valuesOfCells[*cell] = other;
    }
    found_.push_back(std::move(conjunct));
  }

  bool isVariable(const Expr& expr) const {
    return expr.as<Ref>() != nullptr && expr.as<Ref>()->decl == variable_;
  }

  bool isKnown(const Fold& fold) {
    return std::all_of(fold.clauses.begin(), fold.clauses.end(), [&](const Clause& clause) {
      Reads reads;
      note(clause.expr, false, reads);
      return reads.isEmpty();
    });
  }

  std::optional<std::size_t> cellAt(const Expr& expr) {
    if (blank_.indexSets.empty())
      return isVariable(expr) ? std::optional<std::size_t>(0) : std::nullopt;
    const Operation* index = expr.as(Op::Index);
    if (index == nullptr || !isVariable(model_[index->operands[0]])) return std::nullopt;
    std::vector<Value> indices;
    for (const ExprId each : std::span(index->operands).subspan(1)) {
      const auto value = readsOf(each).isEmpty() ? evaluator_.evaluate(each) : std::nullopt;
      if (!value) return std::nullopt;
      indices.push_back(*value);
    }
    return indices.size() == blank_.indexSets.size() ? blank_.offset(indices) : std::nullopt;
  }

  Reads readsOf(ExprId expr) {
    Reads reads;
    note(expr, true, reads);
    return reads;
  }

  /// `isBound` says that the other locals of `id` have their values.
  void note(ExprId id, bool isBound, Reads& reads) {
    const Expr& expr = model_[id];
    const auto isOpen = [&](DeclId local) { return local == variable_ || open_.contains(local); };
    if (std::none_of(expr.freeLocals.begin(), expr.freeLocals.end(), isOpen)) return;
    if (const Operation* shape = expr.as(Op::IndexSet)) {
      if (isVariable(model_[shape->operands[0]])) return;
    }
    const auto* fold = expr.as<Fold>();
    if (const std::optional<std::size_t> cell = isBound ? cellAt(expr) : std::nullopt) {
      reads.cells.insert(*cell);
    } else if (isVariable(expr)) {
      for (std::size_t place = 0; place < blank_.cells.size(); ++place) reads.cells.insert(place);
    } else if (const auto* ref = expr.as<Ref>()) {
      const std::optional<ExprId> definition = open_.at(ref->decl);
      reads.isOpaque = reads.isOpaque || !definition;
      if (definition && reads.definitions.insert(ref->decl).second) note(*definition, true, reads);
    } else if (fold != nullptr && isBound && isKnown(*fold)) {
      evaluator_.forEachBinding(fold->clauses, [&](bool) { note(fold->body, true, reads); });
    } else {
      forEachChild(
          expr.node, [&](ExprId child) { note(child, isBound, reads); },
          [&](DeclId) { isBound = false; });
    }
  }

  const Model& model_;
  Evaluator& evaluator_;
  Rebinding& locals_;
  DeclId variable_;
  const ArrayValue& blank_;
  std::vector<Conjunct::Binding> bindings_;
  /// The locals in scope whose values are not known, with their definitions.
  std::map<DeclId, std::optional<ExprId>> open_;
  std::vector<Conjunct> found_;
};

}  // namespace

std::vector<Conjunct> conjunctsOf(const Model& model, Evaluator& evaluator, Rebinding& locals,
                                  const Let& let, const ArrayValue& blank) {
  ConjunctFinder finder(model, evaluator, locals, let.local, blank);
  finder.addScope(let);
  return finder.take();
}

}  // namespace calque::ir
