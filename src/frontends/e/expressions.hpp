#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "frontends/e/syntax.hpp"
#include "frontends/syntax/scope.hpp"
#include "ir/builder.hpp"

namespace calque::frontends::e {

/// Checks expressions and lowers them to the IR. After a fault it reports and carries on: a
/// function that promises a type gives a stand-in of that type.
class Expressions {
 public:
  Expressions(ir::Model& model, Diagnostics& diagnostics)
      : model_(model), diagnostics_(diagnostics) {}

  ir::ExprId formula(const Tree& node) { return ofType(node, ir::boolType); }
  ir::ExprId range(const Tree& node);
  void declare(const Tree& name, ir::DeclId decl);
  void report(Span span, std::string message);

 private:
  /// Nothing marks an expression whose fault is already reported.
  using Term = std::optional<ir::ExprId>;

  ir::Builder at(const Tree& node) const { return {model_, node.span}; }
  std::string describe(ir::TypeId type) const;

  Term term(const Tree& node);
  ir::ExprId ofType(const Tree& node, ir::TypeId type);
  ir::ExprId operation(const Tree& node, ir::Op op, ir::TypeId operandType);
  Term identifier(const Tree& node);
  Term array(const Tree& node);
  Term lookup(const Tree& node);
  ir::ExprId quantified(const Tree& node, ir::Reduction reduction, ir::TypeId bodyType);
  std::vector<ir::ExprId> indexSetsOf(ir::ExprId expr) const;

  ir::Model& model_;
  Diagnostics& diagnostics_;
  syntax::Scope<ir::DeclId> scope_;
  std::set<std::string> undeclared_;
  syntax::EndedScopes ended_;
  std::size_t openRanges_ = 0;
};

}  // namespace calque::frontends::e
