#include "frontends/casper/lower/program.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "ir/search.hpp"
#include "ir/traverse.hpp"

namespace calque::frontends::casper {

using ir::ExprId;
using ir::Op;

namespace {

/// Takes the constraints that a goal posts before it searches.
class Opening {
 public:
  explicit Opening(Terms& terms) : terms_(terms), model_(terms.model) {}

  std::vector<ExprId> constraints;

  void add(ExprId formula) {
    const auto* node = model_[formula].as<ir::Operation>();
    if (node == nullptr || (node->op != Op::And && node->op != Op::Require)) {
      return constraints.push_back(formula);
    }
    for (const ExprId operand : node->operands) add(operand);
  }

  /// What is left of `goal`.
  ExprId rest(ExprId goal) {
    if (hasSearched_) return goal;
    const ir::Expr& expr = model_[goal];
    const auto* node = expr.as<ir::Operation>();
    const auto* let = expr.as<ir::Let>();
    if (let != nullptr && !ir::firstStateRead(model_, let->value) && terms_.reads(let->value)) {
      return terms_.build().typed(ir::Let{let->local, let->value, let->condition, rest(let->body)},
                                  ir::goalType);
    }
    if (expr.as(Op::And) != nullptr) {
      std::vector<ExprId> operands = node->operands;
      for (ExprId& operand : operands) operand = rest(operand);
      return terms_.junction(Op::And, operands);
    }
    const bool posts = expr.as(Op::Post) != nullptr || expr.as(Op::Require) != nullptr;
    hasSearched_ =
        !posts || terms_.reads(node->operands[0]) || !model_[node->operands[0]].freeLocals.empty();
    if (hasSearched_) return goal;
    add(node->operands[0]);
    return node->op == Op::Post ? terms_.outcome(true) : rest(node->operands[1]);
  }

 private:
  Terms& terms_;
  ir::Model& model_;
  bool hasSearched_ = false;
};

/// Drops the arrays of the data and the constants that nothing reads.
void dropUnused(ir::Model& model) {
  std::set<ir::DeclId> used;
  const auto markUses = [&](const std::vector<ExprId>& roots) {
    forEachNode(model, roots, [&](ExprId id) {
      if (const auto* ref = model[id].as<ir::Ref>()) used.insert(ref->decl);
      const ir::TypeId cell = model.types.innermost(model[id].type);
      if (model.types.is(cell, ir::TypeKind::Enum)) {
        used.insert(model.enumerations[model.types.enumOf(cell)].all);
      }
    });
  };
  std::vector<ir::Item> items = std::exchange(model.items, {});
  markUses(rootsOf(model));
  for (ir::Item& item : std::views::reverse(items)) {
    const auto* declared = std::get_if<ir::Declaration>(&item.content);
    const bool isOptional = declared != nullptr && model[declared->decl].role != ir::Role::Variable;
    if (isOptional && !used.contains(declared->decl)) continue;
    markUses(rootsOf(model, item));
    model.items.push_back(std::move(item));
  }
  std::reverse(model.items.begin(), model.items.end());
  if (model.enumerations.size() > 0 && !used.contains(model.enumerations.begin()->all)) {
    model.enumerations = {};
  }
}

}  // namespace

std::vector<Span> assemble(Interpreter& interpreter, const Goal& goal) {
  Terms& terms = interpreter.terms;
  Context& context = interpreter.context;
  ir::Model& model = terms.model;
  Opening opening(terms);
  model.search = opening.rest(goal.tree);
  model.asksForAll = goal.asksForAll;
  if (goal.objective) model.objectives.push_back(*goal.objective);
  for (const ExprId constraint : addView(interpreter)) opening.add(constraint);
  context.labelling.push_back(terms.outcome(true));
  model.labelling = terms.junction(Op::And, context.labelling);

  model.items = interpreter.data.finish();
  for (const Context::Variable& variable : context.variables) {
    model.items.push_back({ir::Declaration{variable.decl}});
  }
  std::set<ExprId> posted{terms.boolean(true)};
  for (const ExprId constraint : opening.constraints) {
    const ExprId rest = withoutDomains(terms, context, constraint);
    if (posted.insert(rest).second) model.items.push_back({ir::Constraint{rest}});
  }
  dropUnused(model);

  std::vector<Span> spans;
  for (const ir::Item& item : model.items) {
    const auto* declared = std::get_if<ir::Declaration>(&item.content);
    spans.push_back(declared != nullptr
                        ? model[declared->decl].span
                        : model[std::get<ir::Constraint>(item.content).condition].span);
  }
  return spans;
}

}  // namespace calque::frontends::casper
