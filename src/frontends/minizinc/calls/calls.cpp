// From a call to its node.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/calls/primitives.hpp"
#include "frontends/minizinc/lower/lowering.hpp"
#include "ir/reflection.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

Term Lowering::call(const Tree& tree) {
  const std::string& name = tree.text;
  const bool isOwn = ownFunctions_.contains(name) || constructors_.contains(name);
  if (name == "sv" && tree.children.size() == 1 && !isOwn) return isStandardValue(tree[0]);
  Terms arguments;
  arguments.reserve(tree.children.size());
  for (const Tree& each : tree.children) {
    if (each.kind == Kind::ArrayComprehension) {
      arguments.push_back(comprehension(each, reductionNamed(name).has_value()));
    } else if (each.kind == Kind::String && name.ends_with("_search") && !isOwn) {
      // MiniZinc 1 wrote its strategies in quotes.
      arguments.push_back(
          identifier({.kind = Kind::Identifier, .span = each.span, .text = each.text}));
    } else {
      arguments.push_back(term(each));
    }
  }
  if (!context_.callSite && constructors_.contains(name)) {
    if (std::optional<Term> made = constructed(name, arguments, tree.span)) return std::move(*made);
  }
  // In the output, a variable has only its value.
  if (context_.inOutput && !isOwn && givesBound(name) && arguments.size() == 1 &&
      !arguments[0].isRecord()) {
    arguments[0].expr = fixed(arguments[0].expr, at(tree));
  }
  if (name == "eq" && arguments.size() == 2 && !resolve(name, arguments, at(tree), Reach::All)) {
    return invoke("=", std::move(arguments), at(tree), Reach::Library);
  }
  if ((name == "..<" || name == "<.." || name == "<..<") && arguments.size() == 2) {
    return range(tree, nullptr);
  }
  const std::optional<std::string> modern = isOwn ? std::nullopt : library_.untyped(name);
  if (modern && candidates(name, Reach::All).empty()) {
    return invoke(*modern, std::move(arguments), at(tree), Reach::Library);
  }
  return invoke(name, std::move(arguments), at(tree));
}

Term Lowering::invoke(const std::string& name, Terms arguments, Span span, Reach reach) {
  if (arguments.size() == 1 && reach == Reach::All && isExtended(arguments[0])) {
    if (std::optional<Term> folded = redefinedFold(name, arguments[0], span)) return *folded;
  }
  std::optional<Resolution> chosen = resolve(name, arguments, span, reach);
  if (!chosen) {
    Terms others = arguments;
    for (Term& each : others) {
      each = modernised(each, span);
      if (context_.inOutput && !each.isRecord()) each.expr = fixed(each.expr, span);
    }
    chosen = resolve(name, others, span, reach);
    if (!chosen) throw noOverload(name, arguments, span, reach);
    arguments = std::move(others);
  }
  const auto isOfExtendedType = [&](const Term& each) { return isExtended(each); };
  if (chosen->overload == context_.function && isRedefinition(*chosen->overload) &&
      std::any_of(arguments.begin(), arguments.end(), isOfExtendedType) &&
      !candidates(name, Reach::Library).empty()) {
    return predefined(name, std::move(arguments), span);
  }
  return apply(std::move(*chosen), std::move(arguments), span);
}

/// In MiniZinc 1, `lb` and `ub` of an array were the bounds of all its elements.
Term Lowering::modernised(const Term& term, Span span) {
  const auto* bounds =
      term.indices.empty() || term.isRecord() ? nullptr : model_[term.expr].as<Call>();
  if (bounds == nullptr) return term;
  const Function& function = model_.functions[bounds->function];
  if (!function.isStandard || (function.name != "lb" && function.name != "ub")) return term;
  return invoke(function.name + "_array", {builder(span).term(bounds->arguments[0])}, span,
                Reach::Library);
}

Term Lowering::apply(Resolution chosen, Terms arguments, Span span) {
  const TermBuilder build = builder(span);
  const Overload& overload = *chosen.overload;
  const std::string& name = overload.tree->text;
  const bool isBuiltin = overload.origin == Origin::Builtin;
  const bool isNode = isBuiltin && !hasValue(*overload.tree) && isPrimitive(name);
  if (!isNode || !keepsTypesOpen(name)) {
    for (auto& each : chosen.fit.bindings.cells)
      each.second.type = settled(model_, each.second.type);
  }
  Signature types{{}, chosen.fit.bindings.applied(model_, overload.signature->result)};
  if (types.result.hasVariables() || types.result.isAny) {
    throw Error(span,
                fmt::format("the parameters of '{}' do not tell the type of its result", name));
  }
  const TypeId result = typeOf(model_, types.result);

  if (std::optional<Term> fold =
          isBuiltin ? reduced(name, arguments, result, span) : std::nullopt) {
    return std::move(*fold);
  }
  bool narrows = false;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    types.parameters.push_back(
        chosen.fit.bindings.applied(model_, overload.signature->parameters[i]));
    const bool wasExtended = isExtended(arguments[i]);
    arguments[i] = build.coerced(arguments[i], typeOf(model_, types.parameters[i]));
    narrows = narrows || (wasExtended && !isExtended(arguments[i]));
  }
  if (narrows && overload.origin == Origin::Global) {
    diagnostics_.warning(span, fmt::format("'{}' takes values of the base type, so it is false "
                                           "wherever an argument holds an added constant",
                                           name));
  }
  if (overload.origin == Origin::Legacy) return inlined(chosen, types, arguments, span);
  if (overload.origin != Origin::Model &&
      std::any_of(arguments.begin(), arguments.end(), std::mem_fn(&Term::isRecord))) {
    return callOnRecords(name, arguments, types.result, span);
  }
  if (isNode) {
    return build.term(primitive(model_, name, arguments, result, span), types.result.indexTypes());
  }

  return called(chosen, std::move(types), arguments, span);
}

/// `sum` and its kin of a comprehension of scalars, which the IR has as one node.
std::optional<Term> Lowering::reduced(const std::string& name, const Terms& arguments,
                                      TypeId result, Span span) {
  const std::optional<Reduction> reduction = reductionNamed(name);
  const bool isExtremum = reduction == Reduction::Minimum || reduction == Reduction::Maximum;
  if (isExtremum && model_.types.is(result, TypeKind::Union)) {
    throw Error(span, fmt::format("values of type {} have no order", describe(model_, result)));
  }
  if (!reduction || arguments.size() != 1 || arguments[0].isRecord()) return std::nullopt;
  if (isExtremum && (result == boolType || result == annotationType)) return std::nullopt;
  const Fold* list = model_[arguments[0].expr].as(Reduction::List);
  if (list == nullptr || !model_[model_[list->body].type].parts.empty()) return std::nullopt;
  const TermBuilder build = builder(span);
  const ExprId body = build.coerced(build.term(list->body), result).expr;
  return build.term(build.fold(*reduction, list->clauses, body));
}

/// A `Call` for each leaf of the result, with the leaves of all arguments.
Term Lowering::called(const Resolution& chosen, Signature types, const Terms& arguments,
                      Span span) {
  const TermBuilder build = builder(span);
  const Origin origin = chosen.overload->origin;
  std::vector<ExprId> operands;
  for (const Term& argument : arguments) {
    for (const Term& leaf : leavesOf(argument)) operands.push_back(leaf.expr);
  }
  // With fixed arguments a standard function may use what only fixed values allow.
  const auto isVar = [&](const Term& each) { return build.isVar(each); };
  if (origin != Origin::Model && origin != Origin::Support &&
      std::none_of(arguments.begin(), arguments.end(), isVar)) {
    for (TypeInst& each : types.parameters) each.isVar = false;
  }
  const Instance& instance = instanceOf(chosen, types, span);
  auto function = instance.functions.begin();
  return build.byLeaf({instance.result}, instance.result.indices, [&](const Terms& leaf) {
    const ExprId node = build.typed(Call{*function++, operands}, leaf[0].type);
    if (instance.result.isRecord()) checkRepeatable(node, span);
    return build.term(node, leaf[0].indices);
  });
}

Term Lowering::inlined(const Resolution& chosen, const Signature& types, const Terms& arguments,
                       Span span) {
  const Entered inside(
      *this, {.bindings = chosen.fit.bindings, .function = chosen.overload, .callSite = span});
  const Tree& tree = *chosen.overload->tree;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    Term argument = arguments[i];
    argument.indices = types.parameters[i].indexTypes();
    context_.locals.declare(tree[ParametersPart][i].text, std::move(argument));
  }
  return term(tree[ValuePart]);
}

}  // namespace calque::frontends::minizinc
