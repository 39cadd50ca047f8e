// Extended types, and the operators that a model redefines for them.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/lower/lowering.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

void Lowering::declareExtension(Global& global) {
  const Tree& tree = *global.tree;
  const TypeInst base = concreteTypeInst(tree[1]);
  const TypeId root = rootOf(model_, base.base);
  if (typeOf(model_, base) != base.base || base.isVar ||
      (root != boolType && root != floatType && !model_.types.isOrdinal(root))) {
    throw Error(tree[1].span, fmt::format("'{}' cannot extend {}", tree.text,
                                          describe(model_, typeOf(model_, base))));
  }
  Extension extension{.name = tree.text, .base = base.base, .baseSet = base.domain};
  for (const Tree& name : tree[0].children) extension.below.push_back(name.text);
  for (const Tree& name : tree[2].children) extension.above.push_back(name.text);
  const ExtensionId id = model_.extensions.add(std::move(extension));
  const TypeId type = model_.types.intern({TypeKind::Extended, {}, indexOf(id)});
  global.type = TypeInst{.base = type};
  for (const Tree* list : {&tree[0], &tree[2]}) {
    for (const Tree& name : list->children) {
      const TermBuilder build = builder(name);
      globals_[name.text].term = build.term(build.literal(Value::string(name.text), type));
    }
  }
}

bool Lowering::isExtended(const Term& term) const {
  return model_.types.is(baseOf(model_, term.type), TypeKind::Extended);
}

bool Lowering::isRedefinition(const Overload& overload) const {
  const std::vector<TypeInst>& parameters = overload.signature->parameters;
  return overload.origin == Origin::Model &&
         std::any_of(parameters.begin(), parameters.end(), [&](const TypeInst& each) {
           return model_.types.is(each.base, TypeKind::Extended);
         });
}

/// `sum` and its kin, if the model has redefined the operator that they repeat.
std::optional<Term> Lowering::redefinedFold(const std::string& name, const Term& array, Span span) {
  static const std::map<std::string_view, std::string> signs{
      {"forall", "/\\"}, {"exists", "\\/"}, {"sum", "+"}, {"product", "*"}};
  const auto sign = signs.find(name);
  if (sign == signs.end() || array.indices.empty()) return std::nullopt;
  const std::optional<Resolution> direct = resolve(name, {array}, span, Reach::All);
  if (direct && isRedefinition(*direct->overload)) return std::nullopt;
  const TermBuilder build = builder(span);
  const Term cell = build.term(
      build.typed(Operation{Op::Unknown, {build.noDomain()}}, baseOf(model_, array.type)));
  const std::optional<Resolution> step = resolve(sign->second, {cell, cell}, span, Reach::All);
  if (!step || !isRedefinition(*step->overload)) return std::nullopt;
  if (cellOf(model_, array.type) != cell.type) {
    throw Error(span, fmt::format("with '{}' redefined, '{}' takes no absent elements and no "
                                  "variable conditions",
                                  sign->second, name));
  }
  const bool isList = model_[array.expr].as(Reduction::List) != nullptr ||
                      model_[array.expr].as(Op::ArrayOf) != nullptr;
  const Term list = isList ? array : invoke("array1d", {array}, span, Reach::Library);
  return invoke(name + "_of_all", {list}, span, Reach::Library);
}

/// `prdf`: what `name` means one step down from the type of the operands.
Term Lowering::predefined(const std::string& name, Terms operands, Span span) {
  std::optional<TypeId> widest = anyType;
  for (const Term& each : operands) {
    if (widest && isExtended(each)) widest = commonType(model_, *widest, baseOf(model_, each.type));
  }
  if (widest == anyType) return invoke(name, std::move(operands), span, Reach::Library);
  for (Term& each : operands) {
    const TypeId base = baseOf(model_, each.type);
    if (!isExtended(each) || (widest && base != *widest)) continue;
    each =
        builder(span).coerced(each, withBase(model_, each.type, extensionOf(model_, base)->base));
  }
  return invoke(name, std::move(operands), span);
}

/// `sv`. Each element of a literal keeps its own type.
Term Lowering::isStandardValue(const Tree& tree) {
  const TermBuilder build = builder(tree);
  const auto isStandard = [&](const Term& value) {
    const Extension* extension = extensionOf(model_, value.type);
    if (extension == nullptr) return build.boolean(true);
    return build.operation(Op::IsDefined, {build.cast(value.expr, extension->base)});
  };
  if (tree.kind == Kind::Array) {
    std::vector<ExprId> conditions;
    conditions.reserve(tree.children.size());
    for (const Tree& each : tree.children) conditions.push_back(isStandard(term(each)));
    return build.term(build.conjunction(std::move(conditions)));
  }
  const Term array = build.settled(term(tree));
  if (array.indices.empty()) {
    throw Error(at(tree), fmt::format("'sv' takes an array, as in sv([x]), but this is {}",
                                      build.describe(array)));
  }
  Clauses clauses;
  const Term cell = build.eachCell(array, clauses);
  return build.term(build.fold(Reduction::Forall, clauses, isStandard(cell)));
}

}  // namespace calque::frontends::minizinc
