#include "backends/asp/tidy.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "backends/asp/literals.hpp"

namespace calque::backends::asp {
namespace {

using ir::Op;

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

/// `job(_)` for `#count { X : job(X) } > 0`, and `not job(_)` for its opposite.
std::optional<Atom> asAtom(const Aggregate& count) {
  if (count.kind != Aggregate::Kind::Count || count.negated || count.elements.size() != 1 ||
      count.bounds.size() != 1 || !count.bounds.front().term.isNumber())
    return std::nullopt;
  const Rule& element = count.elements.front();
  const Atom* atom = element.body.size() == 1 ? positiveAtom(element.body.front()) : nullptr;
  if (atom == nullptr || atom->arguments.size() != 1 || atom->arguments != element.tuple ||
      !element.tuple.front().isVariable())
    return std::nullopt;
  const Bound& bound = count.bounds.front();
  const std::optional<bool> isSome = saysSome(bound.op, bound.term.number);
  if (!isSome) return std::nullopt;
  return Atom{atom->predicate, {{Term::Kind::Anonymous}}, !*isSome};
}

/// Also turns `1 > N` into `N < 1`.
void rephrase(Literal& literal) {
  if (const auto* aggregate = std::get_if<Aggregate>(&literal)) {
    if (std::optional<Atom> atom = asAtom(*aggregate)) literal = std::move(*atom);
  } else if (auto* comparison = std::get_if<Comparison>(&literal);
             comparison != nullptr && comparison->left.isNumber() && !isGenerator(literal)) {
    std::swap(comparison->left, comparison->right);
    comparison->op = ir::mirrored(comparison->op);
  }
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
    if (!decideComparisons() || isContradictory() || !tidyElements()) return false;
    compareAggregatesDirectly();
    for (Literal& literal : rule_.body) rephrase(literal);
    dropImpliedLiterals();
    hideSingletons();
    dropWeakerAtoms();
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
      if (generator == nullptr || isOwn(generator->left) ||
          implierOf(literal) != rule_.body.end()) {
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

  bool isContradictory() const {
    const std::vector<Literal>& body = rule_.body;
    return std::find_first_of(body.begin(), body.end(), body.begin(), body.end(), denies) !=
           body.end();
  }

  /// The first atom that makes the membership `literal` superfluous, or the end of the body.
  std::vector<Literal>::iterator implierOf(const Literal& literal) {
    const auto membership = asMembership(literal);
    if (!membership) return rule_.body.end();
    return std::find_if(rule_.body.begin(), rule_.body.end(), [&](const Literal& other) {
      return &other != &literal && impliesMembership(other, membership->first, membership->second);
    });
  }

  /// An atom takes the place of the membership that it implies, so binders come before their uses.
  void dropImpliedLiterals() {
    std::vector<Literal>& body = rule_.body;
    for (auto literal = body.begin(); literal != body.end();) {
      const auto repeats = [&](const Literal& earlier) { return areSame(earlier, *literal); };
      const auto implier = implierOf(*literal);
      if (implier != body.end() && implier > literal) {
        *literal = std::move(*implier);
        body.erase(implier);
      } else if (implier != body.end() || std::any_of(body.begin(), literal, repeats)) {
        literal = body.erase(literal);
      } else {
        ++literal;
      }
    }
  }

  /// `N = #count {...}, N > 0` becomes `#count {...} > 0`.
  void compareAggregatesDirectly() {
    std::vector<Literal>& body = rule_.body;
    for (std::size_t i = 0; i + 1 < body.size(); ++i) {
      auto* aggregate = std::get_if<Aggregate>(&body[i]);
      const auto* test = std::get_if<Comparison>(&body[i + 1]);
      if (aggregate == nullptr || test == nullptr || aggregate->bounds.size() != 1 ||
          isGenerator(body[i + 1]))
        continue;
      Bound& bound = aggregate->bounds.front();
      const bool isLeft = test->left == bound.term;
      if (bound.op != Op::Equal || !isOwn(bound.term) || (!isLeft && test->right != bound.term) ||
          occurrences(rule_, Depth::All).at(bound.term.number) != 2)
        continue;
      bound = isLeft ? Bound{test->op, test->right} : Bound{ir::mirrored(test->op), test->left};
      body.erase(body.begin() + static_cast<std::ptrdiff_t>(i) + 1);
    }
  }

  /// `job(_)` says nothing beside `job(J)`.
  void dropWeakerAtoms() {
    std::vector<Literal>& body = rule_.body;
    for (auto literal = body.begin(); literal != body.end();) {
      const Atom* weaker = positiveAtom(*literal);
      const auto isInstance = [&](const Literal& other) {
        return &other != &*literal && matches(*weaker, other);
      };
      const bool isImplied = weaker != nullptr && hasAnonymous(*weaker) &&
                             std::any_of(body.begin(), body.end(), isInstance);
      literal = isImplied ? body.erase(literal) : literal + 1;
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
    std::erase_if(rule_.body, [&](const Literal& literal) {
      if (!isGenerator(literal)) return false;
      const auto& generator = std::get<Comparison>(literal);
      const std::vector<Term>& ends = generator.right.operands;
      return isOwn(generator.left) && counts.at(generator.left.number) == 1 && ends[0].isNumber() &&
             ends[1].isNumber() && ends[0] <= ends[1];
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
