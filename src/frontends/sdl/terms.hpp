#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "ir/builder.hpp"

namespace calque::frontends::sdl {

using ir::DeclId;
using ir::ExprId;

/// What is known of a logic variable.
struct Variable {
  /// An alias and attributes. Empty for one that only runs through a range.
  std::vector<std::string> path;
  /// Belongs to a tuple or to an element of a guess.
  bool isInner = false;
  /// Its record stands in a `from` without `not`.
  bool isGiven = false;
  /// Where the statement first needs its value.
  std::optional<Span> use;
};

/// An equality solved for one variable.
struct Solved {
  ExprId value;
  /// Each must be 0, or a division on the way was inexact.
  std::vector<ExprId> remainders;
};

/// Makes and rewrites the terms of one statement.
class Terms {
 public:
  Terms(ir::Model& model, Span span) : model_(model), build_(model, span), span_(span) {}

  ir::Model& model() const { return model_; }
  const ir::Builder& build() const { return build_; }

  ExprId variable(Variable about, ir::TypeId type);
  Variable& operator[](DeclId id) { return variables_.at(id); }
  const Variable& operator[](DeclId id) const { return variables_.at(id); }
  const std::map<DeclId, Variable>& variables() const { return variables_; }
  /// The variable that `term` is.
  std::optional<DeclId> variableIn(ExprId term) const;

  /// Throws `Error` beyond 32 bits.
  ExprId integer(Int value, Span span) const;
  /// Works out an operation on literals.
  ExprId arithmetic(ir::Op op, std::vector<ExprId> operands) const;
  ExprId record(ir::RecordId id, std::vector<ExprId> arguments) const;
  /// The attributes of a record term.
  std::vector<ExprId> partsOf(ExprId term) const;

  ExprId replaced(ExprId term, ExprId old, ExprId replacement) const;
  /// Solves `side = other` for `unknown`, if that stands once in `side` and linearly.
  std::optional<Solved> solve(DeclId unknown, ExprId side, ExprId other) const;
  bool mentions(ExprId term, DeclId variable) const { return model_[term].mentions(variable); }
  /// Whether it has exactly one value under every binding.
  bool isTotal(ExprId term) const;

 private:
  ExprId as(ExprId term, ir::TypeId type) const;
  std::optional<ExprId> folded(ir::Op op, const std::vector<ExprId>& operands) const;

  ir::Model& model_;
  ir::Builder build_;
  Span span_;
  std::map<DeclId, Variable> variables_;
};

}  // namespace calque::frontends::sdl
