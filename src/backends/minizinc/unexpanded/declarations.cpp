// Declarations of names and of functions.
#include <algorithm>

#include "backends/minizinc/shapes.hpp"
#include "backends/minizinc/unexpanded/writer.hpp"
#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::minizinc {

using namespace ir;

Writer::TypeInst Writer::typeInstOf(DeclId id) const {
  const Decl& decl = model_[id];
  TypeInst declared{decl.type, decl.stage == Stage::Decision};
  if (const auto* element = std::get_if<ElementOf>(&decl.domain)) declared.domain = element->set;
  if (const auto* subset = std::get_if<SubsetOf>(&decl.domain)) declared.domain = subset->universe;
  for (std::size_t i = 0; i < decl.dimensions.size(); ++i) {
    declared.indexSets.push_back(
        takesAnyIndexSet(model_, id, i) ? std::nullopt : std::optional(decl.dimensions[i].set));
  }
  return declared;
}

Writer::TypeInst Writer::typeInstOf(ExprId value) const {
  TypeInst declared{model_[value].type, !model_[value].isFixed()};
  const auto* node = model_[value].as<Operation>();
  if (node == nullptr || (node->op != Op::Unknown && node->op != Op::Within)) return declared;
  auto set = node->operands.begin() + (node->op == Op::Within ? 1 : 0);
  declared.domain = *set;
  while (++set != node->operands.end()) {
    declared.indexSets.push_back(restrictsNothing(model_, *set) ? std::nullopt
                                                                : std::optional(*set));
  }
  return declared;
}

Doc Writer::baseType(TypeId type, std::optional<ExprId> domain) {
  const Type& shape = model_[type];
  if (shape.kind == TypeKind::Option) return "opt " + baseType(shape.parts[0], domain);
  if (shape.kind == TypeKind::Set) return "set of " + baseType(shape.parts[0], domain);
  if (domain && !restrictsNothing(model_, *domain)) return operand(*domain, Level::Union);
  switch (shape.kind) {
    case TypeKind::Bool: return "bool";
    case TypeKind::Float: return "float";
    case TypeKind::String: return "string";
    case TypeKind::Annotation: return "ann";
    case TypeKind::Enum: return names_.ofEnumeration(type);
    default: return "int";
  }
}

Doc Writer::typeInst(const TypeInst& declared) {
  const Type& shape = model_[declared.type];
  const bool isArray = shape.kind == TypeKind::Array;
  const TypeId cell = isArray ? shape.parts[0] : declared.type;
  const bool isVariable =
      declared.isVariable && !isInOutput_ && cell != annotationType && cell != stringType;
  Doc each = (isVariable ? "var " : "") + baseType(cell, declared.domain);
  if (!isArray) return each;
  std::vector<Doc> sets(shape.detail, "int");
  for (std::size_t i = 0; i < declared.indexSets.size(); ++i) {
    if (declared.indexSets[i]) sets[i] = operand(*declared.indexSets[i], Level::Union);
  }
  return "array" + bracketed("[", sets, "]") + " of " + each;
}

Doc Writer::declaration(DeclId id) {
  const Decl& decl = model_[id];
  const Enumeration* enumeration = model_.enumerationDeclaredBy(id);
  const Doc type = enumeration != nullptr ? Doc("enum ") : typeInst(typeInstOf(id)) + ": ";
  const Doc head = type + names_.of(id) + annotations(decl.annotations);
  if (enumeration != nullptr) {
    const bool isListed = decl.role == Role::Constant || !enumeration->runs.empty();
    return isListed ? head + " = " + members(*enumeration) : head;
  }
  if (!decl.definition) return decl.role == Role::Constant ? head + " = " + valueOf(id) : head;
  const std::optional<ExprId> value =
      decl.dimensions.empty() ? decl.definition : wholeDefinition(model_, decl);
  if (!value) throw Error(decl.span, "target 'minizinc' cannot express this definition");
  const bool isForOutput = decl.role == Role::Constant && decl.stage > Stage::Data &&
                           hasAnnotation(model_, decl.annotations, "output_only");
  return head + " = " + (isForOutput ? inOutput(*value) : hanging(*value));
}

Doc Writer::function(FunctionId id) {
  const Function& defined = model_.functions[id];
  const Spellings::Scope scope(names_);
  std::vector<ExprId> seen = defined.annotations;
  if (defined.body) seen.push_back(*defined.body);
  for (const DeclId parameter : defined.parameters) {
    const std::vector<ExprId> sets = rootsOf(model_[parameter]);
    seen.insert(seen.end(), sets.begin(), sets.end());
  }
  std::vector<Doc> parameters;
  for (const DeclId parameter : defined.parameters) {
    const Doc name = names_.bind(parameter, seen);
    parameters.push_back(typeInst(typeInstOf(parameter)) + ": " + name);
  }
  const bool isAnnotation = defined.result == annotationType && !defined.body;
  const Doc signature =
      names_.of(id) +
      (isAnnotation && parameters.empty() ? Doc() : bracketed("(", parameters, ")"));
  if (isAnnotation) return "annotation " + signature;

  const TypeInst result{defined.result, !defined.hasFixedResult};
  Doc head = defined.result != boolType ? "function " + typeInst(result) + ": "
             : result.isVariable        ? Doc("predicate ")
                                        : Doc("test ");
  head = head + signature + annotations(defined.annotations);
  if (defined.isTotal && !hasAnnotation(model_, defined.annotations, "promise_total"))
    head = head + " :: promise_total";
  if (!defined.body) return head;
  return head + " =" + Doc::group(Doc::nest(2, Doc::line() + expression(*defined.body)));
}

}  // namespace calque::backends::minizinc
