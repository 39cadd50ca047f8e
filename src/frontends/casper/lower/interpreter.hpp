#pragma once

#include <map>
#include <set>
#include <span>

#include "frontends/casper/lower/context.hpp"
#include "frontends/casper/termination.hpp"
#include "frontends/casper/typing.hpp"

namespace calque::frontends::casper {

struct Named {
  std::string name;
  Value value;
  /// By its type, which is all that tells for an empty list.
  bool admitsVariables;
};

/// Runs a well-typed program on symbolic values. Functions are inlined and records taken apart,
/// while parameters and quantifiers stay. It unrolls only what has no other form.
class Interpreter {
 public:
  Interpreter(Sources& sources, const Modules& modules, const Typing& typing,
              const Recursions& recursions, ir::Model& model);

  Terms terms;
  Data data;
  Values values;
  Context context;
  /// The outermost chain of `let`s.
  std::vector<Named> outermost;

  /// `entries` is null without data.
  Goal run(const data::Object* entries);

 private:
  struct Place {
    Names names;
    /// For the variables that are made here.
    std::string hint = "hidden";
    bool inSearch = false;
    /// The calls that are being inlined.
    std::size_t depth = 0;

    Place with(const std::string& name, Value value) const;
    Place named(const std::string& name) const { return {names, name, inSearch, depth}; }
    /// For an operand that must be a formula or a number, even within a search.
    Place operand() const { return {names, hint, false, depth}; }
  };

  struct Module {
    Value value;
    /// Of its variables, until it is first imported.
    std::vector<ir::ExprId> labelling;
  };

  // expressions.cpp
  Value evaluate(const Tree& tree, const Place& place);
  Value dispatch(const Tree& tree, const Place& place);
  ir::ExprId scalar(const Tree& tree, const Place& place);
  Value name(const Tree& tree, const Place& place);
  Value let(const Tree& tree, const Place& place);
  Value declared(const std::string& name, const Value& value);
  Value variable(const Tree& tree, const Place& place);
  Value arithmetic(const Tree& tree, const Place& place);
  Value record(const Tree& tree, const Place& place);
  Value import(const Tree& tree);
  Int needed(ir::ExprId expr, const std::string& what);

  // formulas.cpp
  Value formula(const Tree& tree, const Place& place);
  ir::ExprId truthOf(const Tree& tree, const Place& place);
  ir::ExprId decided(ir::ExprId condition);
  Value comparison(const Tree& tree, const Place& place);
  Value junction(ir::Op op, std::size_t count, const std::function<Value(std::size_t)>& operand,
                 const Place& place, std::size_t first = 0);
  Value skipping(ir::Op op, ir::ExprId left, const Value& right, const Place& place);
  Value joined(ir::Op op, const std::vector<Value>& operands, const Place& place);
  Value implication(const Tree& tree, const Place& place);
  Value conditional(ir::ExprId condition, const std::function<Value(bool)>& branch);
  Value among(const Tree& tree, const Place& place);
  Value assignment(const Tree& tree, const Place& place);
  Value once(const Tree& tree, const Place& place);
  Value solve(const Value& operand);

  // lists.cpp
  Value list(const Tree& tree, const Place& place);
  Value range(const Tree& tree, const Place& place);
  Value index(const Tree& tree, const Place& place);
  Value iterate(const Tree& tree, const Place& place);
  Value body(const Tree& tree, const Value& element, const Place& place);
  Value swept(const Tree& tree, const Sweep& sweep, const Place& place);
  Value unrolled(const Tree& tree, const std::vector<Value>& items, const Place& place);
  std::vector<Value> itemsOf(const List& list);
  ir::ExprId product(const ir::Clause& clause, ir::ExprId factor);

  // builtins.cpp
  Value builtin(const Tree& tree, const Place& place);
  Value load(const Value& path, const std::string& name);
  ir::ExprId rectangles(const Value& boxes, ir::ExprId decomposition);

  // calls.cpp
  Value application(const Tree& tree, const Place& place);
  Value call(const Value& function, const std::vector<Value>& arguments, const Place& place);
  Value enter(const Closure& closure, const Value& self, const std::vector<Value>& arguments,
              const Place& place);
  Value named(const Closure& closure, const std::vector<Value>& arguments, const Value& result);
  Value unrolledCall(Activation& activation, const Value& self, const std::vector<Value>& arguments,
                     const Place& place);

  // recursion.cpp
  Value recursion(const Closure& closure, const std::vector<Value>& arguments, const Place& place);
  std::vector<ir::ExprId> chooseParameters(Activation& activation,
                                           const std::vector<Value>& arguments);
  Value symbolic(const std::shared_ptr<Activation>& activation, const std::vector<Value>& arguments,
                 const Place& place);
  Value trial(const std::shared_ptr<Activation>& activation, std::vector<Value> arguments,
              const Place& place);
  Value again(Activation& activation, const std::vector<Value>& arguments);
  ir::ExprId argumentFor(Activation& activation, std::size_t slot, const Value& argument);
  ir::ExprId fixedFunction(const Activation& activation, ir::ExprId definition,
                           std::vector<ir::ExprId> arguments);
  ir::ExprId fixedCall(ir::FunctionId function, std::vector<ir::ExprId> arguments);
  ir::ExprId strategy(Activation& activation, const std::vector<ir::ExprId>& first,
                      ir::ExprId goal);
  ir::ExprId guard(const Tree& tree, const std::vector<ir::ExprId>& sides, ir::ExprId holds);

  Sources& sources_;
  const Modules& modules_;
  const Typing& typing_;
  const Recursions& recursions_;
  std::map<std::string, Value> parameters_;
  std::map<const Tree*, Module> files_;
  /// The recursive functions that are being lowered, the innermost last.
  std::vector<Activation*> active_;

  std::size_t work_ = 0;
};

/// One call of a recursive function from outside.
struct Activation {
  Closure closure;
  const Recursion* recursion;
  /// Its calls are inlined one by one. Otherwise they are `Call`s of `function`, which is tried
  /// with wider types until they fit.
  bool unrolls = false;

  /// This and all later locals are its own.
  ir::DeclId firstLocal{};
  ir::FunctionId function{};
  /// For each parameter of `function`, its place among the arguments; any others are `captured`.
  std::vector<std::size_t> places;
  std::vector<ir::Decl> locals;
  std::vector<ir::DeclId> captured;
  ir::TypeId result = ir::boolType;
  bool isFixed = true;
  bool hasWidened = false;
  /// What the guards compare the counter with.
  std::vector<ir::ExprId> limits;

  std::map<std::vector<ir::ExprId>, Value> results;
};

}  // namespace calque::frontends::casper
