#include "ir/features.hpp"

#include <algorithm>

#include "ir/calls.hpp"
#include "ir/program.hpp"
#include "ir/traverse.hpp"

namespace calque::ir {
namespace {

class FeatureFinder {
 public:
  explicit FeatureFinder(const Model& model) : model_(model) {}

  std::map<Feature, Span> run() {
    if (model_.needsExpansion) note(Feature::Unexpanded, {});
    if (!model_.safe) note(Feature::Undefinedness, {});
    std::vector<ExprId> roots;
    for (const Item& item : model_.items) {
      const std::vector<ExprId> ofItem = rootsOf(model_, item);
      roots.insert(roots.end(), ofItem.begin(), ofItem.end());
      if (const auto* declared = std::get_if<Declaration>(&item.content)) {
        declaration(model_[declared->decl]);
      }
    }
    for (const Objective& objective : model_.objectives) roots.push_back(objective.cost);
    if (model_.objectives.size() > 1) note(Feature::CostLevels, model_[roots.back()].span);
    forEachNode(model_, roots, [&](ExprId id) { expression(model_[id]); });
    if (model_.search) {
      // A search may name a list that it has read.
      forEachNode(model_, {*model_.search}, [&](ExprId id) {
        if (model_[id].as(Reduction::List) == nullptr) expression(model_[id]);
      });
    }
    return std::move(found_);
  }

 private:
  void note(Feature feature, Span span) { found_.emplace(feature, span); }

  void type(TypeId id, Span span) {
    switch (model_[id].kind) {
      case TypeKind::Float: note(Feature::Floats, span); break;
      case TypeKind::String: note(Feature::Strings, span); break;
      case TypeKind::Goal: note(Feature::Search, span); break;
      case TypeKind::Union: note(Feature::Unions, span); break;
      case TypeKind::Extended: note(Feature::ExtendedTypes, span); break;
      case TypeKind::Option: note(Feature::Options, span); break;
      case TypeKind::Tuple: note(Feature::Relations, span); break;
      case TypeKind::Record:
      case TypeKind::Any: note(Feature::Rules, span); break;
      case TypeKind::Annotation:
      case TypeKind::Bool:
      case TypeKind::Int:
      case TypeKind::Enum:
      case TypeKind::Set:
      case TypeKind::Array: break;
    }
    for (const TypeId part : model_[id].parts) type(part, span);
  }

  bool hasOpenPayload(const UnionType& type) const {
    return std::any_of(type.constructors.begin(), type.constructors.end(), [&](const auto& each) {
      return std::any_of(each.arguments.begin(), each.arguments.end(), [&](DeclId argument) {
        return model_[argument].type == intType && isOpen(model_[argument]);
      });
    });
  }

  bool isOpen(const Decl& variable) const {
    if (model_.types.is(model_.types.innermost(variable.type), TypeKind::Union)) {
      return std::any_of(model_.unions.begin(), model_.unions.end(),
                         [&](const UnionType& type) { return hasOpenPayload(type); });
    }
    const auto* element = std::get_if<ElementOf>(&variable.domain);
    if (element == nullptr) return model_.types.innermost(variable.type) == intType;
    const Operation* range = model_[element->set].as(Op::Range);
    return range != nullptr && (model_[range->operands[0]].as(Op::Infimum) != nullptr ||
                                model_[range->operands[1]].as(Op::Supremum) != nullptr);
  }

  void declaration(const Decl& decl) {
    type(decl.type, decl.span);
    const bool holdsSets = model_.types.is(model_.types.innermost(decl.type), TypeKind::Set);
    if (decl.role == Role::Variable && holdsSets) note(Feature::Relations, decl.span);
    if (decl.isFree() && isOpen(decl)) note(Feature::UnboundedVariables, decl.span);
    if (decl.where) note(Feature::Padding, decl.span);
    if (decl.recursive) note(Feature::RecursiveDefinitions, decl.span);
  }

  void beyondInlining(const Expr& expr) {
    if (expr.as(Op::Annotated) != nullptr) note(Feature::NamedCalls, expr.span);
    const bool isExtremum =
        expr.as(Reduction::Minimum) != nullptr || expr.as(Reduction::Maximum) != nullptr;
    if (isExtremum && !expr.isFixed()) note(Feature::VariableExtrema, expr.span);
  }

  void expression(const Expr& expr) {
    type(expr.type, expr.span);
    if (expr.as(Op::Hull) != nullptr) note(Feature::Hulls, expr.span);
    if (!model_.needsExpansion) beyondInlining(expr);
    const bool isCall = expr.as<Call>() != nullptr && !isNativeCall(model_, expr);
    if (expr.type != goalType && (isCall || expr.as<Let>() != nullptr))
      note(Feature::Functions, expr.span);
    if (expr.as(Reduction::List) != nullptr) note(Feature::ArrayExpressions, expr.span);
    if (const auto* fold = expr.as<Fold>()) {
      for (const Clause& clause : fold->clauses) {
        if (model_[clause.expr].isFixed()) continue;
        note(clause.binder ? Feature::Relations : Feature::VariableFilters, expr.span);
      }
    }
  }

  const Model& model_;
  std::map<Feature, Span> found_;
};

}  // namespace

std::string_view nameOf(Feature feature) {
  switch (feature) {
    case Feature::Unexpanded: return "functions and computed arrays";
    case Feature::Undefinedness: return "undefined values";
    case Feature::Relations: return "relations, tuples and set variables";
    case Feature::Hulls: return "sets of unknown extent";
    case Feature::UnboundedVariables: return "unbounded variables";
    case Feature::Options: return "optional values";
    case Feature::Padding: return "arrays with missing cells";
    case Feature::VariableFilters: return "filters on decision variables";
    case Feature::RecursiveDefinitions: return "recursive definitions";
    case Feature::Functions: return "functions and local definitions";
    case Feature::NamedCalls: return "calls by name";
    case Feature::VariableExtrema: return "the least or greatest of several variables";
    case Feature::ArrayExpressions: return "computed arrays";
    case Feature::Unions: return "union types";
    case Feature::ExtendedTypes: return "extended types";
    case Feature::Floats: return "floating-point numbers";
    case Feature::Strings: return "strings";
    case Feature::Rules: return "rules";
    case Feature::Search: return "search trees";
    case Feature::CostLevels: return "costs on several levels";
  }
  return "";
}

std::map<Feature, Span> featuresOf(const Model& model) {
  if (hasRules(model)) return {{Feature::Rules, {}}};
  return FeatureFinder(model).run();
}

}  // namespace calque::ir
