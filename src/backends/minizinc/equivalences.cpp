#include "backends/minizinc/equivalences.hpp"

#include <algorithm>

#include "ir/cells.hpp"
#include "ir/reads.hpp"
#include "ir/traverse.hpp"
#include "support/graph.hpp"

namespace calque::backends::minizinc {

using namespace ir;

bool isEquivalence(const Model& model, const Operation& node) {
  return node.op == Op::Iff || (node.op == Op::Equal && model[node.operands[0]].type == boolType);
}

bool mayLoseVariable(const Model& model, const Operation& equivalence) {
  const auto isCell = [&](ExprId term) {
    const Expr& expr = model[term];
    return !expr.isFixed() && (expr.as<Ref>() != nullptr || expr.as(Op::Index) != nullptr);
  };
  const auto equatesCells = [&](const Expr& part) {
    const Operation* equation = part.as(Op::Equal);
    return equation != nullptr && std::ranges::all_of(equation->operands, isCell);
  };
  const auto loses = [&](ExprId scalar, ExprId formula) {
    const auto* ref = model[scalar].as<Ref>();
    return ref != nullptr && model[ref->decl].isFree() && !model[ref->decl].introduced &&
           model[formula].as(Op::Equal) == nullptr && anyNode(model, formula, equatesCells);
  };
  const std::vector<ExprId>& sides = equivalence.operands;
  return loses(sides[0], sides[1]) || loses(sides[1], sides[0]);
}

std::set<DeclId> hiddenCyclesOf(const Model& model) {
  std::vector<ExprId> view;
  view.reserve(model.view.size());
  for (const Shown& each : model.view) view.push_back(each.value);
  const std::set<DeclId> shown = variablesReadBy(model, std::move(view));

  Graph reads(model.declCount());
  forEachNode(model, rootsOf(model), [&](ExprId id) {
    const auto* node = model[id].as<Operation>();
    for (std::size_t side = 0; node != nullptr && isEquivalence(model, *node) && side < 2; ++side) {
      const std::optional<DeclId> defined = declarationAt(model, node->operands[side]);
      if (!defined || model[*defined].role != Role::Variable || shown.contains(*defined)) continue;
      // A pass defines its own variables cell by cell from earlier ones.
      if (model[*defined].introduced && !model[*defined].existential) continue;
      for (const DeclId read : variablesReadBy(model, {node->operands[1 - side]}))
        reads[indexOf(*defined)].push_back(static_cast<std::uint32_t>(read));
    }
  });

  const std::vector<std::uint32_t> component = componentsOf(reads);
  std::set<DeclId> cyclic;
  for (std::size_t decl = 0; decl < reads.size(); ++decl) {
    for (const std::uint32_t read : reads[decl]) {
      if (component[read] == component[decl]) cyclic.insert(static_cast<DeclId>(decl));
    }
  }
  return cyclic;
}

}  // namespace calque::backends::minizinc
