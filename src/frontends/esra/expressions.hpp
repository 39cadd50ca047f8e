#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "frontends/esra/syntax.hpp"
#include "frontends/esra/typing.hpp"
#include "frontends/syntax/scope.hpp"
#include "ir/builder.hpp"

namespace calque::frontends::esra {

/// Nothing marks an expression whose fault is already reported.
using Term = std::optional<ir::ExprId>;

/// What follows the colon of a `cst` or `var`.
struct Shape {
  ir::Domain domain;
  ir::TypeId type;
  std::string text;
};

/// Has neither a value nor a shape if its declaration is faulty.
struct Symbol {
  Span span;
  Term value;
  /// Of a `dom` that stands for a domain of subsets or relations.
  std::optional<Shape> alias;
};

/// Checks expressions and lowers them to the IR. The public functions report faults and carry on:
/// those that promise a type give a stand-in of that type. The private ones may throw `Error`.
class Expressions {
 public:
  Expressions(const Syntax& syntax, ir::Model& model, Typing& typing, Diagnostics& diagnostics)
      : syntax_(syntax), model_(model), typing_(typing), diagnostics_(diagnostics) {}

  syntax::Scope<Symbol>& scope() { return scope_; }
  /// Until this is called, mentioning a decision variable is an error.
  void endDeclarations() { variablesAllowed_ = true; }
  void report(const Error& error);

  ir::ExprId formula(const Tree& node);
  ir::ExprId integer(const Tree& node) { return ofType(node, ir::intType); }
  ir::ExprId ofType(const Tree& node, ir::TypeId type);
  /// An integer gives the set that holds only it.
  Term set(const Tree& node);
  /// As `set`, with `doing` such as `range over` for the error.
  Term finiteSet(const Tree& node, std::string_view doing);
  ir::ExprId multiplicity(const Tree& node);

 private:
  /// A name of a pattern, and the number of components that it takes.
  struct Slot {
    const Tree* name;
    std::size_t width;
  };
  struct Bindings {
    ir::Clauses clauses;
    bool valid = true;
  };
  using Block = syntax::Scope<Symbol>::Block;

  ir::Builder at(const Tree& node) const { return {model_, node.span}; }
  ir::TypeId typeOf(ir::ExprId expr) const { return model_[expr].type; }
  bool isSet(ir::ExprId expr) const { return model_.types.is(typeOf(expr), ir::TypeKind::Set); }
  /// Only `{}` is lowered to a literal set.
  bool isEmptyLiteral(ir::ExprId expr) const {
    return isSet(expr) && model_[expr].as<ir::Literal>() != nullptr;
  }
  ir::TypeId memberType(ir::ExprId set) const { return model_.types.element(typeOf(set)); }
  std::string describe(ir::ExprId expr) const { return typing_.describe(typeOf(expr)); }

  // terms.cpp
  Term term(const Tree& node);
  Term lower(const Tree& node);
  Term value(const Tree& node, std::string_view container);
  ir::ExprId standIn(const Tree& node, ir::TypeId type);
  Term converted(const Tree& node, ir::ExprId expr, ir::TypeId type);
  ir::ExprId expecting(const Tree& node, Term expr, ir::TypeId type);
  Term tuple(const Tree& node);
  Term arithmetic(const Tree& node);
  ir::ExprId range(const Tree& node);
  ir::ExprId rangeEnd(const Tree& node, Kind open);
  Term product(const Tree& node);
  Term setLiteral(const Tree& node);

  // identifiers.cpp
  Term identifier(const Tree& node);
  bool isDeclaredLater(const std::string& name) const;
  std::string whyUndeclared(const std::string& name) const;
  bool isUnknownName(const Tree& node) const;
  void refuseComment(const Tree& divisor) const;
  void refuseNewNames(const Tree& literal);

  // formulas.cpp
  ir::ExprId connective(const Tree& node);
  ir::ExprId reverseImplication(const Tree& node);
  Term comparison(const Tree& node);
  ir::ExprId comparisonWithInfinity(const Tree& node);
  ir::ExprId compare(const Tree& node, ir::ExprId left, ir::ExprId right);

  // applications.cpp
  using Nodes = std::vector<const Tree*>;
  Term application(const Tree& node);
  bool isClosure(const Tree& node) const;
  Term closure(const Tree& node, const Tree* target);
  std::pair<ir::ExprId, ir::ExprId> halves(const Tree& node,
                                           const std::vector<ir::ExprId>& values) const;
  std::optional<std::vector<ir::ExprId>> arguments(const Nodes& nodes);
  std::size_t widthOf(const std::vector<ir::ExprId>& values) const;
  void fit(const Tree& name, ir::ExprId relation, const Nodes& nodes,
           std::vector<ir::ExprId>& values);
  ir::ExprId tupleOf(const Tree& node, std::vector<ir::ExprId> values) const;

  // quantifiers.cpp
  Term quantified(const Tree& node);
  void noteEndOfScope(const Tree& node, std::size_t outerNames);
  Term count(const Tree& node);
  Bindings bind(const Tree& quantifier);
  void bindPatterns(const Nodes& patterns, const Tree& domain, Bindings& bindings);
  void bindComparison(const Tree& binder, Bindings& bindings);
  void bindInvalid(const Tree& pattern);
  ir::DeclId bindPattern(const Tree& pattern, ir::ExprId set);
  bool spread(const Tree& pattern, std::vector<ir::ExprId> factors, std::vector<Slot>& slots) const;

  const Syntax& syntax_;
  ir::Model& model_;
  Typing& typing_;
  Diagnostics& diagnostics_;
  syntax::Scope<Symbol> scope_;
  std::set<std::string> undeclared_;
  syntax::EndedScopes ended_;
  /// The operands that touch a `<=`, with the span of both.
  std::map<const Tree*, Span> besideReverseImplication_;
  bool variablesAllowed_ = false;
};

}  // namespace calque::frontends::esra
