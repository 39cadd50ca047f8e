#include "passes/rules/plan.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace calque::passes::rules {
namespace {

using ir::Op;

/// Guesses for what cannot be counted yet.
constexpr double rangeSize = 30;
constexpr double growingRelationSize = 1000;

template <class Part>
std::vector<const Part*> addressesOf(const std::vector<Part>& parts) {
  std::vector<const Part*> addresses;
  addresses.reserve(parts.size());
  for (const Part& part : parts) addresses.push_back(&part);
  return addresses;
}

class Planner {
 public:
  Planner(const Query& query, std::vector<bool> known, std::deque<Relation>& relations)
      : known_(std::move(known)),
        relations_(relations),
        present_(addressesOf(query.present)),
        absent_(addressesOf(query.absent)),
        tests_(addressesOf(query.tests)),
        totals_(addressesOf(query.totals)) {}

  Plan run(const Pattern* first) && {
    if (first != nullptr) scan(first, false);
    while (check() || bind() || join() || tally()) {
    }
    if (!absent_.empty() || !tests_.empty() || !totals_.empty()) {
      throw std::logic_error("a rule is unsafe");
    }
    return std::move(plan_);
  }

 private:
  bool isKnown(const Term& term) const {
    return term.isSlot() ? known_[term.slot()] : areKnown(term.operands);
  }

  bool areKnown(const std::vector<Term>& terms) const {
    return std::all_of(terms.begin(), terms.end(), [&](const Term& each) { return isKnown(each); });
  }

  template <class Part, class IsReady>
  static const Part* takeFirst(std::vector<const Part*>& parts, const IsReady& isReady) {
    const auto found = std::find_if(parts.begin(), parts.end(), isReady);
    if (found == parts.end()) return nullptr;
    const Part* part = *found;
    parts.erase(found);
    return part;
  }

  bool check() {
    const auto canRun = [&](const Test* each) {
      return isKnown(each->left) && isKnown(each->right);
    };
    if (const Test* test = takeFirst(tests_, canRun)) {
      plan_.emplace_back(Check{test});
      return true;
    }
    const Pattern* pattern =
        takeFirst(absent_, [&](const Pattern* each) { return areKnown(each->leaves); });
    if (pattern != nullptr) plan_.emplace_back(Exclude{pattern});
    return pattern != nullptr;
  }

  /// Solves `side = other` through additions and subtractions.
  std::optional<Bind> solved(const Term& side, Term other) const {
    if (!isKnown(other) || other.isRange()) return std::nullopt;
    if (side.isSlot()) return Bind{side.slot(), std::move(other)};
    if (side.kind != Term::Kind::Operation || (side.op != Op::Add && side.op != Op::Subtract)) {
      return std::nullopt;
    }
    const auto combined = [](Op op, const Term& left, const Term& right) {
      return Term{Term::Kind::Operation, 0, op, {left, right}};
    };
    const Term& left = side.operands[0];
    const Term& right = side.operands[1];
    if (isKnown(right)) {
      return solved(left, combined(side.op == Op::Add ? Op::Subtract : Op::Add, other, right));
    }
    return solved(right, side.op == Op::Add ? combined(Op::Subtract, other, left)
                                            : combined(Op::Subtract, left, other));
  }

  bool bind() {
    std::optional<Bind> step;
    takeFirst(tests_, [&](const Test* each) {
      if (each->op == Op::Equal) step = solved(each->left, each->right);
      if (each->op == Op::Equal && !step) step = solved(each->right, each->left);
      return step.has_value();
    });
    if (step) add(std::move(*step));
    return step.has_value();
  }

  void add(Bind step) {
    known_[step.slot] = true;
    plan_.emplace_back(std::move(step));
  }

  std::vector<std::size_t> knownColumns(const Pattern& pattern) const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < pattern.leaves.size(); ++column) {
      if (isKnown(pattern.leaves[column])) columns.push_back(column);
    }
    return columns;
  }

  double expectedMatches(const Pattern& pattern) const {
    const Relation& relation = relations_[indexOf(pattern.record)];
    const double size = relation.rows().size() + (relation.isComplete ? 0 : growingRelationSize);
    const auto width = static_cast<double>(pattern.leaves.size());
    const double open = width - static_cast<double>(knownColumns(pattern).size());
    return size == 0 ? 0 : std::pow(size, open / width);
  }

  static double expectedMembers(const Term& range) {
    const auto isConstant = [](const Term& end) { return end.kind == Term::Kind::Constant; };
    if (!std::all_of(range.operands.begin(), range.operands.end(), isConstant)) return rangeSize;
    return static_cast<double>(range.operands[1].number - range.operands[0].number + 1);
  }

  bool join() {
    const auto best =
        std::min_element(present_.begin(), present_.end(), [&](const Pattern* a, const Pattern* b) {
          return expectedMatches(*a) < expectedMatches(*b);
        });
    const Test* range = takeFirst(tests_, [&](const Test* each) {
      if (!each->left.isSlot() || !each->right.isRange() || !isKnown(each->right)) return false;
      return best == present_.end() || expectedMembers(each->right) < expectedMatches(**best);
    });
    if (range != nullptr) {
      add({range->left.slot(), range->right});
      return true;
    }
    if (best == present_.end()) return false;
    scan(*best, true);
    return true;
  }

  void scan(const Pattern* pattern, bool isIndexed) {
    std::erase(present_, pattern);
    Relation& relation = relations_[indexOf(pattern->record)];
    Scan step{pattern, isIndexed ? &relation.indexOn(knownColumns(*pattern)) : nullptr};
    for (const Term& leaf : pattern->leaves) {
      step.binds.push_back(!isKnown(leaf));
      if (leaf.isSlot()) known_[leaf.slot()] = true;
    }
    plan_.emplace_back(std::move(step));
  }

  bool tally() {
    const Total* total = takeFirst(totals_, [&](const Total* each) {
      const auto isSet = [&](std::size_t slot) { return known_[slot]; };
      return std::all_of(each->inputs.begin(), each->inputs.end(), isSet) &&
             (each->op == Op::Equal || isKnown(each->bound));
    });
    if (total == nullptr) return false;
    plan_.emplace_back(Tally{total, !isKnown(total->bound)});
    if (total->bound.isSlot()) known_[total->bound.slot()] = true;
    return true;
  }

  std::vector<bool> known_;
  std::deque<Relation>& relations_;
  Plan plan_;
  // The parts that have no step yet.
  std::vector<const Pattern*> present_;
  std::vector<const Pattern*> absent_;
  std::vector<const Test*> tests_;
  std::vector<const Total*> totals_;
};

}  // namespace

Plan planOf(const Query& query, std::vector<bool> known, const Pattern* first,
            std::deque<Relation>& relations) {
  return Planner(query, std::move(known), relations).run(first);
}

}  // namespace calque::passes::rules
