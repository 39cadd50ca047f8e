#include "backends/asp/tidy.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace calque::backends::asp {
namespace {

using ir::Op;

/// The identities of variables.
using Variables = std::set<Int>;

bool mentions(const Term& term, const Variables& variables) {
  bool found = false;
  forEachVariable(term,
                  [&](const Term& each) { found = found || variables.contains(each.number); });
  return found;
}

std::map<Int, int> occurrences(Rule& rule, Depth depth) {
  std::map<Int, int> counts;
  forEachTerm(rule, depth, [&](const Term& term) {
    forEachVariable(term, [&](const Term& variable) { ++counts[variable.number]; });
  });
  return counts;
}

/// Whether anything changed.
bool substitute(Term& term, const Term& variable, const Term& replacement) {
  if (term.isVariable() && term.number == variable.number) {
    term = replacement;
    return true;
  }
  bool changed = false;
  for (Term& operand : term.operands)
    changed = substitute(operand, variable, replacement) || changed;
  if (changed && term.kind != Term::Kind::Function) {
    term = arithmetic(term.kind, std::move(term.operands));
  }
  return changed;
}

std::optional<bool> truthOf(const Comparison& comparison) {
  const bool numbers = comparison.left.isNumber() && comparison.right.isNumber();
  if (!numbers && comparison.left != comparison.right) return std::nullopt;
  const auto order = comparison.left <=> comparison.right;
  switch (comparison.op) {
    case Op::Equal: return std::is_eq(order);
    case Op::NotEqual: return std::is_neq(order);
    case Op::Less: return std::is_lt(order);
    case Op::LessEqual: return std::is_lteq(order);
    case Op::Greater: return std::is_gt(order);
    default: return std::is_gteq(order);
  }
}

bool isGenerator(const Literal& literal) {
  const auto* comparison = std::get_if<Comparison>(&literal);
  return comparison != nullptr && comparison->right.kind == Term::Kind::Interval;
}

/// The term and the set, if `literal` says only that the one is a member of the other.
std::optional<std::pair<Term, ir::ExprId>> asMembership(const Literal& literal) {
  const auto* comparison = std::get_if<Comparison>(&literal);
  if (comparison != nullptr && comparison->lists) return {{comparison->left, *comparison->lists}};
  const Atom* atom = positiveAtom(literal);
  if (atom == nullptr || !atom->predicate->lists) return std::nullopt;
  return {{atom->arguments.front(), *atom->predicate->lists}};
}

bool impliesMembership(const Literal& literal, const Term& member, ir::ExprId set) {
  const Atom* atom = positiveAtom(literal);
  if (atom == nullptr) return false;
  const auto& known = atom->predicate->memberships;
  return std::any_of(known.begin(), known.end(), [&](const auto& membership) {
    return membership.second == set && atom->arguments[membership.first] == member;
  });
}

bool areSame(const Literal& one, const Literal& other) {
  if (one.index() != other.index()) return false;
  if (const auto* atom = std::get_if<Atom>(&one)) return *atom == std::get<Atom>(other);
  const auto* comparison = std::get_if<Comparison>(&one);
  return comparison != nullptr && *comparison == std::get<Comparison>(other);
}

Literal opposite(Literal literal) {
  if (auto* atom = std::get_if<Atom>(&literal)) atom->negated = !atom->negated;
  if (auto* comparison = std::get_if<Comparison>(&literal)) {
    comparison->op = ir::negated(comparison->op);
  }
  return literal;
}

bool hasAnonymous(const Atom& atom) {
  return std::any_of(atom.arguments.begin(), atom.arguments.end(),
                     [](const Term& term) { return term.kind == Term::Kind::Anonymous; });
}

/// Moves the reads of scalars out of an aggregate, where all its elements share one. A scalar that
/// is part of a tuple stays, because clingo frowns on global variables there.
void hoistScalars(Aggregate& aggregate, std::vector<Literal>& outside) {
  for (Rule& element : aggregate.elements) {
    std::erase_if(element.body, [&](const Literal& literal) {
      const Atom* atom = positiveAtom(literal);
      if (atom == nullptr || !atom->predicate->alwaysHolds) return false;
      const Term& value = atom->arguments.front();
      const auto usesValue = [&](const Term& term) { return mentions(term, {value.number}); };
      if (std::any_of(element.tuple.begin(), element.tuple.end(), usesValue)) return false;
      outside.push_back(literal);
      return true;
    });
  }
}

void hoistScalars(Rule& rule) {
  std::vector<Literal> body;
  for (Literal& literal : rule.body) {
    if (auto* aggregate = std::get_if<Aggregate>(&literal)) hoistScalars(*aggregate, body);
    body.push_back(std::move(literal));
  }
  auto* choice = rule.head ? std::get_if<Aggregate>(&*rule.head) : nullptr;
  if (choice != nullptr && choice->kind == Aggregate::Kind::Choice) hoistScalars(*choice, body);
  rule.body = std::move(body);
}

/// Tidies one rule, or one element whose rule binds the variables `outer`.
class Tidier {
 public:
  Tidier(Rule& rule, Variables outer) : rule_(rule), outer_(std::move(outer)) {}

  /// Whether the body can hold.
  bool run() {
    do {
      mergeReads();
    } while (unifyOne());
    testBoundGenerators();
    if (!decideComparisons() || !tidyElements()) return false;
    dropImpliedLiterals();
    hideSingletons();
    return true;
  }

 private:
  bool isOwn(const Term& term) const { return term.isVariable() && !outer_.contains(term.number); }

  /// `f(I,V), f(I,W)` becomes `f(I,V), V = W`.
  void mergeReads() {
    std::map<std::pair<const Predicate*, std::vector<Term>>, Term> values;
    for (Literal& literal : rule_.body) {
      const Atom* atom = positiveAtom(literal);
      if (atom == nullptr || !atom->predicate->valueName) continue;
      const std::vector<Term> indices(atom->arguments.begin(), atom->arguments.end() - 1);
      const Term value = atom->arguments.back();
      const auto [first, isNew] = values.try_emplace({atom->predicate, indices}, value);
      // An atom binds its variable from either side, but an equation with a sum does not.
      if (!isNew && value.operands.empty() && first->second.operands.empty()) {
        literal = Comparison{Op::Equal, first->second, value};
      }
    }
  }

  bool unifyOne() {
    for (auto literal = rule_.body.begin(); literal != rule_.body.end(); ++literal) {
      const auto* equation = std::get_if<Comparison>(&*literal);
      if (equation == nullptr || equation->op != Op::Equal) continue;
      Term kept = equation->left;
      Term gone = equation->right;
      if (!isOwn(gone) || (isOwn(kept) && gone.isBinder && !kept.isBinder)) std::swap(kept, gone);
      if (!isOwn(gone) || !kept.operands.empty()) continue;
      rule_.body.erase(literal);
      forEachTerm(rule_, Depth::All, [&](Term& term) { substitute(term, gone, kept); });
      return true;
    }
    return false;
  }

  /// `3 = 1..N` becomes `1 <= 3, 3 <= N`, unless another literal implies it.
  void testBoundGenerators() {
    std::vector<Literal> body;
    for (const Literal& literal : rule_.body) {
      const auto* generator = isGenerator(literal) ? &std::get<Comparison>(literal) : nullptr;
      if (generator == nullptr || isOwn(generator->left) || isImplied(literal)) {
        body.push_back(literal);
        continue;
      }
      body.emplace_back(Comparison{Op::LessEqual, generator->right.operands[0], generator->left});
      body.emplace_back(Comparison{Op::LessEqual, generator->left, generator->right.operands[1]});
    }
    rule_.body = std::move(body);
  }

  bool decideComparisons() {
    bool possible = true;
    std::erase_if(rule_.body, [&](const Literal& literal) {
      const auto* comparison = std::get_if<Comparison>(&literal);
      const std::optional<bool> truth = comparison != nullptr ? truthOf(*comparison) : std::nullopt;
      possible = possible && truth.value_or(true);
      return truth.has_value();
    });
    return possible;
  }

  bool isImplied(const Literal& literal) const {
    const auto membership = asMembership(literal);
    return membership && std::any_of(rule_.body.begin(), rule_.body.end(), [&](const auto& other) {
             return &other != &literal &&
                    impliesMembership(other, membership->first, membership->second);
           });
  }

  void dropImpliedLiterals() {
    std::vector<Literal>& body = rule_.body;
    for (auto literal = body.begin(); literal != body.end();) {
      const auto repeats = [&](const Literal& earlier) { return areSame(earlier, *literal); };
      const bool isNeeded = !isImplied(*literal) && std::none_of(body.begin(), literal, repeats);
      literal = isNeeded ? literal + 1 : body.erase(literal);
    }
  }

  /// Drops the read of a scalar that nothing uses, and writes `_` for any other unused argument.
  void hideSingletons() {
    const std::map<Int, int> counts = occurrences(rule_, Depth::All);
    for (Literal& literal : rule_.body) {
      if (positiveAtom(literal) == nullptr) continue;
      for (Term& argument : std::get<Atom>(literal).arguments) {
        if (isOwn(argument) && counts.at(argument.number) == 1) argument = {Term::Kind::Anonymous};
      }
    }
    std::erase_if(rule_.body, [](const Literal& literal) {
      const Atom* atom = positiveAtom(literal);
      return atom != nullptr && atom->predicate->alwaysHolds && hasAnonymous(*atom);
    });
  }

  bool tidyElements() {
    Variables globals;
    for (const auto& [variable, count] : occurrences(rule_, Depth::Outermost)) {
      globals.insert(variable);
    }
    for (Aggregate* aggregate : aggregatesOf(rule_)) {
      std::vector<Rule> elements;
      for (Rule& element : aggregate->elements) {
        Tidier inner(element, globals);
        if (!inner.run()) continue;
        if (aggregate->kind == Aggregate::Kind::Conditional && !element.head) inner.chooseHead();
        inner.localiseTuple();
        elements.push_back(std::move(element));
      }
      aggregate->elements = std::move(elements);
    }
    return resolveConditionals();
  }

  /// Replaces the conditional literals that have lost their condition.
  bool resolveConditionals() {
    std::vector<Literal> body;
    for (Literal& literal : rule_.body) {
      auto* aggregate = std::get_if<Aggregate>(&literal);
      const bool isConditional =
          aggregate != nullptr && aggregate->kind == Aggregate::Kind::Conditional;
      if (isConditional && aggregate->elements.empty()) continue;
      if (!isConditional || !aggregate->elements.front().body.empty()) {
        body.push_back(std::move(literal));
      } else if (std::optional<Literal>& head = aggregate->elements.front().head) {
        body.push_back(std::move(*head));
      } else {
        return false;
      }
    }
    rule_.body = std::move(body);
    return true;
  }

  /// `#false : d(I), not p(I)` becomes `p(I) : d(I)`.
  void chooseHead() {
    for (auto literal = rule_.body.end(); literal != rule_.body.begin();) {
      if (!canBeHead(*--literal)) continue;
      rule_.head = opposite(std::move(*literal));
      rule_.body.erase(literal);
      return;
    }
  }

  bool canBeHead(Literal& literal) const {
    const auto* atom = std::get_if<Atom>(&literal);
    if (atom != nullptr && atom->negated) return !hasAnonymous(*atom);
    if (isGenerator(literal)) return false;
    Variables unbound;
    forEachTerm(literal, Depth::All, [&](const Term& term) {
      forEachVariable(term, [&](const Term& each) {
        if (isOwn(each)) unbound.insert(each.number);
      });
    });
    for (const Literal& other : rule_.body) {
      if (&other != &literal) eraseBoundBy(other, unbound);
    }
    return unbound.empty();
  }

  static void eraseBoundBy(const Literal& literal, Variables& unbound) {
    if (const Atom* atom = positiveAtom(literal)) {
      for (const Term& argument : atom->arguments) {
        if (argument.isVariable()) unbound.erase(argument.number);
      }
    } else if (isGenerator(literal)) {
      const auto& generator = std::get<Comparison>(literal);
      if (!mentions(generator.right, unbound)) unbound.erase(generator.left.number);
    }
  }

  /// clingo frowns on a global variable in a tuple, so `I*V : ...` becomes `W : ..., W = I*V`.
  void localiseTuple() {
    Int identity = 0;  // The other variables count upwards.
    for (Term& term : rule_.tuple) {
      if (!mentions(term, outer_)) continue;
      const Term local{Term::Kind::Variable, --identity, "W"};
      rule_.body.emplace_back(Comparison{Op::Equal, local, term});
      term = local;
    }
  }

  Rule& rule_;
  Variables outer_;
};

}  // namespace

std::optional<Rule> tidied(Rule rule) {
  hoistScalars(rule);
  if (!Tidier(rule, {}).run()) return std::nullopt;
  return rule;
}

}  // namespace calque::backends::asp
