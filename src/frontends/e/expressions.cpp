#include "frontends/e/expressions.hpp"

#include <fmt/core.h>

#include "frontends/e/advice.hpp"
#include "support/text.hpp"

namespace calque::frontends::e {

using ir::ExprId;
using ir::Op;
using ir::TypeId;

void Expressions::report(Span span, std::string message) {
  syntax::report({span, std::move(message)}, diagnostics_);
}

void Expressions::declare(const Tree& name, ir::DeclId decl) {
  if (const ir::DeclId* earlier = scope_.find(name.text)) {
    syntax::reportRedeclaration(name.text, name.span, model_[*earlier].span, diagnostics_);
  }
  scope_.declare(name.text, decl);
}

std::string Expressions::describe(TypeId type) const {
  const std::string cell = model_.types.innermost(type) == ir::boolType ? "bool" : "int";
  if (!model_.types.is(type, ir::TypeKind::Array)) return (cell == "int" ? "an " : "a ") + cell;
  const std::size_t rank = model_[type].detail;
  return rank == 1 ? "an array of " + cell
                   : fmt::format("a {}-dimensional array of {}", rank, cell);
}

Expressions::Term Expressions::term(const Tree& node) {
  if (syntax::isFull(diagnostics_)) return std::nullopt;
  switch (node.kind) {
    case Kind::Integer: return at(node).integer(node.number);
    case Kind::Identifier: return identifier(node);
    case Kind::True:
    case Kind::False: return at(node).boolean(node.kind == Kind::True);
    case Kind::Arithmetic:
    case Kind::Comparison: return operation(node, node.op, ir::intType);
    case Kind::Connective: return operation(node, node.op, ir::boolType);
    case Kind::BoolToInt: return operation(node, Op::BoolToInt, ir::boolType);
    case Kind::Array: return array(node);
    case Kind::Lookup: return lookup(node);
    case Kind::Range: return range(node);
    case Kind::Forall: return quantified(node, ir::Reduction::Forall, ir::boolType);
    case Kind::Exists: return quantified(node, ir::Reduction::Exists, ir::boolType);
    case Kind::Sum: return quantified(node, ir::Reduction::Sum, ir::intType);
  }
  return std::nullopt;
}

ExprId Expressions::ofType(const Tree& node, TypeId type) {
  if (const Term expr = term(node)) {
    const TypeId found = model_[*expr].type;
    if (found == type) return *expr;
    const std::string subject =
        node.kind == Kind::Identifier ? "but '" + node.text + "' is" : "found";
    const bool convertible = found == ir::boolType && type == ir::intType;
    report(
        node.span,
        fmt::format("expected {}, {} {}{}", describe(type), subject, describe(found),
                    convertible ? "; boolToInt(...) converts it, and '<->' compares bools" : ""));
  }
  return at(node).ref(at(node).local("invalid", type));
}

ExprId Expressions::operation(const Tree& node, Op op, TypeId operandType) {
  std::vector<ExprId> operands;
  operands.reserve(node.children.size());
  for (const Tree& child : node.children) operands.push_back(ofType(child, operandType));
  return at(node).operation(op, std::move(operands));
}

ExprId Expressions::range(const Tree& node) {
  ++openRanges_;
  const ExprId set = operation(node, Op::Range, ir::intType);
  --openRanges_;
  return set;
}

Expressions::Term Expressions::identifier(const Tree& node) {
  const ir::DeclId* decl = scope_.find(node.text);
  if (decl == nullptr) {
    if (undeclared_.insert(node.text).second &&
        !ended_.report(node.text, node.span, diagnostics_)) {
      const std::string advice = syntax::adviceOn(foreignWords(), node.text);
      report(node.span,
             fmt::format("'{}' is not declared{}{}", node.text,
                         openRanges_ > 0 ? " before this range" : "",
                         advice.empty() ? didYouMean(node.text, scope_.names()) : advice));
    }
    return std::nullopt;
  }
  if (openRanges_ > 0 && model_[*decl].role == ir::Role::Variable) {
    report(node.span, "a range cannot depend on the decision variable '" + node.text + "'");
  }
  return at(node).ref(*decl);
}

/// None unless `expr` is an array.
std::vector<ExprId> Expressions::indexSetsOf(ExprId expr) const {
  const ir::Expr& array = model_[expr];
  std::vector<ExprId> sets;
  if (!model_.types.is(array.type, ir::TypeKind::Array)) return sets;
  if (const auto* ref = array.as<ir::Ref>()) {
    for (const ir::Dimension& each : model_[ref->decl].dimensions) sets.push_back(each.set);
    return sets;
  }
  const std::vector<ExprId>& operands = array.as<ir::Operation>()->operands;
  sets = indexSetsOf(operands.front());
  if (array.as(Op::Index) != nullptr) return {sets.begin() + std::ssize(operands) - 1, sets.end()};
  const ir::Builder build(model_, array.span);
  sets.insert(sets.begin(),
              build.operation(Op::Range, {build.integer(1), build.integer(std::ssize(operands))}));
  return sets;
}

Expressions::Term Expressions::array(const Tree& node) {
  std::vector<ExprId> elements;
  for (const Tree& child : node.children) {
    const Term element = term(child);
    if (!element) continue;
    const ExprId first = elements.empty() ? *element : elements.front();
    if (model_[*element].type != model_[first].type) {
      report(child.span,
             fmt::format("this is {}, but an earlier element is {}",
                         describe(model_[*element].type), describe(model_[first].type)));
    } else if (indexSetsOf(*element) != indexSetsOf(first)) {
      report(child.span,
             "an array must be rectangular, but the indices of this element differ "
             "from those of the first");
    } else {
      elements.push_back(*element);
    }
  }
  if (elements.size() < node.children.size()) return std::nullopt;
  return at(node).operation(Op::ArrayOf, std::move(elements));
}

Expressions::Term Expressions::lookup(const Tree& node) {
  const Term base = term(node[0]);
  std::vector<ExprId> operands;
  for (std::size_t i = 1; i < node.children.size(); ++i) {
    operands.push_back(ofType(node[i], ir::intType));
  }
  if (!base) return std::nullopt;
  const std::size_t rank = indexSetsOf(*base).size();
  if (operands.size() > rank) {
    report(node[rank + 1].span,
           fmt::format("{} is {}, which has no {}index",
                       node[0].kind == Kind::Identifier ? "'" + node[0].text + "'" : "this",
                       describe(model_[*base].type), rank == 0 ? "" : "further "));
    return std::nullopt;
  }
  operands.insert(operands.begin(), *base);
  return at(node).operation(Op::Index, std::move(operands));
}

ExprId Expressions::quantified(const Tree& node, ir::Reduction reduction, TypeId bodyType) {
  const ExprId set = range(node[1]);
  const syntax::Scope<ir::DeclId>::Block block(scope_);
  const ir::DeclId binder = at(node[0]).local(node[0].text, ir::intType);
  declare(node[0], binder);
  ended_.add(node[0].text, node[2].span,
             reduction == ir::Reduction::Sum
                 ? "that of a sum stops at a comparison"
                 : "it stops at a comma or a closing bracket, and /\\ would continue it");
  return at(node).fold(reduction, {ir::Clause::generator(binder, set)}, ofType(node[2], bodyType));
}

}  // namespace calque::frontends::e
