#pragma once

#include <map>
#include <vector>

#include "backends/asp/context.hpp"

namespace calque::backends::asp {

/// The place of an expression: what its binders stand for, and how they got there.
struct Scope {
  std::map<ir::DeclId, Term> variables;
  /// The generators and fixed conditions around it, outermost first.
  std::vector<Step> steps;
  /// How many of the quantifiers around it have become variables of the body.
  int witnesses = 0;
};

/// A formula, and the value that it must have.
struct Goal {
  ir::ExprId formula;
  bool truth = true;
  /// Another case of the same disjunction asks for its opposite.
  bool bothWays = false;
};

/// The body of a rule or the condition of an element, while it is being built.
struct Body {
  struct Disjunction {
    Scope scope;
    Goal goal;
  };

  Context* context;
  /// The condition of an element can hold no aggregate or conditional literal.
  bool isNested = false;
  std::vector<Literal> literals;
  /// Put off until the rest is known, when each becomes several bodies or a derived atom.
  std::vector<Disjunction> disjunctions;

  // What the body costs so far.
  Reads reads;
  int witnesses = 0;
  int decisions = 0;

  ir::Model& model() const { return context->model; }
  Term variable(std::string name) const { return context->symbols.variable(std::move(name)); }

  void add(Literal literal) { literals.push_back(std::move(literal)); }
  void compare(Term left, ir::Op op, Term right) {
    add(Comparison{op, std::move(left), std::move(right)});
  }
  /// An empty condition for an element that stands at `scope` in this body.
  Body nested(const Scope& scope) const {
    return {.context = context, .isNested = true, .witnesses = scope.witnesses};
  }
};

}  // namespace calque::backends::asp
