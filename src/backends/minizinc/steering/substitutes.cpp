#include "backends/minizinc/steering/substitutes.hpp"

#include <algorithm>

#include "backends/minizinc/vocabulary.hpp"
#include "ir/builder.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

constexpr std::size_t placeOfDurations = 1;

/// Whether the declaration of an array, or a literal, shows that all its cells are positive.
bool isDeclaredPositive(const Model& model, ExprId array) {
  const auto isPositive = [&](ExprId term) { return model.integerOf(term).value_or(0) > 0; };
  if (const Operation* listed = model[array].as(Op::ArrayOf)) {
    return std::all_of(listed->operands.begin(), listed->operands.end(), isPositive);
  }
  const auto* ref = model[array].as<Ref>();
  if (ref == nullptr) return false;
  const Decl& decl = model[ref->decl];
  if (decl.value) {
    const std::vector<Value>& cells = decl.value->asArray().cells;
    return std::all_of(cells.begin(), cells.end(), [](const Value& v) { return v.asInt() > 0; });
  }
  const auto* element = std::get_if<ElementOf>(&decl.domain);
  const Operation* range =
      element != nullptr ? model[model.unfolded(element->set)].as(Op::Range) : nullptr;
  if (range != nullptr && isPositive(range->operands[0])) return true;
  const Operation* cell = decl.definition ? model[*decl.definition].as(Op::Index) : nullptr;
  return cell != nullptr && isDeclaredPositive(model, cell->operands[0]);
}

bool isMishandled(const Model& model, const Function& builtIn, const Call& call, bool isReified) {
  const auto isVariable = [&](ExprId argument) { return !model[argument].isFixed(); };
  const auto isAmong = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, builtIn.name) != names.end();
  };
  // It lacks these for options.
  if (isAmong({"abs", "-"}) && call.arguments.size() == 1)
    return model.types.is(builtIn.result, TypeKind::Option);
  if (std::ranges::none_of(call.arguments, isVariable)) return false;
  // Gecode fails on a variable exponent.
  if (isAmong({"pow", "^"})) return builtIn.result == intType && isVariable(call.arguments.back());
  // These forget the enumeration of their members.
  if (isAmong({"array_union", ".."})) return model.types.element(builtIn.result) != intType;
  const TypeId first = model[call.arguments.front()].type;
  // The bounds of an option are taken to settle its membership.
  if (builtIn.name == "in") return model.types.is(first, TypeKind::Option);
  // Those of an empty set have a value under a `!=`.
  if (isAmong({"min", "max"})) return isReified && model.types.is(first, TypeKind::Set);
  // Gecode has an order of sets of its own, and MiniZinc cannot bound a symmetric difference.
  if (isAmong({"<", "<=", ">", ">=", "symdiff"})) return model.types.is(first, TypeKind::Set);
  if (builtIn.name == "to_enum") return model.types.is(builtIn.result, TypeKind::Set);
  // Under a negation these are refused, half-reified the wrong way round, or lose their condition.
  return isAmong({"array_intersect", "enum_next", "enum_prev", "iffall", "xorall", "~=", "~!="}) ||
         (builtIn.name == "product" && builtIn.result == intType);
}

}  // namespace

Passing passingOf(const Function& function) {
  if (!function.isStandard) return Passing::Strict;
  const std::string& name = function.name;
  if (name == "exists") return Passing::Alternatives;
  const bool conjoins = name == "forall" || name == "trace" || name.ends_with("_constraint");
  return conjoins ? Passing::Conjuncts : Passing::Strict;
}

Substitutes::Use Substitutes::useOf(const Call& call, bool isReified) const {
  const Function& function = model_.functions[call.function];
  if (!function.isStandard || isEnumConstructor(model_, function)) return Use::Theirs;
  const auto isFixed = [&](ExprId argument) { return model_[argument].isFixed(); };
  if (function.header.empty()) {
    const bool fails = function.body && isMishandled(model_, function, call, isReified);
    return fails || !isBuiltIn(function.name) ? Use::Ours : Use::Theirs;
  }
  if (!function.body) return Use::Theirs;
  const std::optional<Global> global = globalFor(model_, function);
  const bool allFixed = std::all_of(call.arguments.begin(), call.arguments.end(), isFixed);
  // The result must stay fixed, which that of a solver's own constraint does not.
  if (allFixed || !global || (isReified && !global->reifies)) return Use::Ours;
  const bool mayPause = function.name == "cumulative" &&
                        !isDeclaredPositive(model_, call.arguments[placeOfDurations]);
  return mayPause ? Use::OursForZeroDurations : Use::Theirs;
}

/// The function that a standard one only passes its arguments to, as an old name does.
std::optional<FunctionId> Substitutes::aliasedBy(FunctionId id) const {
  const Function& function = model_.functions[id];
  const auto* call = function.body ? model_[*function.body].as<Call>() : nullptr;
  const auto isPassed = [&](DeclId parameter, ExprId argument) {
    const auto* ref = model_[argument].as<Ref>();
    return ref != nullptr && ref->decl == parameter;
  };
  const bool isAlias = call != nullptr && call->function != id &&
                       std::equal(function.parameters.begin(), function.parameters.end(),
                                  call->arguments.begin(), call->arguments.end(), isPassed);
  return isAlias ? std::optional(call->function) : std::nullopt;
}

FunctionId Substitutes::callee(const Call& call, bool isReified) {
  const std::pair key{call.function, useOf(call, isReified)};
  if (key.second == Use::Theirs) return call.function;
  if (const std::optional<FunctionId> aliased = aliasedBy(call.function))
    return callee({*aliased, call.arguments}, isReified);
  if (!copies_.contains(key)) {
    Function copy = model_.functions[call.function];
    copy.isStandard = false;
    copies_[key] = model_.functions.add(std::move(copy));
    originals_[copies_[key]] = key;
  }
  return copies_[key];
}

FunctionId Substitutes::originalOf(FunctionId function) const {
  return originals_.contains(function) ? originals_.at(function).first : function;
}

void Substitutes::define(FunctionId function, ExprId body) {
  if (originals_.contains(function) && originals_[function].second == Use::OursForZeroDurations) {
    const Builder build(model_, model_[body].span);
    Call theirs{originalOf(function), {}};
    for (const DeclId parameter : model_.functions[function].parameters) {
      theirs.arguments.push_back(build.ref(parameter));
    }
    const ExprId durations = theirs.arguments[placeOfDurations];
    const ExprId hasTasks =
        build.operation(Op::Greater, {builtIn("length", durations, intType), build.integer(0)});
    const ExprId allLast =
        build.operation(Op::Greater, {builtIn("lb_array", durations, intType), build.integer(0)});
    body = build.operation(Op::If, {build.operation(Op::And, {hasTasks, allLast}),
                                    build.typed(std::move(theirs), boolType), body});
  }
  model_.functions[function].body = body;
}

ExprId Substitutes::builtIn(const std::string& name, ExprId argument, TypeId result) {
  const Builder build(model_, model_[argument].span);
  const FunctionId function =
      model_.functions.add({.name = name,
                            .parameters = {build.local("", model_[argument].type)},
                            .result = result,
                            .hasFixedResult = name == "length" || name == "lb_array",
                            .isStandard = true});
  return build.typed(Call{function, {argument}}, result);
}

}  // namespace calque::backends::minizinc
