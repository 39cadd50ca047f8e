#include "ir/unknowns/search.hpp"

#include <algorithm>

#include "ir/candidates.hpp"
#include "ir/unknowns/conjuncts.hpp"

namespace calque::ir {
namespace {

/// Counts the values tried within one outermost let, since nested lets multiply them.
class Trials {
 public:
  Trials() { ++tally().depth; }
  Trials(const Trials&) = delete;
  Trials& operator=(const Trials&) = delete;
  ~Trials() {
    if (--tally().depth == 0) tally().tried = 0;
  }

  static void add(Span span) {
    if (++tally().tried > mostCandidates) throw tooManyCandidates(span);
  }

 private:
  struct Tally {
    std::size_t depth = 0;
    std::size_t tried = 0;
  };

  static Tally& tally() {
    thread_local Tally ofThread;
    return ofThread;
  }
};

/// Gives the cells their values one by one. An equation settles a cell where it can, and a conjunct
/// that fails cuts the search short.
class CellSearch {
 public:
  CellSearch(const Model& model, Evaluator& evaluator, const Binder& bind, const Let& let)
      : model_(model),
        evaluator_(evaluator),
        locals_(evaluator, bind),
        let_(let),
        cell_(model[let.local]) {}

  /// Calls `visit` on all values that the let may allow, until it gives false.
  void run(const std::function<bool(const Value&)>& visit) {
    if (!readDeclaration()) return;
    bindVariable();
    conjuncts_ = conjunctsOf(model_, evaluator_, locals_, let_, values_);
    readers_.resize(values_.cells.size());
    for (Conjunct& conjunct : conjuncts_) {
      for (const std::size_t place : conjunct.cells) readers_[place].push_back(&conjunct);
    }
    for (std::size_t place = 0; place < values_.cells.size(); ++place) open_.insert(place);
    descend(visit);
  }

  /// A value was passed over because it makes the let false.
  bool hasRefuted() const { return hasRefuted_; }

 private:
  /// False if an index set is undefined.
  bool readDeclaration() {
    const std::vector<ExprId>& operands = model_[let_.value].as(Op::Unknown)->operands;
    if (operands.size() > 1) cell_.type = model_.types.element(cell_.type);
    const auto* literal = model_[operands[0]].as<Literal>();
    if (literal == nullptr || !literal->value.isAbsent()) {
      const bool isSet = model_.types.is(model_.types.innermost(cell_.type), TypeKind::Set);
      cell_.domain = isSet ? Domain(SubsetOf{operands[0], {}}) : ElementOf{operands[0]};
    }
    std::size_t count = 1;
    for (const ExprId set : std::span(operands).subspan(1)) {
      const Evaluator::Result indices = evaluator_.evaluate(set);
      if (!indices) return false;
      values_.indexSets.push_back(*indices);
      count *= indices->items().size();
      if (count > mostCandidates) throw tooManyCandidates(cell_.span);
    }
    values_.cells.resize(count);
    return true;
  }

  Value bindVariable() {
    Value value = values_.indexSets.empty() ? values_.cells.front() : Value::array(values_);
    locals_.set(let_.local, value);
    return value;
  }

  /// Gives whether to go on.
  bool descend(const std::function<bool(const Value&)>& visit) {
    if (open_.empty()) return visit(bindVariable());
    const auto [place, equation] = nextCell();
    const Values values = equation != nullptr ? solutionOf(*equation, place) : candidates();
    open_.erase(place);
    for (Conjunct* reader : readers_[place]) reader->cells.erase(place);
    bool goesOn = true;
    for (auto value = values.begin(); goesOn && value != values.end(); ++value) {
      if (equation == nullptr) Trials::add(cell_.span);
      values_.cells[place] = *value;
      if (open_.empty() || !isRefutedAt(place)) goesOn = descend(visit);
    }
    for (Conjunct* reader : readers_[place]) reader->cells.insert(place);
    open_.insert(place);
    return goesOn;
  }

  /// With the equation that settles it, if there is one.
  std::pair<std::size_t, const Conjunct*> nextCell() const {
    if (cell_.type != intType && cell_.type != boolType) return {*open_.begin(), nullptr};
    for (const std::size_t place : open_) {
      for (const Conjunct* each : readers_[place]) {
        if (each->cells.size() == 1 && each->valuesOfCells.contains(place)) return {place, each};
      }
    }
    return {*open_.begin(), nullptr};
  }

  const Values& candidates() {
    if (!candidates_) candidates_ = candidatesFor(model_, evaluator_, cell_);
    return *candidates_;
  }

  Values solutionOf(const Conjunct& equation, std::size_t place) {
    const Evaluator::Result value = valueIn(equation, equation.valuesOfCells.at(place));
    if (!value) return {};
    hasRefuted_ = true;
    const auto* domain = std::get_if<ElementOf>(&cell_.domain);
    if (domain != nullptr && evaluator_.contains(domain->set, *value) != true) return {};
    return {*value};
  }

  bool isRefutedAt(std::size_t place) {
    bindVariable();
    return std::any_of(readers_[place].begin(), readers_[place].end(), [&](const Conjunct* each) {
      if (!each->cells.empty()) return false;
      const Evaluator::Result truth = valueIn(*each, each->formula);
      hasRefuted_ = hasRefuted_ || (truth && !truth->asBool());
      return !truth || !truth->asBool();
    });
  }

  Evaluator::Result valueIn(const Conjunct& conjunct, ExprId part) {
    for (const Conjunct::Binding& each : conjunct.bindings) {
      const auto value = each.definition ? evaluator_.evaluate(*each.definition) : each.value;
      if (!value) return std::nullopt;
      locals_.set(each.local, value);
    }
    return evaluator_.evaluate(part);
  }

  const Model& model_;
  Evaluator& evaluator_;
  Rebinding locals_;
  const Let& let_;
  /// Declares one cell.
  Decl cell_;
  /// Without index sets, the one cell of a scalar.
  ArrayValue values_;
  std::set<std::size_t> open_;
  /// Each keeps only those of its cells that are open.
  std::vector<Conjunct> conjuncts_;
  std::vector<std::vector<Conjunct*>> readers_;
  std::optional<Values> candidates_;
  bool hasRefuted_ = false;
};

}  // namespace

Evaluator::Result overAllValues(const Model& model, Evaluator& evaluator, const Binder& bind,
                                const Let& let,
                                const std::function<Evaluator::Result(const Value&)>& bodyWith) {
  const bool isFormula = model[let.body].type == boolType;
  const Decl& local = model[let.local];
  const Trials trials;
  Evaluator::Result found;
  CellSearch search(model, evaluator, bind, let);
  search.run([&](const Value& value) {
    const Evaluator::Result result = bodyWith(value);
    if (!result) return true;
    if (found && found != result && !isFormula) {
      throw MissingValue(local.span, "the result depends on the choice of '" + local.name + "'");
    }
    found = result;
    return !isFormula || !result->asBool();
  });
  return !found && isFormula && search.hasRefuted() ? Value::boolean(false) : found;
}

}  // namespace calque::ir
