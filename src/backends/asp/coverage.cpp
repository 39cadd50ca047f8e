#include "backends/asp/coverage.hpp"

#include <algorithm>

#include "backends/asp/literals.hpp"

namespace calque::backends::asp {
namespace {

using Pattern = std::vector<std::string>;

bool isScaled(const Term& term) {
  const bool scales = term.kind == Term::Kind::Multiply &&
                      (term.operands[0].isNumber() || term.operands[1].isNumber());
  return scales || std::ranges::any_of(term.operands, isScaled);
}

Pattern patternOf(const Atom& atom) {
  Pattern pattern;
  Variables earlier;
  for (const Term& argument : atom.arguments) {
    // clingo unifies `p(X,X)` and `p(2*X)` with only some numbers.
    const bool isRestricted = isScaled(argument) || mentions(argument, earlier);
    pattern.push_back(argument.isNumber() ? std::to_string(argument.number)
                      : isRestricted      ? "?"
                                          : "");
    forEachVariable(argument, [&](const Term& variable) { earlier.insert(variable.number); });
  }
  return pattern;
}

bool matchesAny(const Pattern& use, const std::set<Pattern>& heads) {
  const auto agree = [](const std::string& one, const std::string& other) {
    return one.empty() || other.empty() || one == other;
  };
  return heads.contains(use) || std::any_of(heads.begin(), heads.end(), [&](const Pattern& head) {
           return std::equal(use.begin(), use.end(), head.begin(), head.end(), agree);
         });
}

}  // namespace

void Coverage::addRule(const Rule& rule) {
  if (rule.head) addLiteral(*rule.head, true);
  for (const Literal& literal : rule.body) addLiteral(literal, false);
}

void Coverage::addFact(const Predicate& predicate, std::vector<std::string> arguments) {
  std::set<Pattern>& derived = atomsOf(predicate).derived;
  if (derived.contains(Pattern(predicate.arity))) return;
  for (std::string& argument : arguments) {
    if (argument.find("..") != std::string::npos) argument.clear();
  }
  derived.insert(std::move(arguments));
}

void Coverage::addAll(const Predicate& predicate) {
  atomsOf(predicate).derived.emplace(predicate.arity);
}

void Coverage::addUse(const Atom& atom) { atomsOf(*atom.predicate).used.insert(patternOf(atom)); }

std::vector<const Predicate*> Coverage::uncovered() const {
  std::vector<const Predicate*> found;
  for (const auto& entry : byName_) {
    const Atoms& atoms = entry.second;
    const auto isCovered = [&](const Pattern& use) { return matchesAny(use, atoms.derived); };
    if (!std::all_of(atoms.used.begin(), atoms.used.end(), isCovered)) {
      found.push_back(atoms.predicate);
    }
  }
  return found;
}

Coverage::Atoms& Coverage::atomsOf(const Predicate& predicate) {
  return byName_.try_emplace(predicate.name, Atoms{&predicate}).first->second;
}

void Coverage::addLiteral(const Literal& literal, bool isDerived) {
  if (const auto* atom = std::get_if<Atom>(&literal)) {
    Atoms& atoms = atomsOf(*atom->predicate);
    (isDerived ? atoms.derived : atoms.used).insert(patternOf(*atom));
  } else if (const auto* aggregate = std::get_if<Aggregate>(&literal)) {
    for (const Rule& element : aggregate->elements) {
      if (element.head) addLiteral(*element.head, isDerived);
      for (const Literal& condition : element.body) addLiteral(condition, false);
    }
  }
}

}  // namespace calque::backends::asp
