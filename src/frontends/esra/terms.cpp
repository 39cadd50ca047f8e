#include <fmt/core.h>

#include <algorithm>

#include "frontends/esra/expressions.hpp"
#include "frontends/esra/sets.hpp"

namespace calque::frontends::esra {

using ir::ExprId;
using ir::Op;
using ir::TypeId;

void Expressions::report(const Error& error) { syntax::report(error, diagnostics_); }

Term Expressions::term(const Tree& node) {
  if (syntax::isFull(diagnostics_)) return std::nullopt;
  try {
    return lower(node);
  } catch (const Error& error) {
    report(error);
    return std::nullopt;
  }
}

Term Expressions::lower(const Tree& node) {
  const ir::Builder build = at(node);
  switch (node.kind) {
    case Kind::Integer: return build.integer(node.number);
    case Kind::Identifier: return identifier(node);
    case Kind::Quoted: return typing_.quotedName(node);
    case Kind::True:
    case Kind::False: return build.boolean(node.kind == Kind::True);
    case Kind::Infimum:
    case Kind::Supremum:
      throw Error(node.span,
                  fmt::format("'{}' is no integer; it can only end a range or be compared",
                              node.kind == Kind::Infimum ? "inf" : "sup"));
    case Kind::Omitted:
    case Kind::Naturals:
    case Kind::Integers:
    case Kind::Range: return range(node);
    case Kind::Tuple: return tuple(node);
    case Kind::Application: return application(node);
    case Kind::Arithmetic: return arithmetic(node);
    case Kind::Cardinality: {
      const Term counted = finiteSet(node[0], "count the members of");
      return counted ? build.operation(Op::Cardinality, {*counted}) : standIn(node, ir::intType);
    }
    case Kind::Product: return product(node);
    case Kind::SetLiteral: return setLiteral(node);
    case Kind::Subsets:
      throw Error(node.span,
                  "'S[m]' can only be the whole domain of a declaration; a function is applied "
                  "as 'f(x)'");
    case Kind::TotalFunctions:
      throw Error(node.span,
                  "'->' makes functions, and only as the whole domain of a declaration; "
                  "implication is '=>'");
    case Kind::Relations:
    case Kind::PartialFunctions:
      throw Error(node.span, "a domain of relations can only be the whole domain of a declaration");
    case Kind::Comparison: return comparison(node);
    case Kind::Connective: return connective(node);
    case Kind::ReverseImplication: return reverseImplication(node);
    case Kind::Sum:
    case Kind::Comprehension:
    case Kind::Selection:
    case Kind::Forall:
    case Kind::Exists: return quantified(node);
    case Kind::Count: return count(node);
    case Kind::Quantifier:
    case Kind::Binder:
    case Kind::ComparisonBinder:
    case Kind::Filter: break;
  }
  throw std::logic_error("a part of a quantifier is no expression");
}

ExprId Expressions::standIn(const Tree& node, TypeId type) {
  return at(node).ref(at(node).local("invalid", type));
}

Term Expressions::converted(const Tree& node, ExprId expr, TypeId type) {
  if (model_.types.is(type, ir::TypeKind::Set)) {
    if (isEmptyLiteral(expr)) return at(node).emptySet(model_.types.element(type));
    if (typing_.isSingleton(typeOf(expr))) expr = at(node).operation(Op::SetOf, {expr});
  }
  if (typeOf(expr) == type) return expr;
  return typing_.agree(typeOf(expr), type) ? Term(standIn(node, type)) : std::nullopt;
}

ExprId Expressions::expecting(const Tree& node, Term expr, TypeId type) {
  if (!expr) return standIn(node, type);
  if (const Term result = converted(node, *expr, type)) return *result;
  std::string message =
      fmt::format("expected {}, found {}", typing_.describe(type), describe(*expr));
  if (node.kind == Kind::Identifier) {
    message = fmt::format("expected {}, but '{}' is {}", typing_.describe(type), node.text,
                          describe(*expr));
  }
  if (node.kind == Kind::Count && type == ir::intType) {
    message += "; 'count' tests a number of bindings, and 'sum (...) (1)' gives it";
  } else if (type == model_.types.set(typeOf(*expr))) {
    message += "; put it in braces to make a set";
  }
  report({node.span, std::move(message)});
  return standIn(node, type);
}

ExprId Expressions::ofType(const Tree& node, TypeId type) {
  return expecting(node, term(node), type);
}

ExprId Expressions::multiplicity(const Tree& node) {
  return ofType(node, model_.types.set(ir::intType));
}

Term Expressions::set(const Tree& node) {
  const Term expr = term(node);
  if (!expr || isSet(*expr)) return expr;
  if (typing_.isSingleton(typeOf(*expr))) return at(node).operation(Op::SetOf, {*expr});
  report({node.span, "expected a set, found " + describe(*expr)});
  return std::nullopt;
}

Term Expressions::finiteSet(const Tree& node, std::string_view doing) {
  const Term expr = set(node);
  if (expr && isInfinite(model_, *expr)) {
    report({node.span, fmt::format("cannot {} an infinite set", doing)});
  }
  return expr;
}

Term Expressions::value(const Tree& node, std::string_view container) {
  const Term expr = term(node);
  if (!expr || (!isSet(*expr) && typeOf(*expr) != ir::boolType)) return expr;
  report({node.span, fmt::format("{} must be an integer, a name or a tuple, but this is {}{}",
                                 container, describe(*expr),
                                 node.kind == Kind::Range ? "; a range needs no braces" : "")});
  return std::nullopt;
}

Term Expressions::tuple(const Tree& node) {
  std::vector<ExprId> components;
  for (const Tree& child : node.children) {
    if (const Term each = value(child, "a component of a tuple")) components.push_back(*each);
  }
  if (components.size() < node.children.size()) return std::nullopt;
  return tupleOf(node, std::move(components));
}

Term Expressions::arithmetic(const Tree& node) {
  if (isClosure(node)) return closure(node, nullptr);
  if (node.op == Op::FloorModulo) refuseComment(node[1]);
  const Term first = term(node[0]);
  // A faulty factor may have been meant as the relation of a closure.
  if (!first && node.op == Op::Multiply) {
    term(node[1]);
    return std::nullopt;
  }
  std::vector<ExprId> operands{expecting(node[0], first, ir::intType)};
  if (node.children.size() > 1) operands.push_back(integer(node[1]));
  return at(node).operation(node.op, std::move(operands));
}

ExprId Expressions::rangeEnd(const Tree& node, Kind open) {
  if (node.kind == open) {
    return at(node).operation(open == Kind::Infimum ? Op::Infimum : Op::Supremum, {});
  }
  if (node.kind != Kind::Infimum && node.kind != Kind::Supremum) return integer(node);
  report({node.span, "'inf' is the unbounded lower end of a range, and 'sup' the upper"});
  return standIn(node, ir::intType);
}

ExprId Expressions::range(const Tree& node) {
  const ir::Builder build = at(node);
  if (node.kind == Kind::Range) {
    return build.operation(Op::Range,
                           {rangeEnd(node[0], Kind::Infimum), rangeEnd(node[1], Kind::Supremum)});
  }
  const ExprId low =
      node.kind == Kind::Integers ? build.operation(Op::Infimum, {}) : build.integer(0);
  return build.operation(Op::Range, {low, build.operation(Op::Supremum, {})});
}

Term Expressions::product(const Tree& node) {
  std::vector<ExprId> factors;
  for (const Tree& child : node.children) {
    if (const Term factor = set(child)) factors.push_back(*factor);
  }
  if (factors.size() < node.children.size()) return std::nullopt;
  return at(node).operation(Op::Product, std::move(factors));
}

Term Expressions::setLiteral(const Tree& node) {
  if (node.children.empty()) return at(node).emptySet(typing_.memberOfEmptySet(node));
  refuseNewNames(node);
  std::vector<ExprId> members;
  for (const Tree& child : node.children) {
    const Term member = value(child, "a member of a set");
    if (!member) continue;
    members.push_back(members.empty() ? *member : expecting(child, member, typeOf(members[0])));
  }
  if (members.empty()) return std::nullopt;
  return at(node).operation(Op::SetOf, std::move(members));
}

}  // namespace calque::frontends::esra
