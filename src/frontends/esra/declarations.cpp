#include "frontends/esra/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontends/esra/sets.hpp"
#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "support/text.hpp"

namespace calque::frontends::esra {
namespace {

using ir::ExprId;
using ir::Mapping;
using ir::Op;

bool isSubsetsOrRelations(const Tree& node) {
  return node.kind == Kind::Subsets || node.kind == Kind::Relations ||
         node.kind == Kind::TotalFunctions || node.kind == Kind::PartialFunctions;
}

}  // namespace

std::vector<ir::Item> Declarations::lower(const Declaration& declaration) {
  if (declaration.section != Section::Domain) return typed(declaration);
  const Tree& name = declaration.names.front();
  if (declaration.value) return domain(name, *declaration.value);
  return {itemFor(name, typing_.declareDataDomain(name))};
}

void Declarations::introduce(const Tree& name, Symbol symbol) {
  if (const Symbol* earlier = expressions_.scope().find(name.text)) {
    syntax::reportRedeclaration(name.text, name.span, earlier->span, diagnostics_);
    symbol = {earlier->span};
  }
  expressions_.scope().declare(name.text, std::move(symbol));
}

ir::Item Declarations::itemFor(const Tree& name, ir::DeclId decl) {
  introduce(name, {name.span, ir::Builder(model_, name.span).ref(decl)});
  return {ir::Declaration{decl}};
}

std::vector<ir::Item> Declarations::domain(const Tree& name, const Tree& value) {
  if (isSubsetsOrRelations(value) || aliasAt(value) != nullptr) {
    introduce(name, {name.span, std::nullopt, shapeOf(value)});
    return {};
  }
  std::optional<ir::DeclId> decl;
  if (value.kind == Kind::SetLiteral &&
      std::any_of(value.children.begin(), value.children.end(),
                  [&](const Tree& member) { return isNewName(member); })) {
    decl = enumeration(name, value);
  } else {
    if (value.kind == Kind::SetLiteral) introduceNames(value);
    if (const Term set = expressions_.set(value)) {
      decl = model_.declare({.name = name.text,
                             .span = name.span,
                             .role = ir::Role::Constant,
                             .type = model_[*set].type,
                             .definition = set});
    }
  }
  if (decl) return {itemFor(name, *decl)};
  introduce(name, {name.span});
  return {};
}

bool Declarations::isNewName(const Tree& node) const {
  const bool isName =
      node.kind == Kind::Quoted ||
      (node.kind == Kind::Identifier && expressions_.scope().find(node.text) == nullptr);
  return isName && !typing_.isListed(node.text);
}

std::optional<ir::DeclId> Declarations::enumeration(const Tree& name, const Tree& literal) {
  const std::vector<Tree>& members = literal.children;
  const auto isNew = [&](const Tree& member) { return isNewName(member); };
  const auto known = std::find_if_not(members.begin(), members.end(), isNew);
  if (known != members.end()) {
    const Tree& fresh = *std::find_if(members.begin(), members.end(), isNew);
    expressions_.report(
        {fresh.span,
         fmt::format(
             "'{}' is a new name but '{}' is not, and a domain cannot mix them{}", fresh.text,
             known->text.empty() ? syntax::onOneLine(sources_, syntax_.comments, known->span)
                                 : known->text,
             didYouMean(fresh.text, expressions_.scope().names()))});
    introduceNames(literal);
    return std::nullopt;
  }
  std::vector<std::string> spellings;
  std::set<std::string_view> seen;
  for (const Tree& member : members) {
    if (seen.insert(member.text).second) spellings.push_back(member.text);
  }
  const ir::DeclId all = typing_.declareNames(name, spellings);
  introduceNames(literal);
  return all;
}

/// Makes an identifier of each unquoted name in the literal of a `dom`.
void Declarations::introduceNames(const Tree& literal) {
  for (const Tree& member : literal.children) {
    if (member.kind != Kind::Identifier || expressions_.scope().find(member.text) != nullptr) {
      continue;
    }
    introduce(member, {member.span, typing_.isListed(member.text) ? Term(typing_.listedName(member))
                                                                  : std::nullopt});
  }
}

std::vector<ir::Item> Declarations::typed(const Declaration& declaration) {
  const std::optional<Shape> shape = shapeOf(*declaration.domain);
  if (!shape) {
    for (const Tree& name : declaration.names) introduce(name, {name.span});
    return {};
  }
  const bool isVariable = declaration.section == Section::Variable;
  ir::Decl decl{.role = isVariable ? ir::Role::Variable : ir::Role::Parameter,
                .type = shape->type,
                .domain = shape->domain};
  if (isVariable) requireFiniteSides(*declaration.domain, *shape);
  if (declaration.value) {
    decl.role = ir::Role::Constant;
    decl.definition = expressions_.ofType(*declaration.value, shape->type);
    if (isInfinite(model_, *decl.definition)) {
      expressions_.report({declaration.value->span, "a 'cst' must be finite; a 'dom' need not be"});
    }
  }
  std::vector<ir::Item> items;
  for (const Tree& name : declaration.names) {
    decl.name = name.text;
    decl.span = name.span;
    items.push_back(itemFor(name, model_.declare(decl)));
    if (!std::holds_alternative<ir::ElementOf>(shape->domain)) {
      items.back().description =
          fmt::format("{} {} : {}", isVariable ? "var" : "cst", name.text, shape->text);
    }
  }
  return items;
}

void Declarations::requireFiniteSides(const Tree& domain, const Shape& shape) {
  const auto require = [&](ExprId set, const char* message) {
    if (isInfinite(model_, set)) expressions_.report({domain.span, message});
  };
  if (const auto* subset = std::get_if<ir::SubsetOf>(&shape.domain)) {
    require(subset->universe, "a variable cannot be a subset of an infinite set");
  } else if (const auto* sides = std::get_if<ir::RelationOf>(&shape.domain)) {
    if (sides->mapping != Mapping::Relation) {
      return require(sides->left, "a variable function cannot take infinitely many arguments");
    }
    for (const ExprId side : {sides->left, sides->right}) {
      require(side, "a variable relation cannot have an infinite side");
    }
  }
}

const Shape* Declarations::aliasAt(const Tree& node) const {
  const Symbol* symbol =
      node.kind == Kind::Identifier ? expressions_.scope().find(node.text) : nullptr;
  return symbol != nullptr && symbol->alias ? &*symbol->alias : nullptr;
}

std::optional<Shape> Declarations::shapeOf(const Tree& node) {
  if (const Shape* alias = aliasAt(node)) return *alias;
  std::optional<Shape> shape;
  if (node.kind == Kind::Subsets) {
    const Term universe = expressions_.set(node[0]);
    const ExprId sizes = expressions_.multiplicity(node[1]);
    if (universe) shape = {ir::SubsetOf{*universe, sizes}, model_[*universe].type};
  } else if (isSubsetsOrRelations(node) || node.kind == Kind::Product) {
    shape = relations(node);
  } else if (const Term set = expressions_.set(node)) {
    shape = {ir::ElementOf{*set}, model_.types.element(model_[*set].type)};
  }
  if (shape) shape->text = syntax::onOneLine(sources_, syntax_.comments, node.span);
  return shape;
}

/// All factors but the last.
Term Declarations::leftOfProduct(const Tree& product) {
  std::vector<ExprId> factors;
  for (std::size_t i = 0; i + 1 < product.children.size(); ++i) {
    if (const Term factor = expressions_.set(product[i])) factors.push_back(*factor);
  }
  if (factors.size() + 1 < product.children.size()) return std::nullopt;
  if (factors.size() == 1) return factors.front();
  return ir::Builder(model_, product.span).operation(Op::Product, std::move(factors));
}

std::optional<Shape> Declarations::relations(const Tree& node) {
  const ir::Builder build(model_, node.span);
  const Term left = node.kind == Kind::Product ? leftOfProduct(node) : expressions_.set(node[0]);
  ir::RelationOf sides{};
  if (node.kind == Kind::Product) {
    sides.partnersOfLeft = sides.partnersOfRight =
        expressions_.multiplicity({Kind::Omitted, node.span});
  } else if (node.kind == Kind::Relations) {
    sides.partnersOfLeft = expressions_.multiplicity(node[1]);
    sides.partnersOfRight = expressions_.multiplicity(node[2]);
  } else {
    sides.partnersOfLeft = node.kind == Kind::TotalFunctions
                               ? build.operation(Op::SetOf, {build.integer(1)})
                               : build.operation(Op::Range, {build.integer(0), build.integer(1)});
    sides.partnersOfRight = expressions_.multiplicity(node[1]);
  }
  const Term right = expressions_.set(node.back());
  if (!left || !right) return std::nullopt;
  sides.left = *left;
  sides.right = *right;
  sides.mapping = mappingImpliedBy(sides.partnersOfLeft);

  std::vector<ir::TypeId> components;
  for (const ExprId side : {*left, *right}) {
    for (const ir::TypeId each : model_.types.components(model_.types.element(model_[side].type))) {
      components.push_back(each);
    }
  }
  return Shape{sides, model_.types.set(model_.types.tuple(std::move(components)))};
}

/// Only literals count, so that the meaning of `f(x)` does not change with the value of a constant.
Mapping Declarations::mappingImpliedBy(ExprId partners) const {
  if (isInfinite(model_, partners) || ir::anyNode(model_, partners, [](const ir::Expr& expr) {
        return expr.as<ir::Ref>() != nullptr;
      })) {
    return Mapping::Relation;
  }
  ir::Evaluator evaluator(model_);
  const auto has = [&](Int count) {
    return evaluator.contains(partners, ir::Value::integer(count)).value_or(false);
  };
  if (evaluator.sizeOf(partners) != Int{has(0)} + Int{has(1)}) return Mapping::Relation;
  return has(1) && !has(0) ? Mapping::TotalFunction : Mapping::PartialFunction;
}

}  // namespace calque::frontends::esra
