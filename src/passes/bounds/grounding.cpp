#include "passes/bounds/grounding.hpp"

#include "ir/traverse.hpp"
#include "passes/common/clauses.hpp"

namespace calque::passes {

using namespace ir;

Grounding::Grounding(const Model& model, const Bounds& bounds)
    : model_(model), bounds_(bounds), ranges_(model, bounds), evaluator_(model) {
  forEachNode(model, rootsOf(model), [&](ExprId id) {
    const auto* ref = model[id].as<Ref>();
    const std::optional<ExprId> definition =
        ref != nullptr ? model[ref->decl].definition : std::nullopt;
    bool isOpen = (ref != nullptr && bounds.contains(ref->decl)) ||
                  (definition && mentionsOpen_.contains(*definition));
    forEachChild(model[id].node,
                 [&](ExprId child) { isOpen = isOpen || mentionsOpen_.contains(child); });
    if (isOpen) mentionsOpen_.insert(id);
  });
}

Bounds Grounding::run() {
  for (const Item& item : model_.items) {
    if (const auto* constraint = std::get_if<Constraint>(&item.content))
      impose(constraint->condition);
    if (const auto* declaration = std::get_if<Declaration>(&item.content))
      define(declaration->decl);
  }
  const bool feasible = !isRefuted_ && propagation_.run();
  Bounds found = bounds_;
  // If there is no solution, or no cell, any bounds will do.
  for (auto& [variable, values] : found) values = feasible ? covering(variable) : Interval::none();
  return found;
}

/// Runs `work`, unless it needs what is not known: data, or the extent of a variable set.
bool Grounding::attempt(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Error&) {
    return false;
  }
}

Interval Grounding::allowedDifference(Op comparison) {
  switch (comparison) {
    case Op::Equal: return Interval::point(0);
    case Op::Less: return {.high = -1};
    case Op::LessEqual: return {.high = 0};
    case Op::Greater: return {.low = 1};
    case Op::GreaterEqual: return {.low = 0};
    default: return {};
  }
}

bool Grounding::forEachCell(const Decl& decl,
                            const std::function<void(std::vector<Value>)>& visit) {
  return attempt([&] {
    evaluator_.forEachBinding(cellClauses(decl), [&](bool) {
      std::vector<Value> indices;
      indices.reserve(decl.dimensions.size());
      for (const Dimension& dimension : decl.dimensions)
        indices.push_back(*evaluator_.valueOf(dimension.binder));
      visit(std::move(indices));
    });
  });
}

/// What is required of a defined variable then reaches the variables that define it.
void Grounding::define(DeclId variable) {
  const Decl& decl = model_[variable];
  if (!decl.definition || model_[*decl.definition].type != intType ||
      !mentionsOpen_.contains(*decl.definition) || decl.role != Role::Variable)
    return;
  forEachCell(decl, [&](std::vector<Value> indices) {
    const TermId value = propagation_.unknown({});
    propagation_.require(propagation_.sum({{1, value}, {-1, term(*decl.definition)}}),
                         Interval::point(0));
    cells_[{variable, std::move(indices)}] = value;
  });
  defined_.insert(variable);
}

Interval Grounding::covering(DeclId variable) {
  Interval all = Interval::none();
  const bool known = forEachCell(model_[variable], [&](std::vector<Value> indices) {
    all = hull(all, propagation_.valuesOf(cell(variable, std::move(indices))));
  });
  return known ? all : bounds_.at(variable);
}

void Grounding::impose(ExprId condition) {
  // It may be all that is left of the constraint that gave a variable its bounds.
  if (model_.is(condition, false)) isRefuted_ = true;
  if (!mentionsOpen_.contains(condition)) return;
  attempt([&] {
    const Expr& expr = model_[condition];
    if (const Fold* each = expr.as(Reduction::Forall);
        each != nullptr && areFixed(model_, each->clauses)) {
      evaluator_.forEachBinding(each->clauses, [&](bool) { impose(each->body); });
    } else if (expr.as(Op::Or) != nullptr || expr.as(Reduction::Exists) != nullptr) {
      imposeCases(boundsWhere(condition));
    } else if (const auto* node = expr.as<Operation>()) {
      imposeOperation(*node);
    }
  });
}

void Grounding::imposeOperation(const Operation& node) {
  const ExprId first = node.operands.front();
  const ExprId last = node.operands.back();
  if (node.op == Op::And) {
    for (const ExprId operand : node.operands) impose(operand);
    imposeCases(boundsOfBranches(node.operands));
  } else if (node.op == Op::If && model_[first].isFixed()) {
    impose(evaluator_.holds(first) ? node.operands[1] : last);
  } else if (node.op == Op::Implies && model_[first].isFixed()) {
    if (evaluator_.holds(first)) impose(last);
  } else if (node.op == Op::Annotated) {
    impose(first);
  } else if (node.op == Op::Member) {
    propagation_.require(term(first), members(last));
  } else if (isComparison(node.op) && node.op != Op::NotEqual) {
    propagation_.require(propagation_.sum({{1, term(first)}, {-1, term(last)}}),
                         allowedDifference(node.op));
  }
}

}  // namespace calque::passes
