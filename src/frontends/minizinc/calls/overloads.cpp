// Which of the functions of one name a call means.
#include <fmt/core.h>
#include <algorithm>
#include <tuple>
#include "frontends/minizinc/lower/lowering.hpp"
#include "support/text.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

std::vector<Lowering::Overload*> Lowering::candidates(const std::string& name, Reach reach) {
  const Origin caller = context_.function != nullptr ? context_.function->origin : Origin::Model;
  std::vector<Overload*> found;
  if (reach == Reach::All && (caller == Origin::Model || caller == Origin::Support)) {
    const auto [first, last] = ownFunctions_.equal_range(name);
    for (auto each = first; each != last; ++each) found.push_back(&overloads_[each->second]);
  }
  for (const Library::Function& each : library_.functions(name)) {
    if (each.isHelper && reach == Reach::All && caller == Origin::Model) continue;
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

/// Whether MiniZinc 2.6 would not see `overload`, so that a function of the model must win over it.
bool Lowering::isIntruder(const Overload& overload) const {
  const std::string& name = overload.tree->text;
  if (overload.origin == Origin::Legacy) return true;
  if (overload.origin != Origin::Global || !ownFunctions_.contains(name)) return false;
  const std::vector<std::string> headers = library_.headersOf(name);
  return std::none_of(headers.begin(), headers.end(),
                      [&](const std::string& each) { return program_->headers.contains(each); });
}

/// Whether an overload with a parameter of `type` is tried only if no other fits. Standard operands
/// get the predefined meaning without a look at the types that redefine it, since their bases may
/// be what is being typed.
bool Lowering::isLastResort(const Tree& type, bool hasExtended) {
  if (type.kind == Kind::Qualified || type.kind == Kind::ArrayType)
    return isLastResort(type.back(), hasExtended);
  const Global* named = type.kind == Kind::Identifier ? findGlobal(type.text) : nullptr;
  if (named == nullptr) return false;
  if (named->tree->kind == Kind::Extended) return !hasExtended;
  return named->tree->kind == Kind::Enum && named->state != Global::State::Done;
}

std::optional<Lowering::Resolution> Lowering::resolve(const std::string& name,
                                                      const Terms& arguments, Span span,
                                                      Reach reach) {
  const bool hasExtended = std::any_of(arguments.begin(), arguments.end(),
                                       [&](const Term& each) { return isExtended(each); });
  // The least wins. Where two are as specific, the model's own definition does.
  const auto demerits = [&](const Resolution& each) {
    const Overload& overload = *each.overload;
    return std::tuple(each.fit.cost / costs::narrowing, !hasExtended || !isRedefinition(overload),
                      isIntruder(overload), each.fit.cost / costs::option,
                      overload.origin != Origin::Model, each.fit.cost, !hasValue(*overload.tree));
  };
  std::vector<Overload*> all = candidates(name, reach);
  const bool isPredefined = !all.empty() && all.back()->origin != Origin::Model;
  const auto lastResort = std::stable_partition(all.begin(), all.end(), [&](const Overload* each) {
    const std::vector<Tree>& parameters = (*each->tree)[ParametersPart].children;
    return each->origin != Origin::Model || !isPredefined ||
           std::none_of(parameters.begin(), parameters.end(), [&](const Tree& parameter) {
             return isLastResort(parameter[TypePart], hasExtended);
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

}  // namespace calque::frontends::minizinc
