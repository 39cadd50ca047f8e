// Makes each value of an extended type one integer that keeps its order.
#include <algorithm>
#include <utility>

#include "ir/traverse.hpp"
#include "ir/types/values.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/items.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/types/encoding.hpp"
#include "passes/types/extended/encoder.hpp"
#include "passes/types/pruning.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes {

using namespace ir;

bool ExtendedEncoder::isExtended(TypeId type) const {
  return extensionOf(model_, scalarOf(model_, type)) != nullptr;
}

TypeId ExtendedEncoder::encodedType(TypeId type) const {
  if (!isExtended(type)) return type;
  Type shape = model_[type];
  if (shape.kind == TypeKind::Extended) return codes_.codeTypeOf(type);
  shape.parts = {encodedType(shape.parts.front())};
  return model_.types.intern(std::move(shape));
}

ExprId ExtendedEncoder::domainFor(TypeId type, const std::string& name, Span span,
                                  bool isFree) const {
  const TypeId scalar = scalarOf(model_, type);
  if (!isFree || !codes_.baseOf(scalar).isOpen || encodedType(scalar) == floatType)
    return codes_.setOf(scalar);
  if (const auto& bounds = options_.intBounds) {
    const Maker make(model_, span);
    const Codes::Base& base = codes_.baseOf(scalar);
    const ExprId high = make.operation(Op::Min, {base.high, make.integer(bounds->high)});
    return codes_.setOf(
        scalar,
        make.operation(Op::Range, {make.larger(base.low, make.integer(bounds->low)), high}));
  }
  if (options_.accepted.contains(Feature::UnboundedVariables)) return codes_.setOf(scalar);
  throw Error(span, name +
                        " extends an unbounded type, and this target needs bounds; give the "
                        "type a range, or use --int-bounds LO..HI");
}

/// The declaration itself, rewritten, unless its type changes.
DeclId ExtendedEncoder::declaration(DeclId id) {
  if (const auto known = decls_.find(id); known != decls_.end()) return known->second;
  Decl decl = model_[id];
  const TypeId type = std::exchange(decl.type, encodedType(decl.type));
  const DeclId result = decls_[id] = type == decl.type ? id : model_.declare(decl);
  // The steps of an array's definition belong around the whole of it.
  const std::optional<ExprId> whole = wholeDefinition(model_, decl);
  if (whole) encoded_[*whole] = Encoded{closed(*whole)};
  replaceRoots(decl, [&](ExprId root) { return closed(root); });
  for (ExprId& annotation : decl.annotations) annotation = closed(annotation);
  if (decl.definition) decl.stage = std::max(decl.stage, model_[*decl.definition].stage);
  if (type != decl.type && decl.value) decl.value = codes_.encoded(*decl.value);
  const bool isOpen = type != decl.type && codes_.baseOf(scalarOf(model_, type)).isOpen;
  if (type != decl.type && decl.role != Role::Local && (decl.isFree() || !isOpen) &&
      std::holds_alternative<Unrestricted>(decl.domain)) {
    const ExprId set = domainFor(type, "'" + decl.name + "'", decl.span, decl.isFree());
    const bool isSet = model_.types.is(model_.types.innermost(type), TypeKind::Set);
    decl.domain = isSet ? Domain(SubsetOf{set, anySize(model_, decl.span)}) : ElementOf{set};
  }
  model_[result] = std::move(decl);
  return result;
}

FunctionId ExtendedEncoder::function(FunctionId id) {
  if (const auto known = functions_.find(id); known != functions_.end()) return known->second;
  Function copy = model_.functions[id];
  const auto raiseStage = [&](TypeId type) {
    if (isExtended(type))
      copy.stage = std::max(copy.stage, model_[codes_.setOf(scalarOf(model_, type))].stage);
  };
  raiseStage(copy.result);
  copy.result = encodedType(copy.result);
  for (DeclId& parameter : copy.parameters) {
    raiseStage(model_[parameter].type);
    parameter = declaration(parameter);
  }
  Function& source = model_.functions[id];
  const bool isSame = copy.result == source.result && copy.parameters == source.parameters;
  if (!isSame) source.body.reset();
  waiting_.push_back(isSame ? id : model_.functions.add(std::move(copy)));
  return functions_[id] = waiting_.back();
}

/// A code, or an array of codes, for a program that has no output item to show the constants.
std::optional<ExprId> ExtendedEncoder::labelled(ExprId codes, TypeId cell) {
  const Maker make = at(codes);
  const Clauses indices = make.overIndices(codes, model_[model_[codes].type].detail);
  const std::optional<ExprId> each =
      codes_.labelled(make.cell(codes, bindersOf(make, indices)), cell);
  return each && !indices.empty() ? std::optional(make.tabulated(indices, *each)) : each;
}

/// Each variable of the source gets a definition that decodes its code.
void ExtendedEncoder::encodeView() {
  for (Shown& shown : model_.view) {
    const ExprId source = std::exchange(shown.value, closed(shown.value));
    if (!isExtended(model_[source].type)) continue;
    const Maker make = at(source);
    Decl& variable = model_[*shown.variable];
    for (std::size_t i = 0; i < variable.dimensions.size(); ++i)
      variable.dimensions[i].set = make.indexSet(shown.value, i);
    const TypeId cell = model_.cellTypeOf(variable);
    variable.definition =
        codes_.decoded(make.cell(shown.value, bindersOf(make, cellClauses(variable))), cell);
    if (!options_.accepted.contains(Feature::Unexpanded) && extensionOf(model_, cell) != nullptr)
      shown.printed = labelled(shown.value, cell);
    shown.variable = declaration(*shown.variable);
  }
}

void ExtendedEncoder::encodeObjective(Objective& objective) {
  const TypeId type = model_[objective.cost].type;
  objective.cost = closed(objective.cost);
  if (!isExtended(type)) return;
  if (!isAtomic(model_, objective.cost)) {
    const DeclId cost = appendDeclaration(model_, {.name = "objective",
                                                   .span = model_[objective.cost].span,
                                                   .role = Role::Variable,
                                                   .type = encodedType(type),
                                                   .definition = objective.cost,
                                                   .introduced = true});
    objective.cost = at(objective.cost).ref(cost);
    model_.view.push_back({.name = "objective", .value = objective.cost, .variable = cost});
  }
  objective.reported = codes_.decoded(objective.cost, type);
}

void ExtendedEncoder::run() {
  for (Item& item : model_.items) {
    if (auto* declared = std::get_if<Declaration>(&item.content))
      declared->decl = declaration(declared->decl);
    if (auto* defined = std::get_if<Definition>(&item.content))
      defined->function = function(defined->function);
    if (auto* constraint = std::get_if<Constraint>(&item.content))
      constraint->condition = closed(constraint->condition);
  }
  for (ExprId& annotation : model_.solveAnnotations) annotation = closed(annotation);
  for (ExprId& part : model_.output) part = closed(part);
  encodeView();
  for (Objective& objective : model_.objectives) encodeObjective(objective);
  while (!waiting_.empty()) {
    Function& next = model_.functions[waiting_.back()];
    waiting_.pop_back();
    if (next.body) next.body = bodyOf(*next.body);
  }
}

const Pass& extendedPass() {
  static const Pass pass{"extended",
                         {Feature::Unions},
                         {Feature::ExtendedTypes},
                         [](Model& model, const PassOptions& options) {
                           if (model.extensions.size() == 0) return;
                           keepSourceView(model, TypeKind::Extended, options);
                           ExtendedEncoder(model, options).run();
                           pruneRepeatedTests(model);
                         }};
  return pass;
}

}  // namespace calque::passes
