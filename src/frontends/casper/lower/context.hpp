#pragma once

#include <functional>

#include "frontends/casper/lower/values.hpp"

namespace calque::frontends::casper {

/// The quantifiers and conditions around the expression that is being lowered, and what evaluating
/// it does beside giving a value.
class Context {
 public:
  /// A reading that `local` names, or else a condition without which the value is undefined. The
  /// nearest formula takes it in, so no term needs to carry it.
  struct Step {
    std::optional<ir::DeclId> local;
    ir::ExprId expr;
  };

  struct Variable {
    ir::DeclId decl;
    /// It has a cell for each of their bindings.
    ir::Clauses clauses;
  };

  struct Mark {
    std::size_t clauses;
    std::size_t steps;
    std::size_t variables;
    std::size_t labelling;
    bool operator==(const Mark&) const = default;
  };

  Context(Terms& terms, Data& data, Values& values) : terms_(terms), data_(data), values_(values) {}

  ir::Clauses clauses;
  std::vector<Step> steps;
  /// In the order of their declarations.
  std::vector<Variable> variables;
  /// Goals that label the variables in the order of their creation.
  std::vector<ir::ExprId> labelling;

  Mark mark() const { return {clauses.size(), steps.size(), variables.size(), labelling.size()}; }
  void undo(const Mark& mark);

  /// Evaluates `body` for each binding of a generator, or where a filter holds.
  Value under(const ir::Clause& clause, const std::function<Value()>& body);
  void require(ir::ExprId condition);
  /// `value` as a name holds it: defined, and with the bounds and references read once.
  Value settled(const Value& value, const std::string& name);
  /// A formula, or anything else as it is, with the steps from `first` on in it.
  Value closed(std::size_t first, Value value, bool inSearch);
  /// A term with those steps in it.
  ir::ExprId closedTerm(std::size_t first, ir::ExprId term);

  ir::ExprId newVariable(const std::string& name, ir::TypeId type);
  /// The cell of a new table of the values of a fixed `call`, if the data decides them.
  std::optional<ir::ExprId> tabulated(ir::ExprId call);

  /// The variable of which `term` is each cell in turn under `loops`, and nothing else.
  std::optional<ir::DeclId> coveredBy(ir::ExprId term, const ir::Clauses& loops) const;

 private:
  /// The smallest array with a cell for each binding of some clauses.
  struct Box {
    std::vector<ir::Dimension> dimensions;
    std::vector<ir::ExprId> indices;
    /// The cells that stand for a binding, if not all do.
    std::optional<ir::ExprId> where;
  };

  bool covers(const Variable& variable, std::span<const ir::ExprId> indices,
              const ir::Clauses& loops) const;
  Box boxOf(const ir::Clauses& loops, const std::string& name);
  ir::ExprId outermost(ir::ExprId end, bool isHigh, ir::Clauses before, const std::string& name);
  bool followsFromData(const ir::Clauses& loops);
  ir::ExprId addTable(const std::string& name, const ir::Clauses& loops, ir::ExprId cell);
  Value inlined(std::size_t first, Value value);
  Value captured(const Value& value, const std::string& name, const Sweep* sweep);
  ir::ExprId captured(ir::ExprId term, const std::string& name, const Sweep* sweep);

  Terms& terms_;
  Data& data_;
  Values& values_;
};

}  // namespace calque::frontends::casper
