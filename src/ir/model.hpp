#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "ir/declaration.hpp"
#include "ir/expr.hpp"
#include "ir/rule.hpp"
#include "ir/type.hpp"

namespace calque::ir {

/// What an undefined value does to the formula around it.
enum class Semantics : std::uint8_t { Relational, Kleene, Strict };

struct Declaration {
  DeclId decl;
};

struct Constraint {
  ExprId condition;
};

/// The place of a function of the model among the items.
struct Definition {
  FunctionId function;
};

struct Item {
  std::variant<Declaration, Constraint, Rule, Verbatim, Definition> content;
  /// The source's comments, a line each, without their markers.
  std::vector<std::string> comments;
  /// One line for the reader of the output: how the source declared this, or why a pass added it.
  std::string description;
  /// Belongs with the item before it, as a multiplicity does with its relation.
  bool continues = false;
  /// For a target that keeps the source's layout: no blank line came before it, and the last of
  /// its comments ended its line.
  bool isAdjacent = false;
  bool endsInComment = false;
};

enum class Direction : std::uint8_t { Minimise, Maximise };

struct Objective {
  Direction direction = Direction::Minimise;
  ExprId cost;
  std::vector<std::string> comments;
  /// The cost in the source's terms, if it differs. It is read as `Model::output` is.
  std::optional<ExprId> reported;
  /// With a search tree: tries each cost from the least, where branch and bound would start again.
  bool triesUpwards = false;
};

/// How a name of the source is read from today's variables.
struct Shown {
  std::string name;
  ExprId value;
  /// A simpler form for a program that shows its solutions by itself, if `value` is beyond the
  /// core.
  std::optional<ExprId> printed;
  /// The variable that `Model::output` reads this from.
  std::optional<DeclId> variable;
};

/// A hint on the order of search. It changes no solution.
struct SearchPhase {
  enum class Variable : std::uint8_t {
    InOrder,
    SmallestDomain,
    MostConstrained,
    LeastBound,
    GreatestBound
  };
  enum class Choice : std::uint8_t { Ascending, Descending, Bisect };

  /// Free variables, each with all its cells.
  std::vector<DeclId> variables;
  Variable next = Variable::InOrder;
  Choice choice = Choice::Ascending;
};

/// How the source language writes values, for showing solutions.
struct Notation {
  std::string nameQuote = "'";
  /// Words that must be quoted to be names.
  std::vector<std::string> reservedWords;
};

class Model {
 public:
  Types types;
  Arena<EnumId, Enumeration> enumerations;
  Arena<UnionId, UnionType> unions;
  Arena<ExtensionId, Extension> extensions;
  Arena<RecordId, Record> records;
  Arena<FunctionId, Function> functions;

  /// In the source's order; a declaration comes before its uses.
  std::vector<Item> items;
  /// Lexicographic levels, the most important first.
  std::vector<Objective> objectives;
  /// Is reported in place of the objectives: a set of pairs of a level and the total paid there.
  std::optional<ExprId> costsByLevel;
  /// A goal that runs once the constraints are posted. It may restrict the solutions.
  std::optional<ExprId> search;
  /// Goes with `search`: the goal that then labels every free variable.
  std::optional<ExprId> labelling;
  std::vector<ExprId> solveAnnotations;
  std::vector<SearchPhase> phases;
  std::vector<Shown> view;
  /// If not empty, `view` shows an encoding, and these decode it. They are read as `output` is.
  std::vector<Shown> sourceView;
  /// Arrays of strings that show a solution in place of the view. They read the source's own
  /// declarations, so no pass rewrites them.
  std::vector<ExprId> output;
  Notation notation;
  /// Facts of the data that are no record's, for `Verbatim` items to read.
  std::vector<std::string> verbatimFacts;
  /// The comments that open and close the source.
  std::vector<std::string> leadingComments;
  std::vector<std::string> trailingComments;
  /// Before expansion: those on a search without an objective, and those on the output.
  std::vector<std::string> solveComments;
  std::vector<std::string> outputComments;

  Semantics semantics = Semantics::Relational;
  /// It may hold functions, lets, computed arrays, floats, strings and annotations.
  bool needsExpansion = false;
  /// No solution depends on an undefined value, so classical logic applies.
  bool safe = false;
  /// Every parameter has its value. A model without parameters has its data.
  bool hasData = false;
  /// A pass has used those values, so the model is right for no others.
  bool reliesOnData = false;
  /// The model itself asks for all its solutions.
  bool asksForAll = false;

  const Expr& operator[](ExprId id) const { return exprs_[id]; }
  const Decl& operator[](DeclId id) const { return decls_[id]; }
  Decl& operator[](DeclId id) { return decls_[id]; }
  const Type& operator[](TypeId id) const { return types[id]; }

  /// The one node with this content. `Builder` works out the type.
  ExprId add(Node node, TypeId type, Span span);
  /// Registers `decl` without making it an item.
  DeclId declare(Decl decl);

  /// The declarations among the items, in order.
  std::vector<DeclId> declarations() const;
  /// The type of `decl` or, if it has dimensions, of its cells.
  TypeId cellTypeOf(const Decl& decl) const {
    return decl.dimensions.empty() ? decl.type : types.element(decl.type);
  }
  /// The enumeration of which `decl` is the set of all members.
  const Enumeration* enumerationDeclaredBy(DeclId decl) const;
  /// `expr`, or the definition of the scalar constant that it names, repeatedly.
  ExprId unfolded(ExprId expr) const;
  /// The value of an integer literal.
  std::optional<Int> integerOf(ExprId expr) const;
  /// Whether `expr` is the Boolean literal `truth`.
  bool is(ExprId expr, bool truth) const;
  /// Whether the evaluator can compute `expr` as things stand.
  bool isKnown(ExprId expr) const;

  std::size_t exprCount() const { return exprs_.size(); }
  std::size_t declCount() const { return decls_.size(); }

 private:
  Arena<ExprId, Expr> exprs_;
  Arena<DeclId, Decl> decls_;
  std::map<std::pair<TypeId, Node>, ExprId> exprIds_;
};

}  // namespace calque::ir
