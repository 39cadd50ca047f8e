#include <fmt/core.h>

#include "frontends/esra/expressions.hpp"
#include "frontends/esra/sets.hpp"

namespace calque::frontends::esra {
namespace {

using ir::ExprId;
using ir::Op;

std::vector<const Tree*> addressesOf(std::span<const Tree> nodes) {
  std::vector<const Tree*> addresses;
  for (const Tree& node : nodes) addresses.push_back(&node);
  return addresses;
}

std::string arities(const ir::Model& model, ExprId relation) {
  const std::size_t whole = arityOf(model, relation);
  const std::optional<std::size_t> left = leftArityOf(model, relation);
  if (!left) return syntax::argumentCount(whole);
  const bool isFunction = mappingOf(model, relation) != ir::Mapping::Relation;
  return fmt::format("{} for {}, or {} to test a tuple", syntax::argumentCount(*left),
                     isFunction ? "its value" : "the set of partners", whole);
}

}  // namespace

std::optional<std::vector<ExprId>> Expressions::arguments(const Nodes& nodes) {
  std::vector<ExprId> values;
  for (const Tree* node : nodes) {
    if (const Term each = value(*node, "an argument")) values.push_back(*each);
  }
  if (values.size() < nodes.size()) return std::nullopt;
  return values;
}

std::size_t Expressions::widthOf(const std::vector<ExprId>& values) const {
  std::size_t width = 0;
  for (const ExprId each : values) width += model_.types.components(typeOf(each)).size();
  return width;
}

/// Gives `values` the types that the components of `relation` have, from the first on.
void Expressions::fit(const Tree& name, ExprId relation, const Nodes& nodes,
                      std::vector<ExprId>& values) {
  const std::vector<ir::TypeId> components = model_.types.components(memberType(relation));
  auto next = components.begin();
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto end = next + std::ssize(model_.types.components(typeOf(values[i])));
    const ir::TypeId wanted = model_.types.tuple({next, end});
    next = end;
    const Term fitted = converted(*nodes[i], values[i], wanted);
    if (!fitted) {
      report({nodes[i]->span, fmt::format("'{}' takes {} here, but this is {}", name.text,
                                          typing_.describe(wanted), describe(values[i]))});
    }
    values[i] = fitted ? *fitted : standIn(*nodes[i], wanted);
  }
}

ExprId Expressions::tupleOf(const Tree& node, std::vector<ExprId> values) const {
  return values.size() == 1 ? values[0] : at(node).operation(Op::TupleOf, std::move(values));
}

Term Expressions::application(const Tree& node) {
  const Tree& name = node[0];
  const Nodes nodes = addressesOf(std::span(node.children).subspan(1));
  const Term relation = term(name);
  if (!relation) {
    for (const Tree* argument : nodes) term(*argument);
    return std::nullopt;
  }
  if (!isSet(*relation)) {
    throw Error(node.span, fmt::format("'{}' is {} and takes no argument; is an operator missing?",
                                       name.text, describe(*relation)));
  }
  std::optional<std::vector<ExprId>> values = arguments(nodes);
  if (!values) return std::nullopt;
  const std::size_t width = widthOf(*values);
  const bool isMembership = width == arityOf(model_, *relation);
  if (!isMembership && width != leftArityOf(model_, *relation)) {
    throw Error(node.span, fmt::format("'{}' takes {}, but here it has {}", name.text,
                                       arities(model_, *relation), width));
  }
  fit(name, *relation, nodes, *values);
  const ExprId argument = tupleOf(node, std::move(*values));

  const ir::Builder build = at(node);
  if (isMembership) return build.operation(Op::Member, {argument, *relation});
  const ir::Mapping mapping = mappingOf(model_, *relation);
  if (mapping == ir::Mapping::Relation) {
    if (isInfinite(model_, *relation)) {
      throw Error(node.span, "cannot list partners in the infinite set '" + name.text + "'");
    }
    return build.operation(Op::Image, {*relation, argument});
  }
  const ExprId result = build.operation(Op::Apply, {*relation, argument});
  return mapping == ir::Mapping::TotalFunction ? result : build.operation(Op::ValueOf, {result});
}

bool Expressions::isClosure(const Tree& node) const {
  if (node.op != Op::Multiply || node[0].kind != Kind::Identifier) return false;
  const Symbol* symbol = scope_.find(node[0].text);
  return symbol != nullptr && symbol->value && isSet(*symbol->value) &&
         arityOf(model_, *symbol->value) > 1;
}

/// `node` is `R * (a, b)`, or else `R * (a)` and `target` is `b`.
Term Expressions::closure(const Tree& node, const Tree* target) {
  const Tree& name = node[0];
  Nodes nodes = node[1].kind == Kind::Tuple ? addressesOf(node[1].children) : Nodes{&node[1]};
  if (target != nullptr) nodes.push_back(target);
  const Term relation = finiteSet(name, "take the closure of");
  std::optional<std::vector<ExprId>> values = arguments(nodes);
  if (!relation || !values) return std::nullopt;

  const std::vector<ir::TypeId> components = model_.types.components(memberType(*relation));
  const std::size_t half = components.size() / 2;
  const auto middle = components.begin() + std::ssize(components) / 2;
  const ir::TypeId from = model_.types.tuple({components.begin(), middle});
  const ir::TypeId to = model_.types.tuple({middle, components.end()});
  if (leftArityOf(model_, *relation).value_or(half) != half || !typing_.agree(from, to)) {
    throw Error(name.span, fmt::format("a closure needs two sides of one type, but '{}' is {}",
                                       name.text, describe(*relation)));
  }
  if (from != to) return std::nullopt;  // They will be one type in the next check.

  if (widthOf(*values) != components.size() ||
      (target != nullptr && widthOf({values->back()}) != half)) {
    throw Error(node.span,
                fmt::format("a closure is written '{0}*(a, b)' or '{0}*(a) = b'", name.text));
  }
  fit(name, *relation, nodes, *values);
  const auto [start, end] = halves(node, *values);
  return at(node).operation(Op::Path, {*relation, start, end});
}

std::pair<ExprId, ExprId> Expressions::halves(const Tree& node,
                                              const std::vector<ExprId>& values) const {
  const std::size_t half = widthOf(values) / 2;
  std::vector<ExprId> first;
  std::vector<ExprId> second;
  std::size_t done = 0;
  for (const ExprId each : values) {
    const std::size_t width = widthOf({each});
    if (done < half && half < done + width) {
      for (std::size_t i = 0; i < width; ++i) {
        (done + i < half ? first : second).push_back(at(node).field(each, i));
      }
    } else {
      (done < half ? first : second).push_back(each);
    }
    done += width;
  }
  return {tupleOf(node, std::move(first)), tupleOf(node, std::move(second))};
}

}  // namespace calque::frontends::esra
