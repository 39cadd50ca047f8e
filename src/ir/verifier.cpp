#include "ir/verifier.hpp"

#include <algorithm>
#include <unordered_set>

#include "ir/dump.hpp"
#include "ir/traverse.hpp"
#include "ir/typing.hpp"

namespace calque::ir {
namespace {

class Verifier {
 public:
  explicit Verifier(Model model) : model_(std::move(model)) {}

  std::vector<std::string> run() {
    for (const Item& item : model_.items) {
      std::visit([&](const auto& content) { check(content); }, item.content);
    }
    for (const Function& function : model_.functions) {
      if (function.body && model_.needsExpansion)
        root(*function.body, function.result, function.parameters);
    }
    for (const Objective& objective : model_.objectives)
      root(objective.cost, model_.needsExpansion ? model_[objective.cost].type : intType);
    if (model_.costsByLevel) root(*model_.costsByLevel, model_[*model_.costsByLevel].type);
    if (model_.search) root(*model_.search, goalType);
    if (model_.labelling) root(*model_.labelling, goalType);
    for (const Shown& shown : model_.view) root(shown.value, model_[shown.value].type);
    return std::move(faults_);
  }

 private:
  void expect(bool holds, const std::string& subject, const char* fault) {
    if (!holds) faults_.push_back(subject + " " + fault);
  }

  void expect(bool holds, ExprId subject, const char* fault) {
    if (!holds) expect(false, dump(model_, subject), fault);
  }

  void root(ExprId id, TypeId type, const std::vector<DeclId>& inScope = {}) {
    expect(model_[id].type == type, id, "has the wrong type for its place");
    for (const DeclId local : model_[id].freeLocals) {
      const bool bound = std::find(inScope.begin(), inScope.end(), local) != inScope.end();
      expect(bound, id, "has a local that nothing binds");
    }
    node(id);
  }

  void fixedRoot(ExprId id, TypeId type, const std::vector<DeclId>& inScope = {}) {
    expect(model_[id].isFixed(), id, "must be fixed");
    root(id, type, inScope);
  }

  void node(ExprId id) {
    if (!checked_.insert(id).second) return;
    const Expr& expr = model_[id];
    expect(typeOf(model_, expr.node, expr.type) == expr.type, id, "is ill-typed");
    if (const auto* ref = expr.as<Ref>(); ref != nullptr && model_[ref->decl].role != Role::Local) {
      expect(declared_.contains(ref->decl), id, "is used before its declaration");
    }
    forEachChild(expr.node, [&](ExprId child) { node(child); });
  }

  void domain(const Decl& decl, TypeId cell) {
    const TypeId numbers = model_.types.set(intType);
    if (const auto* element = std::get_if<ElementOf>(&decl.domain)) {
      fixedRoot(element->set, model_.types.set(model_.types.innermost(cell)));
    } else if (const auto* subset = std::get_if<SubsetOf>(&decl.domain)) {
      fixedRoot(subset->universe, cell);
      fixedRoot(subset->sizes, numbers);
    } else if (const auto* relation = std::get_if<RelationOf>(&decl.domain)) {
      const Operation pairs{Op::Product, {relation->left, relation->right}};
      expect(typeOf(model_, pairs, cell) == cell, decl.name, "does not have the type of its sides");
      fixedRoot(relation->left, model_[relation->left].type);
      fixedRoot(relation->right, model_[relation->right].type);
      fixedRoot(relation->partnersOfLeft, numbers);
      fixedRoot(relation->partnersOfRight, numbers);
    }
  }

  void check(const Declaration& declaration) {
    const Decl& decl = model_[declaration.decl];
    expect(decl.role != Role::Local, decl.name, "is a local among the items");
    expect(!declared_.contains(declaration.decl), decl.name, "is declared twice");
    std::vector<DeclId> indices;
    for (const Dimension& dimension : decl.dimensions) {
      fixedRoot(dimension.set, model_.types.set(model_[dimension.binder].type));
      indices.push_back(dimension.binder);
    }
    const bool isArray = model_.types.is(decl.type, TypeKind::Array);
    expect(indices.size() == (isArray ? model_[decl.type].detail : 0), decl.name,
           "has the wrong rank");
    const TypeId cell = isArray ? model_.types.element(decl.type) : decl.type;
    if (decl.where) fixedRoot(*decl.where, boolType, indices);
    domain(decl, cell);
    if (decl.recursive) declared_.insert(declaration.decl);
    if (decl.definition) {
      root(*decl.definition, cell, indices);
      expect(model_[*decl.definition].stage <= decl.stage, decl.name,
             "is defined too late for its role");
    }
    if (decl.role == Role::Constant) {
      expect(decl.definition.has_value() != decl.value.has_value(), decl.name,
             "needs one definition");
    } else if (decl.role == Role::Parameter && model_.hasData) {
      expect(decl.value.has_value(), decl.name, "has no data");
    }
    declared_.insert(declaration.decl);
  }

  void check(const Definition& /*definition*/) const {}

  void check(const Constraint& constraint) { root(constraint.condition, boolType); }

  void check(const Rule& rule) {
    forEachTerm(rule, [&](ExprId term) { node(term); });
    for (const ExprId term : unsafeTermsOf(model_, rule)) {
      expect(false, term, "reads a variable before it is bound");
    }
  }

  void check(const Verbatim& /*verbatim*/) {}

  /// A copy, since typing a node may add types.
  Model model_;
  std::unordered_set<DeclId> declared_;
  std::unordered_set<ExprId> checked_;
  std::vector<std::string> faults_;
};

}  // namespace

std::vector<std::string> verify(const Model& model) { return Verifier(model).run(); }

}  // namespace calque::ir
