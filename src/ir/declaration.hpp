#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ir/expr.hpp"
#include "ir/type.hpp"

namespace calque::ir {

enum class Role : std::uint8_t {
  Parameter,  // gets its value from the data
  Constant,   // has a fixed definition, or a value that the model itself gives
  Variable,   // is chosen by the solver, or follows from a definition that is not fixed
  Local,      // is bound by a clause, an array index, a let, a match or a function
};

/// Any value of the type.
struct Unrestricted {};

/// One member of a fixed set.
struct ElementOf {
  ExprId set;
};

/// A subset of a fixed set, whose size is a member of `sizes`.
struct SubsetOf {
  ExprId universe;
  ExprId sizes;
};

enum class Mapping : std::uint8_t { Relation, PartialFunction, TotalFunction };

/// A set of flat tuples, each a member of `left` followed by a member of `right`.
struct RelationOf {
  ExprId left;
  ExprId right;
  /// The numbers of partners that a member of each side may have.
  ExprId partnersOfLeft;
  ExprId partnersOfRight;
  /// What `partnersOfLeft` implies. Only a function may be the operand of `Apply`.
  Mapping mapping = Mapping::Relation;
};

using Domain = std::variant<Unrestricted, ElementOf, SubsetOf, RelationOf>;

/// One dimension of an array: a fixed set of integers or names, which may have gaps or be empty.
struct Dimension {
  DeclId binder;
  ExprId set;
};

struct Decl {
  /// As the source spells it; a back end makes it legal and unique.
  std::string name;
  Span span;
  Role role = Role::Local;
  TypeId type = intType;
  /// Makes it an array. No set depends on the binder of another dimension.
  std::vector<Dimension> dimensions;
  /// A fixed condition on the indices. A cell where it fails is padding: false if it is a Boolean,
  /// else without a value that anything depends on.
  std::optional<ExprId> where;
  /// Of each cell, if it is an array. It does not depend on the indices.
  Domain domain;
  /// Of each cell, in terms of the indices, if it is an array.
  std::optional<ExprId> definition;
  /// The definition is Boolean, refers to itself without negation, and means its least fixpoint.
  bool recursive = false;
  /// Of a parameter once data is bound, and of a constant without a definition.
  std::optional<Value> value;
  /// An undefined domain leaves the variable without a value; otherwise it is an error.
  bool domainMayBeUndefined = false;
  /// Made by the translation. The user's data never names such a parameter.
  bool introduced = false;
  /// A free variable that is no part of a solution's identity: assignments that differ only in
  /// such variables are one solution. The view does not read it.
  bool existential = false;
  /// `Model::declare` raises it to what the role and the definition need.
  Stage stage = Stage::Constant;

  std::vector<ExprId> annotations;

  /// A variable that the solver must choose.
  bool isFree() const { return role == Role::Variable && !definition; }
};

/// A name that the model mentions, although the data declares it.
struct MentionedMember {
  std::string spelling;
  /// The introduced parameter that stands for it.
  DeclId parameter;
};

/// A run of the members of an enumeration: `constructor(x)` for each `x` of the set `arguments`, or
/// else the one member `constructor`. Without a name, the members are anonymous.
struct MemberRun {
  std::string constructor;
  std::optional<ExprId> arguments;
};

struct Enumeration {
  /// The set of all members: a parameter if the data lists them, else a constant. Its value is
  /// `1..members.size()`.
  DeclId all;
  /// Strings, or integers that merely label the members.
  std::vector<Value> members;
  std::vector<MentionedMember> mentioned;
  /// If not empty, `members` follows from these when the data is bound.
  std::vector<MemberRun> runs;
};

struct Constructor {
  std::string name;
  /// Locals that give the type and domain of each argument.
  std::vector<DeclId> arguments;
};

struct UnionType {
  std::string name;
  std::vector<Constructor> constructors;
};

/// Its values are ordered `below`, then those of `base`, then `above`. A constant among them is
/// the string of its name.
struct Extension {
  std::string name;
  std::vector<std::string> below;
  TypeId base = intType;
  std::optional<ExprId> baseSet;
  std::vector<std::string> above;
};

/// An operation that the evaluator computes by itself; see `ir/intrinsics.hpp`.
enum class Intrinsic : std::uint8_t;

struct Function {
  std::string name;
  Span span;
  /// Locals; one that takes variables has the stage `Decision`. Their domains and dimensions say
  /// what the arguments must lie in, and a dimension over all integers takes any index set.
  std::vector<DeclId> parameters;
  TypeId result = boolType;
  /// The latest stage of what the body reads beside the parameters.
  Stage stage = Stage::Constant;
  /// None for an intrinsic, an annotation, and a constraint that only a target can define.
  std::optional<ExprId> body;
  std::optional<Intrinsic> intrinsic;
  /// The result is fixed even if the arguments are not, as the length of an array is.
  bool hasFixedResult = false;
  /// The constraints of its lets only define their variables, so they may be imposed at the root.
  bool isTotal = false;
  /// Part of the standard library, which a target may have too.
  bool isStandard = false;
  /// The standard file that declares it, if it is not always visible.
  std::string header;
  /// Those of its `Definition`, once that is inlined.
  std::vector<std::string> comments;
  std::vector<ExprId> annotations;
};

}  // namespace calque::ir
