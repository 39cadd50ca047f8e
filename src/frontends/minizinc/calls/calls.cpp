// From a call or an operator to the overload that it means.
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "frontends/minizinc/calls/primitives.hpp"
#include "frontends/minizinc/lower/lowering.hpp"
#include "ir/reflection.hpp"
#include "support/text.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

bool hasBody(const Tree& function) { return function[ValuePart].kind != Kind::None; }

}  // namespace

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

std::vector<Lowering::Overload*> Lowering::candidates(const std::string& name, Reach reach) {
  const Origin caller = context_.function != nullptr ? context_.function->origin : Origin::Model;
  std::vector<Overload*> found;
  if (reach == Reach::All && (caller == Origin::Model || caller == Origin::Support)) {
    const auto [first, last] = ownFunctions_.equal_range(name);
    for (auto each = first; each != last; ++each) found.push_back(&overloads_[each->second]);
  }
  for (const Library::Function& each : library_.functions(name)) {
    const bool isHelper = each.origin == Origin::Support ||
                          (each.origin == Origin::Global && !library_.isListed(name));
    if (isHelper && reach == Reach::All && caller == Origin::Model) continue;
    found.push_back(
        &overloads_.try_emplace(each.tree, Overload{each.tree, each.origin}).first->second);
  }
  return found;
}

const Signature& Lowering::signatureOf(Overload& overload, Span span) {
  if (overload.signature) return *overload.signature;
  const bool isOwn = overload.origin == Origin::Model;
  if (std::find(openSignatures_.begin(), openSignatures_.end(), &overload) !=
      openSignatures_.end()) {
    throw Error(
        span, fmt::format("the types of '{}' are defined in terms of itself", overload.tree->text));
  }
  const Scoped<std::vector<const Overload*>> open(openSignatures_,
                                                  joined(openSignatures_, {&overload}));
  const Entered inside(
      *this, {.function = &overload, .callSite = isOwn ? std::nullopt : std::optional(span)});
  const Tree& tree = *overload.tree;
  Signature signature;
  for (const Tree& each : tree[ParametersPart].children) {
    signature.parameters.push_back(typeInst(each[TypePart]));
    if (signature.parameters.back().isAny && signature.parameters.back().variable.empty()) {
      throw Error(at(each), "a parameter of any type is written 'any $T'");
    }
  }
  signature.result = typeInst(tree[TypePart]);
  return *(overload.signature = std::move(signature));
}

std::optional<Lowering::Resolution> Lowering::resolve(const std::string& name,
                                                      const Terms& arguments, Span span,
                                                      Reach reach) {
  const bool hasExtended = std::any_of(arguments.begin(), arguments.end(),
                                       [&](const Term& each) { return isExtended(each); });
  const auto isIncluded = [&] {
    const std::vector<std::string> headers = library_.headersOf(name);
    return program_ == nullptr ||
           std::any_of(headers.begin(), headers.end(),
                       [&](const std::string& each) { return program_->headers.contains(each); });
  };
  // The least wins. Where two are as specific, the model's own definition does.
  const auto demerits = [&](const Resolution& each) {
    const Overload& overload = *each.overload;
    const bool isIntruder =
        overload.origin == Origin::Legacy ||
        (overload.origin == Origin::Global && ownFunctions_.contains(name) && !isIncluded());
    return std::tuple(each.fit.cost / costs::narrowing, !hasExtended || !isRedefinition(overload),
                      isIntruder, each.fit.cost / costs::option, overload.origin != Origin::Model,
                      each.fit.cost, !hasBody(*overload.tree));
  };
  // Standard operands get the predefined meaning, without a look at the types that redefine it:
  // their bases may be what is being typed.
  const auto namesOtherType = [&](const auto& self, const Tree& type) -> bool {
    const Global* named = type.kind == Kind::Identifier ? findGlobal(type.text) : nullptr;
    const Kind kind = named != nullptr ? named->tree->kind : Kind::None;
    if (kind == Kind::Extended) return !hasExtended;
    if (kind == Kind::Enum) return named->state != Global::State::Done;
    return (type.kind == Kind::Qualified || type.kind == Kind::ArrayType) &&
           self(self, type.back());
  };
  std::vector<Overload*> all = candidates(name, reach);
  const bool isPredefined = !all.empty() && all.back()->origin != Origin::Model;
  const auto lastResort = std::stable_partition(all.begin(), all.end(), [&](const Overload* each) {
    const std::vector<Tree>& parameters = (*each->tree)[ParametersPart].children;
    return each->origin != Origin::Model || !isPredefined ||
           std::none_of(parameters.begin(), parameters.end(), [&](const Tree& parameter) {
             return namesOtherType(namesOtherType, parameter[TypePart]);
           });
  });
  std::optional<Resolution> best;
  for (auto overload = all.begin(); overload != all.end(); ++overload) {
    if (overload == lastResort && best) break;
    if ((*(*overload)->tree)[ParametersPart].children.size() != arguments.size()) continue;
    std::optional<Fit> fit = fitOf(model_, signatureOf(**overload, span), arguments);
    if (!fit) continue;
    Resolution each{*overload, std::move(*fit)};
    if (!best || demerits(each) < demerits(*best)) best = std::move(each);
  }
  return best;
}

Error Lowering::noOverload(const std::string& name, const Terms& arguments, Span span,
                           Reach reach) {
  const std::vector<Overload*> all = candidates(name, reach);
  if (all.empty()) {
    std::vector<std::string> names = library_.names();
    for (const auto& each : ownFunctions_) names.push_back(each.first);
    for (const auto& each : constructors_) names.push_back(each.first);
    return {span,
            fmt::format("there is no function or predicate '{}'{}", name, didYouMean(name, names))};
  }
  std::set<std::size_t> counts;
  std::vector<std::string> forms;
  for (const Overload* each : all) {
    const std::vector<Tree>& parameters = (*each->tree)[ParametersPart].children;
    counts.insert(parameters.size());
    if (parameters.size() != arguments.size()) continue;
    const Sources& sources = each->origin == Origin::Model ? sources_ : library_.sources();
    std::vector<std::string> types;
    types.reserve(parameters.size());
    for (const Tree& parameter : parameters) {
      types.emplace_back(sources.text(parameter[TypePart].span));
    }
    forms.push_back("(" + join(types, ", ") + ")");
  }
  std::vector<std::string> given;
  if (forms.empty()) {
    for (const std::size_t count : counts) given.push_back(std::to_string(count));
    return {span, fmt::format("'{}' takes {} argument{}, not {}", name, join(given, " or "),
                              *counts.rbegin() == 1 ? "" : "s", arguments.size())};
  }
  for (const Term& each : arguments) given.push_back(builder(span).describe(each));
  constexpr std::size_t mostForms = 2;
  return {span, fmt::format("'{}' cannot be applied to ({}){}", name, join(given, ", "),
                            forms.size() > mostForms ? "" : "; it takes " + join(forms, " or "))};
}

Term Lowering::apply(Resolution chosen, Terms arguments, Span span) {
  const TermBuilder build = builder(span);
  const Overload& overload = *chosen.overload;
  const std::string& name = overload.tree->text;
  const bool isBuiltin = overload.origin == Origin::Builtin;
  const bool isNode = isBuiltin && !hasBody(*overload.tree) && isPrimitive(name);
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

  const std::optional<Reduction> reduction = isBuiltin ? reductionNamed(name) : std::nullopt;
  const Fold* list = reduction && arguments.size() == 1 && !arguments[0].isRecord()
                         ? model_[arguments[0].expr].as(Reduction::List)
                         : nullptr;
  const bool isExtremum = reduction == Reduction::Minimum || reduction == Reduction::Maximum;
  if (isExtremum && model_.types.is(result, TypeKind::Union)) {
    throw Error(span, fmt::format("values of type {} have no order", describe(model_, result)));
  }
  if (list != nullptr && model_[model_[list->body].type].parts.empty() &&
      !(isExtremum && (result == boolType || result == annotationType))) {
    const ExprId body = build.coerced(build.term(list->body), result).expr;
    return build.term(build.fold(*reduction, list->clauses, body));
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

  std::vector<ExprId> operands;
  for (const Term& argument : arguments) {
    for (const Term& leaf : leavesOf(argument)) operands.push_back(leaf.expr);
  }
  // With fixed arguments a standard function may use what only fixed values allow.
  const auto isVar = [&](const Term& each) { return build.isVar(each); };
  if (overload.origin != Origin::Model && overload.origin != Origin::Support &&
      std::none_of(arguments.begin(), arguments.end(), isVar)) {
    for (TypeInst& each : types.parameters) each.isVar = false;
  }
  const Instance& instance = instanceOf(chosen, types, span);
  auto function = instance.functions.begin();
  return build.byLeaf({instance.result}, instance.result.indices, [&](const Terms& leaf) {
    const ExprId called = build.typed(Call{*function++, operands}, leaf[0].type);
    if (instance.result.isRecord()) checkRepeatable(called, span);
    return build.term(called, leaf[0].indices);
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
