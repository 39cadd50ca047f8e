#include "ir/model.hpp"

#include <algorithm>

#include "ir/traverse.hpp"

namespace calque::ir {
namespace {

/// Works out the stage and the free locals of `expr` from its children.
void summarise(const Model& model, Expr& expr) {
  if (const auto* ref = expr.as<Ref>()) {
    expr.stage = model[ref->decl].stage;
    if (model[ref->decl].role == Role::Local) expr.freeLocals = {ref->decl};
  }
  if (expr.as<Call>() != nullptr) expr.stage = model.functions[expr.as<Call>()->function].stage;
  std::vector<DeclId> bound;
  forEachChild(
      expr.node,
      [&](ExprId child) {
        expr.stage = std::max(expr.stage, model[child].stage);
        for (const DeclId local : model[child].freeLocals) {
          if (std::find(bound.begin(), bound.end(), local) == bound.end()) {
            expr.freeLocals.push_back(local);
          }
        }
      },
      [&](DeclId local) { bound.push_back(local); });
  const auto* call = expr.as<Call>();
  const auto* operation = expr.as<Operation>();
  if (operation != nullptr && isReading(operation->op)) expr.stage = Stage::Reflection;
  const bool reflects = expr.as(Op::Hull) != nullptr || expr.as(Op::IndexSet) != nullptr ||
                        (call != nullptr && model.functions[call->function].hasFixedResult);
  if (reflects) expr.stage = std::min(expr.stage, Stage::Reflection);
  if (expr.as(Op::Unknown) != nullptr) expr.stage = Stage::Decision;
  std::vector<DeclId>& locals = expr.freeLocals;
  std::sort(locals.begin(), locals.end());
  locals.erase(std::unique(locals.begin(), locals.end()), locals.end());
}

Stage stageOf(const Model& model, const Decl& decl) {
  switch (decl.role) {
    case Role::Parameter: return Stage::Data;
    case Role::Variable: return Stage::Decision;
    case Role::Local: return decl.stage;
    case Role::Constant: break;
  }
  Stage stage = decl.stage;
  for (const Clause& clause : cellClauses(decl)) stage = std::max(stage, model[clause.expr].stage);
  return decl.definition ? std::max(stage, model[*decl.definition].stage) : stage;
}

}  // namespace

ExprId Model::add(Node node, TypeId type, Span span) {
  const auto [entry, isNew] = exprIds_.try_emplace({type, node});
  if (isNew) {
    Expr expr{std::move(node), type, span};
    summarise(*this, expr);
    entry->second = exprs_.add(std::move(expr));
  }
  return entry->second;
}

DeclId Model::declare(Decl decl) {
  decl.stage = stageOf(*this, decl);
  return decls_.add(std::move(decl));
}

std::vector<DeclId> Model::declarations() const {
  std::vector<DeclId> found;
  for (const Item& item : items) {
    if (const auto* declaration = std::get_if<Declaration>(&item.content)) {
      found.push_back(declaration->decl);
    }
  }
  return found;
}

const Enumeration* Model::enumerationDeclaredBy(DeclId decl) const {
  const TypeId type = decls_[decl].type;
  if (!types.is(type, TypeKind::Set) || !types.is(types.element(type), TypeKind::Enum)) {
    return nullptr;
  }
  const Enumeration& enumeration = enumerations[types.enumOf(types.element(type))];
  return enumeration.all == decl ? &enumeration : nullptr;
}

ExprId Model::unfolded(ExprId expr) const {
  while (const auto* ref = exprs_[expr].as<Ref>()) {
    const Decl& decl = decls_[ref->decl];
    if (decl.role != Role::Constant || !decl.definition || !decl.dimensions.empty()) break;
    expr = *decl.definition;
  }
  return expr;
}

std::optional<Int> Model::integerOf(ExprId expr) const {
  const auto* literal = exprs_[expr].as<Literal>();
  if (literal == nullptr || exprs_[expr].type != intType) return std::nullopt;
  return literal->value.asInt();
}

bool Model::is(ExprId expr, bool truth) const {
  const auto* literal = exprs_[expr].as<Literal>();
  return literal != nullptr && literal->value == Value::boolean(truth);
}

bool Model::isKnown(ExprId expr) const {
  return exprs_[expr].freeLocals.empty() &&
         exprs_[expr].stage <= (hasData ? Stage::Data : Stage::Constant);
}

}  // namespace calque::ir
