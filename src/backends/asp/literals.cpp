#include "backends/asp/literals.hpp"

#include <algorithm>

namespace calque::backends::asp {

using ir::Op;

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
  const std::vector<Term>& ends = comparison.right.operands;
  if (comparison.right.kind == Term::Kind::Interval) {
    const bool isEmpty = ends[0].isNumber() && ends[1].isNumber() && ends[0] > ends[1];
    return isEmpty ? std::optional(false) : std::nullopt;
  }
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

bool matches(const Atom& pattern, const Literal& claim) {
  const Atom* claimed = positiveAtom(claim);
  return claimed != nullptr && claimed->predicate == pattern.predicate &&
         std::equal(pattern.arguments.begin(), pattern.arguments.end(), claimed->arguments.begin(),
                    [](const Term& one, const Term& other) {
                      return one.kind == Term::Kind::Anonymous || one == other;
                    });
}

std::optional<bool> saysSome(Op op, Int limit) {
  for (const bool isSome : {true, false}) {
    const Op said = isSome ? op : ir::negated(op);
    if (limit == 0 ? said == Op::NotEqual || said == Op::Greater
                   : limit == 1 && said == Op::GreaterEqual)
      return isSome;
  }
  return std::nullopt;
}

bool denies(const Literal& denial, const Literal& claim) {
  const auto* denied = std::get_if<Atom>(&denial);
  return denied != nullptr && denied->negated && matches(*denied, claim);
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

}  // namespace calque::backends::asp
