// Rules under the stable-model semantics. Their terms are expressions made of literals, locals as
// logic variables, `Construct`, integer arithmetic, and `Cast`, which changes no value. An instance
// in which arithmetic is undefined is dropped.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "ir/expr.hpp"

namespace calque::ir {

class Model;

struct Attribute {
  std::string name;
  TypeId type;
  /// An ECMAScript expression that a string put here must match in full.
  std::optional<std::string> pattern;
};

/// Both a type and a relation. A value of it is a tuple of its id and its attributes. Ids ascend
/// by arity and then by predicate, so values compare as the terms of ASP do.
struct Record {
  std::string name;
  /// Its spelling in facts.
  std::string predicate;
  std::vector<Attribute> attributes;
  /// The set variable that holds its true values.
  DeclId relation;
  /// The set of values that the data makes true.
  Value facts = Value::set({});
};

/// Says that the record value `term` is true. It binds the variables that stand in it outside
/// arithmetic. If it is negated it binds none, and those still unbound stand for any value.
struct Atom {
  ExprId term;
  bool negated = false;
};

/// With `Equal`, an unbound variable on the left is bound, and a `Range` on the right stands for
/// each of its members.
struct Comparison {
  Op op;
  ExprId left;
  ExprId right;
};

struct Premise;
/// A conjunction, in an order in which every variable is bound before it is read.
using Body = std::vector<Premise>;

/// Stands for `terms` under each binding of its own variables for which `body` holds.
struct Element {
  std::vector<ExprId> terms;
  Body body;
};

enum class Aggregation : std::uint8_t { Count, Sum, Min, Max };

/// Compares a function of the set of all its elements' tuples with `bound`. With `Equal` it binds
/// the unbound variables of `bound`. An empty minimum or maximum is beyond every value.
struct Aggregate {
  Aggregation function;
  std::vector<Element> elements;
  Op op;
  ExprId bound;
};

struct Premise {
  std::variant<Atom, Comparison, Aggregate> content;
};

struct Derivation {
  ExprId term;
};

/// Each element has one term, which may be derived. The bounds count the distinct true ones.
struct Choice {
  std::vector<Element> elements;
  std::optional<ExprId> atLeast;
  std::optional<ExprId> atMost;
};

struct Denial {};

/// Is paid once for each distinct cost, level and `identity`. Higher levels are minimised first.
struct Penalty {
  ExprId cost;
  ExprId level;
  std::vector<ExprId> identity;
};

struct Rule {
  std::variant<Derivation, Choice, Denial, Penalty> head;
  Body body;
  Span span;
};

/// Text in the language of ASP, which may read and derive records.
struct Verbatim {
  std::string text;
  Span span;
};

/// The integers of rules have 32 bits.
constexpr bool fitsRules(Int value) { return value >= INT32_MIN && value <= INT32_MAX; }
/// The message for an integer that does not fit.
std::string beyondRules(Int value);
/// Arithmetic on integers that fit, where an operator of one operand ignores `right`.
std::optional<Int> calculate(Op op, Int left, Int right);

using TermVisitor = std::function<void(ExprId)>;

/// Calls `visit` on each whole term, as often as it is written.
void forEachTerm(const Premise& premise, const TermVisitor& visit);
void forEachTerm(const Rule& rule, const TermVisitor& visit);
void replaceTerms(Rule& rule, const std::function<ExprId(ExprId)>& replace);

/// Calls `visit` on each atom of `body`, those in aggregates included.
void forEachAtom(const Body& body, const std::function<void(const Atom&)>& visit);

/// The same for the body of `rule` and the conditions of its choice.
void forEachAtom(const Rule& rule, const std::function<void(const Atom&)>& visit);

/// The terms that `rule` may derive.
std::vector<ExprId> headsOf(const Rule& rule);

ExprId withoutCasts(const Model& model, ExprId term);
/// Adds the variables that `premise` binds.
void noteBound(const Model& model, const Premise& premise, std::set<DeclId>& bound);

/// The terms of `rule` that read a variable before it is bound.
std::vector<ExprId> unsafeTermsOf(const Model& model, const Rule& rule);

std::string dump(const Model& model, const Rule& rule);

}  // namespace calque::ir
