#include "ir/types/values.hpp"

#include <algorithm>

namespace calque::ir {
namespace {

/// Where `value` stands among the constants of an extension; its base values stand at 0.
std::ptrdiff_t rankIn(const Extension& extension, const Value& value) {
  if (value.kind() != Value::Kind::String) return 0;
  const auto below = std::find(extension.below.begin(), extension.below.end(), value.asString());
  if (below != extension.below.end()) return below - extension.below.end();
  const auto above = std::find(extension.above.begin(), extension.above.end(), value.asString());
  return above == extension.above.end() ? 0 : above - extension.above.begin() + 1;
}

std::optional<Int> deepestBelow(const Model& model, TypeId type, std::vector<TypeId> path) {
  const UnionType* terms = unionOf(model, type);
  if (terms == nullptr) return 0;
  if (std::find(path.begin(), path.end(), type) != path.end()) return std::nullopt;
  path.push_back(type);
  Int deepest = 0;
  for (const Constructor& constructor : terms->constructors) {
    for (const DeclId argument : constructor.arguments) {
      const std::optional<Int> level = deepestBelow(model, model[argument].type, path);
      if (!level) return std::nullopt;
      deepest = std::max(deepest, *level + 1);
    }
  }
  return deepest;
}

bool termBelongsTo(const Model& model, Evaluator& evaluator, const Value& term,
                   const UnionType& type) {
  const std::vector<Value>& items = term.items();
  const Constructor& constructor = type.constructors[static_cast<std::size_t>(items[0].asInt())];
  for (std::size_t i = 1; i < items.size(); ++i) {
    const Decl& argument = model[constructor.arguments[i - 1]];
    const auto* domain = std::get_if<ElementOf>(&argument.domain);
    if (domain != nullptr && !evaluator.contains(domain->set, items[i]).value_or(false))
      return false;
    if (!belongsTo(model, evaluator, items[i], argument.type)) return false;
  }
  return true;
}

}  // namespace

const Extension* extensionOf(const Model& model, TypeId type) {
  if (!model.types.is(type, TypeKind::Extended)) return nullptr;
  return &model.extensions[static_cast<ExtensionId>(model[type].detail)];
}

const UnionType* unionOf(const Model& model, TypeId type) {
  if (!model.types.is(type, TypeKind::Union)) return nullptr;
  return &model.unions[static_cast<UnionId>(model[type].detail)];
}

TypeId scalarOf(const Model& model, TypeId type) {
  type = model.types.innermost(type);
  return model.types.is(type, TypeKind::Set) ? model.types.element(type) : type;
}

TypeId rootOf(const Model& model, TypeId type) {
  while (const Extension* extension = extensionOf(model, type)) type = extension->base;
  return type;
}

bool isNarrowing(const Model& model, const Expr& expr) {
  const Operation* cast = expr.as(Op::Cast);
  const Extension* from = cast != nullptr
                              ? extensionOf(model, scalarOf(model, model[cast->operands[0]].type))
                              : nullptr;
  const Extension* to = extensionOf(model, scalarOf(model, expr.type));
  while (to != nullptr && to != from) to = extensionOf(model, to->base);
  return to != from;
}

std::optional<ExprId> widenedIn(const Model& model, ExprId expr) {
  const Operation* cast = model[expr].as(Op::Cast);
  if (cast == nullptr || extensionOf(model, model[expr].type) == nullptr) return std::nullopt;
  const ExprId operand = cast->operands[0];
  if (model[operand].type == rootOf(model, model[expr].type)) return operand;
  return widenedIn(model, operand);
}

std::strong_ordering compareValues(const Model& model, TypeId type, const Value& a,
                                   const Value& b) {
  const Extension* extension = extensionOf(model, type);
  if (extension == nullptr) return a <=> b;
  const std::ptrdiff_t rank = rankIn(*extension, a);
  if (rank != 0 || rankIn(*extension, b) != 0) return rank <=> rankIn(*extension, b);
  return compareValues(model, extension->base, a, b);
}

std::vector<Value> membersInOrder(const Model& model, const Value& set, TypeId element) {
  std::vector<Value> members = set.items();
  if (extensionOf(model, element) == nullptr) return members;
  std::sort(members.begin(), members.end(), [&](const Value& a, const Value& b) {
    return std::is_lt(compareValues(model, element, a, b));
  });
  return members;
}

Int levelOf(const Value& value) {
  if (value.kind() != Value::Kind::Tuple) return 0;
  Int level = 0;
  for (const Value& argument : value.components().subspan(1))
    level = std::max(level, levelOf(argument) + 1);
  return level;
}

std::optional<Int> deepestLevelOf(const Model& model, TypeId type) {
  return deepestBelow(model, type, {});
}

bool belongsTo(const Model& model, Evaluator& evaluator, const Value& value, TypeId type) {
  const TypeId scalar = scalarOf(model, type);
  const Extension* extension = extensionOf(model, scalar);
  const UnionType* terms = unionOf(model, scalar);
  if (value.isAbsent()) return true;
  if (value.kind() == Value::Kind::Array || value.kind() == Value::Kind::Set) {
    const std::vector<Value>& parts =
        value.kind() == Value::Kind::Array ? value.asArray().cells : value.items();
    return std::all_of(parts.begin(), parts.end(), [&](const Value& part) {
      return belongsTo(model, evaluator, part, scalar);
    });
  }
  if (terms != nullptr) return termBelongsTo(model, evaluator, value, *terms);
  if (extension == nullptr) return (value.kind() == Value::Kind::String) == (scalar == stringType);
  if (rankIn(*extension, value) != 0) return true;
  return belongsTo(model, evaluator, value, extension->base) &&
         (!extension->baseSet || evaluator.contains(*extension->baseSet, value).value_or(false));
}

bool satisfies(Op comparison, std::strong_ordering order) {
  switch (comparison) {
    case Op::Equal: return std::is_eq(order);
    case Op::NotEqual: return std::is_neq(order);
    case Op::Less: return std::is_lt(order);
    case Op::LessEqual: return std::is_lteq(order);
    case Op::Greater: return std::is_gt(order);
    default: return std::is_gteq(order);
  }
}

}  // namespace calque::ir
