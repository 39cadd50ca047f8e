#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "support/checked.hpp"

namespace calque::backends::prolog {

/// An immutable piece of Prolog that is cheap to copy: a term, a goal or a clause.
class Term {
 public:
  enum class Kind : std::uint8_t {
    Variable,
    Integer,
    Atom,
    Compound,
    List,
    Braces,
    Tuple,  // `A-B-C`
    Infix,
    Prefix,
    Conjunction,
    Disjunction,
    IfThenElse,
    Loop,  // iterators, then the body of a `do`
    Rule,  // head, body
  };

  Term(Kind kind, std::string text, std::vector<Term> parts = {});

  Kind kind() const;
  /// The name, operator or digits, without quotes.
  const std::string& text() const;
  const std::vector<Term>& parts() const;

  bool is(Kind kind) const { return this->kind() == kind; }
  bool isSimple() const { return is(Kind::Variable) || is(Kind::Integer); }
  /// Whether both are the same variable, integer or atom.
  bool sameAs(const Term& other) const;

 private:
  struct Node;
  std::shared_ptr<const Node> node_;
};
using Terms = std::vector<Term>;

Term variable(std::string name);
Term integer(Int value);
Term atom(std::string name);
/// An atom if there are no arguments.
Term call(std::string name, Terms arguments);
Term list(Terms elements);
/// `A-B-C`, or the only component.
Term tuple(Terms components);
Term infix(Term left, std::string_view op, Term right);
Term prefix(std::string_view op, Term operand);
/// `operands`, of which there is at least one, joined by `op`.
Term chain(const Terms& operands, std::string_view op);
/// `term + amount`, as a person would write it.
Term plus(Term term, Int amount);

Term conjunction(const Terms& goals);
Term disjunction(Terms goals);
Term negation(Term goal);
Term ifThenElse(Term condition, Term then, Term otherwise);
Term doLoop(const Terms& iterators, Term body);
/// A clause, with `_` for each variable that occurs once.
Term rule(Term head, const Terms& body);

/// Calls `visit` on `term` and on everything in it, from left to right.
void forEachSubterm(const Term& term, const std::function<void(const Term&)>& visit);
/// The named variables, each once, in the order of their first occurrence.
Terms variablesOf(const Term& term);
/// `term` with `_` for each of `names` that occurs once.
Term withoutSingletons(const Term& term, const std::set<std::string>& names);
Term withPredicatesRenamed(const Term& term, const std::map<std::string, std::string>& names);

}  // namespace calque::backends::prolog
