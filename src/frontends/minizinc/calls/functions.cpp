// The instances of functions.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/lower/lowering.hpp"
#include "ir/intrinsics.hpp"
#include "ir/traverse.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

/// Appends what tells `type` from the others that a parameter may have.
void addToKey(Model& model, const TypeInst& type, std::vector<std::size_t>& key) {
  key.push_back(indexOf(typeOf(model, type)));
  key.push_back(type.isVar ? 1 : 0);
  for (const TypeId index : type.indexTypes()) key.push_back(indexOf(index));
  for (const TypeInst& field : type.fields) addToKey(model, field, key);
}

std::vector<std::size_t> keyOf(Model& model, const Signature& types) {
  std::vector<std::size_t> key;
  for (const TypeInst& parameter : types.parameters) addToKey(model, parameter, key);
  return key;
}

bool isGeneric(const Signature& signature) {
  return std::any_of(signature.parameters.begin(), signature.parameters.end(),
                     std::mem_fn(&TypeInst::hasVariables));
}

}  // namespace

const Lowering::Instance& Lowering::instanceOf(const Resolution& chosen, const Signature& types,
                                               Span span) {
  constexpr std::size_t deepestInstances = 5000;
  Overload& overload = *chosen.overload;
  const auto [entry, isNew] = overload.instances.try_emplace(keyOf(model_, types));
  Instance& instance = entry->second;
  if (isNew) {
    if (instanceDepth_ == deepestInstances) {
      throw Error(span,
                  fmt::format("functions call one another more than {} deep", deepestInstances));
    }
    const bool isOwn = overload.origin == Origin::Model;
    const Entered inside(*this, {.bindings = chosen.fit.bindings,
                                 .function = &overload,
                                 .callSite = isOwn ? std::nullopt : std::optional(span)});
    ++instanceDepth_;
    instance.isFaulty = !attempt([&] {
      try {
        define(instance, chosen, types, span);
      } catch (const Error& error) {
        if (isOwn) throw;
        throw Error(span, fmt::format("'{}' does not work on these arguments: {}",
                                      overload.tree->text, error.what()));
      }
    });
    --instanceDepth_;
  }
  if (instance.isFaulty) throw FollowsFromFault();
  return instance;
}

void Lowering::define(Instance& instance, const Resolution& chosen, const Signature& types,
                      Span span) {
  const Tree& tree = *chosen.overload->tree;
  const bool isOwn = chosen.overload->origin == Origin::Model;
  Function prototype = prototypeOf(*chosen.overload, span);
  bool takesVariables = false;
  for (std::size_t i = 0; i < types.parameters.size(); ++i) {
    const Tree& each = tree[ParametersPart][i];
    const auto declare = [&](const std::string& name, const TypeInst& type, const Term* /*value*/) {
      Decl decl = shapeOf(name, type, at(each));
      decl.stage = type.isVar ? Stage::Decision : Stage::Constant;
      takesVariables = takesVariables || type.isVar;
      prototype.parameters.push_back(model_.declare(std::move(decl)));
      return builder(each).term(builder(each).ref(prototype.parameters.back()), type.indexTypes());
    };
    if (!each.text.empty() && context_.locals.find(each.text) != nullptr) {
      throw Error(at(each),
                  fmt::format("'{}' has two parameters named '{}'", tree.text, each.text));
    }
    context_.locals.declare(each.text, eachLeaf(each.text.empty() ? "x" : each.text,
                                                types.parameters[i], nullptr, declare));
  }

  // The functions exist before their bodies, which may call them.
  const bool isDefined = hasValue(tree);
  const auto declare = [&](const std::string& name, const TypeInst& type, const Term* /*value*/) {
    Function function = prototype;
    function.name = name;
    function.result = typeOf(model_, type);
    function.hasFixedResult = !type.isVar;
    const bool isComputed = function.intrinsic || (isDefined && (takesVariables || !isOwn));
    if (type.isVar && !isComputed) function.stage = Stage::Decision;
    instance.functions.push_back(model_.functions.add(std::move(function)));
    return Term{{}, typeOf(model_, type), type.indexTypes()};
  };
  instance.result = eachLeaf(tree.text, types.result, nullptr, declare);
  if (!isDefined) return;

  TypeInst result = types.result;
  const Term body = conformed(tree[ValuePart], result, tree.text);
  auto id = instance.functions.begin();
  eachLeaf(tree.text, result, &body,
           [&](const std::string&, const TypeInst& type, const Term* leaf) {
             Function& function = model_.functions[*id++];
             function.body = confined(leaf->expr, type, at(tree));
             function.stage = std::max(function.stage, stageRead(*function.body));
             for (const DeclId parameter : function.parameters) {
               for (const ExprId set : rootsOf(model_[parameter])) {
                 function.stage = std::max(function.stage, stageRead(set));
               }
             }
             return *leaf;
           });
}

Function Lowering::prototypeOf(const Overload& overload, Span span) {
  const Tree& tree = *overload.tree;
  Function function{
      .span = overload.origin == Origin::Model ? tree.span : span,
      .isStandard = overload.origin == Origin::Builtin || overload.origin == Origin::Global};
  if (overload.origin == Origin::Global) function.header = headerOf(tree);
  if (overload.origin == Origin::Builtin && !hasValue(tree)) {
    function.intrinsic = intrinsicNamed(tree.text);
  }
  for (const Tree& note : tree[AnnotationsPart].children) {
    if (note.text == "promise_total") {
      function.isTotal = true;
    } else if (overload.origin == Origin::Model) {
      for (const ExprId each : annotations({&note, 1})) function.annotations.push_back(each);
    }
  }
  return function;
}

std::string Lowering::headerOf(const Tree& function) const {
  for (const Tree& note : function[AnnotationsPart].children) {
    if (note.text == "standard_header") return note[0].text;
  }
  std::vector<std::string> headers = library_.headersOf(function.text);
  std::erase(headers, "globals.mzn");
  const auto own = std::find(headers.begin(), headers.end(), function.text + ".mzn");
  return own != headers.end() ? *own : headers.empty() ? "" : headers.front();
}

/// The stage of `expr` if its locals were constants.
Stage Lowering::stageRead(ExprId expr) {
  const Expr& node = model_[expr];
  if (node.stage == Stage::Constant || node.as<Ref>() != nullptr) {
    return node.freeLocals.empty() ? node.stage : Stage::Constant;
  }
  if (const auto known = stagesRead_.find(expr); known != stagesRead_.end()) return known->second;
  Stage stage = node.as(Op::Unknown) != nullptr ? Stage::Decision : Stage::Constant;
  if (const auto* invocation = node.as<Call>())
    stage = model_.functions[invocation->function].stage;
  forEachChild(node.node, [&](ExprId child) { stage = std::max(stage, stageRead(child)); });
  return stagesRead_[expr] = std::min(stage, node.stage);
}

/// Types a function of the model whether it is called or not, unless only a call can tell its
/// types.
void Lowering::checkFunction(Overload& overload) {
  const Tree& tree = *overload.tree;
  const Signature& signature = signatureOf(overload, tree.span);
  if (isGeneric(signature)) return;
  if (signature.result.hasVariables() || signature.result.isAny) {
    throw Error(tree[TypePart].span, "the parameters do not tell this type");
  }
  const auto [first, last] = ownFunctions_.equal_range(tree.text);
  for (auto each = first; each != last; ++each) {
    const Tree& other = *each->second;
    const Signature& rival = signatureOf(overloads_[&other], tree.span);
    if (&other == &tree || isGeneric(rival) || keyOf(model_, rival) != keyOf(model_, signature))
      continue;
    // A declaration gives way to a definition, and to an earlier declaration.
    const bool isEarlier = std::less()(&other, &tree);
    const bool isOtherDefined = hasValue(other);
    if (!hasValue(tree) && (isOtherDefined || isEarlier)) return;
    if (isEarlier && isOtherDefined) {
      throw Error(tree.span, fmt::format("'{}' is defined twice for these types", tree.text));
    }
  }
  instanceOf({&overload, {}}, signature, tree.span);
}

}  // namespace calque::frontends::minizinc
