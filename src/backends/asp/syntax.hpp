#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ir/expr.hpp"

// The part of clingo's language that the back end writes.

namespace calque::backends::asp {

/// clingo's integers have 32 bits and wrap without a message.
inline constexpr Int largestInteger = std::numeric_limits<std::int32_t>::max();

struct Term {
  enum class Kind : std::uint8_t {
    Number,
    Variable,
    Anonymous,
    Function,  // a constant, if it has no operands
    Abs,
    Negate,
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    Interval,
  };

  Kind kind = Kind::Number;
  /// The value of a number, or the identity of a variable.
  Int number = 0;
  /// The name of a function, or the one that a variable would like.
  std::string name;
  std::vector<Term> operands;
  /// The source named this variable, so it has the first claim to its name.
  bool isBinder = false;

  bool isNumber() const { return kind == Kind::Number; }
  bool isVariable() const { return kind == Kind::Variable; }
  std::strong_ordering operator<=>(const Term& other) const;
  bool operator==(const Term& other) const { return std::is_eq(*this <=> other); }
};

Term number(Int value);
Term function(std::string name, std::vector<Term> operands = {});
/// Works out what it can: `2+1` is `3`, and `1*X` is `X`.
Term arithmetic(Term::Kind kind, std::vector<Term> operands);
Term interval(Term low, Term high);
Term operator-(Term operand);
Term operator+(Term left, Term right);
Term operator-(Term left, Term right);
Term operator*(Term left, Term right);
Term operator/(Term left, Term right);
Term operator%(Term left, Term right);

struct Predicate {
  std::string name;
  std::size_t arity = 0;
  /// If the other arguments determine the last: what to call a variable that stands there.
  std::optional<std::string> valueName;
  /// It has exactly one atom, which is a fact.
  bool alwaysHolds = false;
  /// The set whose members it lists.
  std::optional<ir::ExprId> lists;
  /// Places of arguments, each with a set that the argument is a member of.
  std::vector<std::pair<std::size_t, ir::ExprId>> memberships;
};

struct Atom {
  const Predicate* predicate = nullptr;
  std::vector<Term> arguments;
  bool negated = false;

  /// With one more argument.
  Atom with(Term last) const;
  Atom withSign(bool truth) const { return {predicate, arguments, !truth}; }
  bool operator==(const Atom&) const = default;
};

struct Comparison {
  ir::Op op = ir::Op::Equal;
  Term left;
  Term right;
  /// The set that `left` ranges over, if this is `left = Low..High`.
  std::optional<ir::ExprId> lists;

  bool operator==(const Comparison&) const = default;
};

/// An aggregate stands to the left of `op`.
struct Bound {
  ir::Op op;
  Term term;
};

struct Rule;

/// Whatever has elements with variables of their own.
struct Aggregate {
  enum class Kind : std::uint8_t {
    Count,
    Sum,
    Min,
    Max,
    Choice,
    Minimize,
    Maximize,
    Conditional,  // of one element, which reads as a rule; without a head, its body never holds
  };

  Kind kind = Kind::Count;
  std::vector<Rule> elements;
  /// At most two.
  std::vector<Bound> bounds;
  bool negated = false;
};

using Literal = std::variant<Atom, Comparison, Aggregate>;

/// A statement, or an element of an aggregate. A statement with a `tuple` shows it, and one with
/// only a body forbids that.
struct Rule {
  std::vector<Term> tuple;
  std::optional<Literal> head;
  std::vector<Literal> body;
  /// Makes it a weak constraint, whose tuple starts with the cost and the level.
  bool isWeak = false;
};

/// The literal, if it is an atom without `not`.
const Atom* positiveAtom(const Literal& literal);

/// Whether a traversal enters the elements of aggregates.
enum class Depth : std::uint8_t { Outermost, All };

void forEachTerm(Literal& literal, Depth depth, const std::function<void(Term&)>& visit);
void forEachTerm(Rule& rule, Depth depth, const std::function<void(Term&)>& visit);
void forEachVariable(const Term& term, const std::function<void(const Term&)>& visit);
/// The aggregates in the head and body of `rule`.
std::vector<Aggregate*> aggregatesOf(Rule& rule);

}  // namespace calque::backends::asp
