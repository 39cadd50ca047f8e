#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "ir/ids.hpp"
#include "ir/value.hpp"
#include "support/source.hpp"

namespace calque::ir {

/// "Partial" marks an operator that has no value for some operands. "Spliced" means that a tuple
/// operand gives its components, so tuples stay flat.
enum class Op : std::uint8_t {
  Not,
  And,  // any number of operands, as has Or
  Or,
  Implies,
  Iff,
  If,  // condition, then, else. Only the branch taken counts.

  Equal,  // on two values of one type, as is NotEqual
  NotEqual,
  Less,  // on integers, or on names of one type
  LessEqual,
  Greater,
  GreaterEqual,

  Negate,
  Abs,
  Add,
  Subtract,
  Multiply,
  Min,
  Max,
  FloorDivide,     // partial, as are the next three
  FloorModulo,     // has the sign of the divisor
  TruncDivide,     // rounds toward zero
  TruncRemainder,  // has the sign of the dividend
  ExactRoot,       // partial: the square root of a perfect square
  FloorRoot,       // the square root rounded down; 0 for a negative operand
  BoolToInt,
  // To the type of the expression: a name to its position and back, an integer to a float, a value
  // to an option, an extended type to its base (partial) and back; a set or array member by member.
  Cast,

  Infimum,  // the open ends of a Range, and nothing else
  Supremum,
  Range,
  SetOf,  // one or more members
  Union,
  Product,  // of two or more sets, spliced
  Member,   // value, set
  Cardinality,
  UpToLevel,  // fixed level: the terms of a union type that are no deeper. Only as a domain.
  Hull,       // a fixed set that holds every possible member of a variable set of integers or names
  Image,      // relation, left side: the set of partners
  Apply,  // function, argument. Partial off the left side; an option if the function is partial.
  Path,   // relation, from, to: one or more steps lead from the one to the other

  TupleOf,  // spliced
  ArrayOf,  // one or more elements, indexed from 1; arrays as elements add a dimension
  Index,    // array, then indices. Partial. Fewer indices than dimensions give an array.

  IndexSet,  // array, then a literal: the number of the dimension, from 0
  Reshape,   // array, then index sets: the same cells in order. Partial if their number differs.
  Concat,    // two strings; or two arrays of one dimension, giving one indexed from 1

  // A domain is a set, or an absent literal if it restricts nothing. That of a set is a superset.
  Unknown,    // domain, then any index sets: a new variable each time it is evaluated
  Within,     // value, domain, then any index sets. Partial: the value, if it lies in them.
  Require,    // condition, value. Partial: the value, where the condition is true.
  Assert,     // fixed condition, message, value: the value, or an error if the condition fails
  IsDefined,  // whether the operand has a value
  Default,    // the first operand if it is defined and not absent, else the second
  Annotated,  // value, then annotations, which do not change it

  Occurs,   // whether an option has a value
  ValueOf,  // partial: the value of an option

  // These three make a partial operator safe. Where they replace a value, a definedness condition
  // elsewhere is false and nothing depends on the result: a target may choose another, or none.
  ValueOrAny,  // the value of an option, or any integer if it is absent
  Clamp,       // value, fixed set that is not empty: the value if it is a member, else a member
  NonZero,     // the operand, or 1 in place of 0

  // Search trees; see `ir/search.hpp`. And, Or, Forall and Exists on goals are sequence and choice.
  Post,       // a constraint as a goal
  Label,      // term, then a Range or ArrayOf: tries those values in order, or else all, ascending
  Once,       // the first success of a goal
  Complete,   // a goal that loses no solution, then the term that it bisects, if it does
  Recursive,  // a Call on locals, the goal that it stands for, then a set that holds the first
              // local
  Store,      // reference, value: survives backtracking
  // These four are fixed integers, but only once the search has got to them.
  CurrentMin,  // the solver's bounds of a term
  CurrentMax,
  NewReference,  // to a place that holds the operand at first
  Load,          // what a reference holds
};

enum class Reduction : std::uint8_t {
  Forall,
  Exists,
  Sum,      // a count is a sum of 1
  Minimum,  // partial, as is Maximum
  Maximum,
  Collect,  // the set of the values
  List,     // the array of the values, indexed from 1; absent where a variable filter fails
  AllDifferent,
};

struct Literal {
  Value value;
  auto operator<=>(const Literal&) const = default;
};

struct Ref {
  DeclId decl;
  auto operator<=>(const Ref&) const = default;
};

struct Operation {
  Op op;
  std::vector<ExprId> operands;
  auto operator<=>(const Operation&) const = default;
};

/// A generator, whose `binder` ranges over the set `expr`, or else a filter. Later clauses see
/// earlier binders. A binder ranges over the same set in every clause that binds it.
struct Clause {
  std::optional<DeclId> binder;
  ExprId expr;

  static Clause generator(DeclId binder, ExprId set) { return {binder, set}; }
  static Clause filter(ExprId condition) { return {std::nullopt, condition}; }
  auto operator<=>(const Clause&) const = default;
};
using Clauses = std::vector<Clause>;

/// Reduces the values of `body` under all bindings of `clauses`; the first clause is a generator.
struct Fold {
  Reduction reduction;
  Clauses clauses;
  ExprId body;
  auto operator<=>(const Fold&) const = default;
};

/// A component of a tuple or record, counted from 0.
struct Field {
  ExprId tuple;
  std::size_t index;
  auto operator<=>(const Field&) const = default;
};

/// By value: an undefined argument makes the call undefined.
struct Call {
  FunctionId function;
  std::vector<ExprId> arguments;
  auto operator<=>(const Call&) const = default;
};

/// `body` with `local` standing for `value`, where `condition` holds.
struct Let {
  DeclId local;
  ExprId value;
  ExprId condition;
  ExprId body;
  auto operator<=>(const Let&) const = default;
};

/// A term of the union or record type that the expression has.
struct Construct {
  std::size_t constructor;
  std::vector<ExprId> arguments;
  auto operator<=>(const Construct&) const = default;
};

/// One branch of a `case`: true unless `subject` was made by `constructor` and `body` fails on its
/// arguments. Several branches are a conjunction, and nested patterns are nested matches. With a
/// body that is no formula, it is used only where the subject was made by that constructor.
struct Match {
  ExprId subject;
  std::size_t constructor;
  std::vector<DeclId> arguments;
  ExprId body;
  auto operator<=>(const Match&) const = default;
};

using Node = std::variant<Literal, Ref, Operation, Fold, Field, Call, Let, Construct, Match>;

/// What must be known, beside its locals, to evaluate an expression.
enum class Stage : std::uint8_t {
  Constant,
  Data,
  Reflection,  // the shapes or bounds of variables, which only a pass can tell
  Decision,
};

struct Expr {
  Node node;
  TypeId type;
  /// Equal expressions are one node, which keeps the span of the first.
  Span span;
  Stage stage = Stage::Constant;
  /// The locals that occur in it and are bound outside it, ascending.
  std::vector<DeclId> freeLocals;

  /// Whether no decision variable is involved.
  bool isFixed() const { return stage != Stage::Decision; }
  /// Whether `local` is among its free locals.
  bool mentions(DeclId local) const {
    return std::binary_search(freeLocals.begin(), freeLocals.end(), local);
  }
  /// Whether it is an end that leaves a `Range` open.
  bool isOpenEnd() const { return as(Op::Infimum) != nullptr || as(Op::Supremum) != nullptr; }
  template <class Alternative>
  const Alternative* as() const {
    return std::get_if<Alternative>(&node);
  }
  /// The operation, if it is an `op`.
  const Operation* as(Op op) const {
    const auto* operation = as<Operation>();
    return operation != nullptr && operation->op == op ? operation : nullptr;
  }
  const Fold* as(Reduction reduction) const {
    const auto* fold = as<Fold>();
    return fold != nullptr && fold->reduction == reduction ? fold : nullptr;
  }
};

std::string_view nameOf(Op op);
std::string_view nameOf(Reduction reduction);

constexpr bool isComparison(Op op) { return op >= Op::Equal && op <= Op::GreaterEqual; }
constexpr bool isDivision(Op op) { return op >= Op::FloorDivide && op <= Op::TruncRemainder; }
constexpr bool isReading(Op op) { return op >= Op::CurrentMin && op <= Op::Load; }
/// The comparison that holds exactly when `comparison` does not, given defined operands.
Op negated(Op comparison);
/// The comparison that says the same with its operands exchanged.
Op mirrored(Op comparison);

}  // namespace calque::ir
