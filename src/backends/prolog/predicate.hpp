#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "backends/prolog/dialect.hpp"
#include "backends/prolog/extents.hpp"
#include "backends/prolog/naming.hpp"
#include "backends/prolog/shapes.hpp"
#include "backends/prolog/term.hpp"

namespace calque::backends::prolog {

/// Clauses that stand together under their comment.
struct Paragraph {
  std::vector<std::string> comments;
  Terms clauses;
  /// Clauses that are text already.
  std::string facts;
  /// The predicates that the data defines at this place, with their arities.
  std::vector<std::string> parameters;
};

/// What all predicates of a program share. The model is without its data.
struct Context {
  Context(const ir::Model& dataFree, const Dialect& target, const Library& library)
      : model(dataFree), dialect(target), naming(dataFree, library) {}

  const ir::Model& model;
  const Dialect& dialect;
  Naming naming;
  ir::Ranges ranges{model};
  Extents extents{model, ranges};
  Totality totality{model, ranges};
  /// The predicates for the source's functions that have yet to get their place in the program.
  std::vector<Paragraph> called;
  /// The name of each, by the name that it wanted and its text.
  std::map<std::pair<std::string, std::string>, std::string> namesOfDrafts;
};

/// The forms in which a clause may hold an expression.
enum class Form : std::uint8_t { Value, Row, Position, Size, Domain, Sum };

/// A list that a loop runs through, with the variable for its element.
struct Column {
  Term element;
  Term list;
};

/// Goals that run together, and the variables that they bind.
struct Scope {
  enum class Kind : std::uint8_t {
    Branch,  // of an if-then-else: its variables belong to the scope around it
    Closed,  // a clause, the body of a loop, or a goal whose bindings are undone
  };

  Kind kind = Kind::Closed;
  /// Of a loop over all of one set, which can take the cells of an array as they come.
  std::optional<ir::Clause> sweep;
  std::size_t roomForColumns = 0;
  std::vector<Column> columns;

  Terms goals;
  std::set<std::string> ownNames;
  std::set<std::string> innerNames;
  std::map<ir::DeclId, Term> binders;
  std::map<std::pair<Form, std::vector<ir::ExprId>>, Term> known;
  Scope* outer = nullptr;
};

/// Stands for the name of a called predicate until it is known to be new. No source can spell it.
inline constexpr const char* draftName = "?";

/// The arguments of a predicate. Inputs that are too many become one list.
Terms withOutputs(const Terms& inputs, const Terms& outputs);

/// One predicate of the program while it is written, with the helpers of its loops.
class Predicate {
 public:
  struct Options {
    /// The declaration that it computes, whose variable it may therefore bind.
    std::optional<ir::DeclId> defines;
    /// It runs after labelling, so that every expression is fixed.
    bool settled = false;
    /// It stands for a function of the source, and is written under `draftName`.
    bool isCalled = false;
  };

  /// `roots` are the expressions that it will hold.
  Predicate(Context& context, std::string name, const std::vector<ir::ExprId>& roots,
            Options options);
  Predicate(const Predicate&) = delete;
  Predicate& operator=(const Predicate&) = delete;

  Context& context() const { return context_; }
  const ir::Model& model() const { return context_.model; }
  const Dialect& dialect() const { return context_.dialect; }
  bool isGnu() const { return dialect().is(System::Gnu); }
  bool isFixed(ir::ExprId expr) const { return options_.settled || model()[expr].isFixed(); }
  /// Whether no value of `expr` is negative, so that GNU Prolog holds it as it is.
  bool isNatural(ir::ExprId expr) const { return context_.extents.of(expr).values.low >= 0; }
  /// Whether `expr` is nested too deeply to read, or is used again and too large to repeat.
  bool deservesVariable(ir::ExprId expr) const { return deserving_.contains(expr); }

  Scope& scope() { return *current_; }
  void add(Term goal) { current_->goals.push_back(std::move(goal)); }
  /// Adds the goal `name(arguments..., Result)` and gives that new variable.
  Term result(std::string name, Terms arguments, const std::string& resultName);
  Term fresh(const std::string& wanted);
  Term bind(ir::DeclId binder);
  /// The variable of a binder or declaration. A parameter is fetched at the top of the clause.
  Term reference(ir::DeclId decl);
  /// Makes `expr` a parameter of a called predicate.
  Term takeArgument(ir::ExprId expr, const std::string& wanted);
  /// The binders and decision variables that a called predicate reads beside its arguments.
  const std::vector<ir::DeclId>& namesOfCaller() const { return namesOfCaller_; }
  /// The argument of a predicate that has one, fetched at the top of the clause.
  Term fetch(const std::string& predicate, const std::string& wanted);

  /// A list of `elements`. A long one of integers is fetched from a fact of its own.
  Term listOf(Terms elements);

  /// Runs `write` within `inner`, and returns that scope with its goals.
  Scope within(Scope inner, const std::function<void()>& write);
  /// The goals that `write` adds, for one branch of an if-then-else.
  Term branch(const std::function<void()>& write);
  /// What `compute` gives, once for each `form` of `key`. It runs outside all the loops and
  /// branches that it does not depend on, if that is safe and `mayMove` allows it.
  Term remember(Form form, const std::vector<ir::ExprId>& key, const std::function<Term()>& compute,
                bool mayMove = true);

  /// Keeps a place for a helper, so that those of outer loops come first.
  std::size_t reserveHelper();
  /// Defines it, and gives the closure that `maplist` calls.
  Term defineHelper(std::size_t place, const std::string& suffix, const Terms& shared,
                    const Terms& elements, const Terms& body);

  /// The decision variables that it reads, in the order of their declaration.
  const std::set<ir::DeclId>& variablesRead() const { return variablesRead_; }
  /// The call with those variables, followed by `outputs`.
  Term head(const Terms& outputs) const;
  /// Its clause and its helpers, under `comments`.
  Paragraph finish(std::vector<std::string> comments, const Term& head) const;

 private:
  bool isTooLargeToRepeat(ir::ExprId expr) const;
  bool isAvailable(const std::string& name, const Scope& owner) const;
  Term freshIn(Scope& scope, const std::string& wanted);
  Term referenceFromCalled(ir::DeclId decl);

  Context& context_;
  std::string name_;
  Options options_;
  std::set<ir::ExprId> deserving_;
  Scope clause_;
  Scope* current_ = &clause_;
  std::set<ir::DeclId> variablesRead_;
  std::vector<ir::DeclId> namesOfCaller_;
  NamePool draftHelpers_;
  std::map<std::string, Term> fetched_;
  Terms fetches_;
  std::vector<std::optional<Term>> helpers_;
  std::string tables_;
};

}  // namespace calque::backends::prolog
