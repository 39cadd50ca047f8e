#include "passes/rules/costs.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "ir/program.hpp"

namespace calque::passes::rules {
namespace {

using ir::Op;

/// How far apart two totals of a level can be.
Int spreadOf(const GroundProgram& program, const Cost& cost) {
  Int spread = 0;
  for (const Literal& sum : cost.sums) {
    for (const Row& row : program.families[sum.family].rows[sum.node])
      spread += std::abs(row.weight);
  }
  return spread;
}

ExprId addTotal(const GroundProgram& program, Writer& writer, Formulas& formulas, Int level,
                const Cost& cost) {
  if (cost.sums.empty()) return writer.build().integer(cost.certain);
  std::set<std::size_t> items;
  for (const Literal& sum : cost.sums) items.insert(*program.families[sum.family].items.begin());
  writer.moveTo(std::get<ir::Rule>(writer.model().items[*items.begin()].content).span);
  writer.beginParagraph(sourceOf(writer.model(), items));
  std::vector<ExprId> parts{writer.build().integer(cost.certain)};
  for (const Literal& sum : cost.sums) {
    parts.push_back(formulas.total(sum.family, writer.build().integer(Int{sum.node} + 1)));
  }
  const ir::DeclId total = writer.addDeclaration(
      {.name = fmt::format("cost_{}{}", level < 0 ? "minus_" : "", std::abs(level)),
       .role = ir::Role::Variable,
       .definition = writer.sum(parts),
       .introduced = true});
  return writer.build().ref(total);
}

/// The set of the pair of `level` and `total`, which a computed level has only if it pays.
ExprId reportOf(const ir::Builder& build, Int level, ExprId total, bool isConstant, ExprId none) {
  const ExprId pair = build.operation(Op::TupleOf, {build.integer(level), total});
  const ExprId report = build.operation(Op::SetOf, {pair});
  if (isConstant) return report;
  return build.operation(Op::If,
                         {build.operation(Op::Equal, {total, build.integer(0)}), none, report});
}

}  // namespace

void encodeCosts(const GroundProgram& program, Writer& writer, Formulas& formulas) {
  ir::Model& model = writer.model();
  const std::set<Int> constantLevels = ir::constantLevelsOf(model);
  std::map<Int, Cost> costs = program.costs;
  for (const Int level : constantLevels) costs.try_emplace(level);

  const ExprId none = writer.build().emptySet(model.types.tuple({ir::intType, ir::intType}));
  ExprId report = none;
  std::vector<ExprId> weighted;
  std::optional<Int> weight = 1;
  for (const auto& [level, cost] : costs) {
    const ExprId total = addTotal(program, writer, formulas, level, cost);
    const ir::Builder build = writer.build();
    report = build.operation(
        Op::Union, {report, reportOf(build, level, total, constantLevels.contains(level), none)});
    if (cost.sums.empty() && costs.size() > 1) continue;
    if (!weight) {
      throw Error(model[total].span,
                  "the levels of cost span too much to be weighed in one objective; only the "
                  "target asp can keep them apart");
    }
    weighted.insert(weighted.begin(), writer.times(build.integer(*weight), total));
    weight = checkedMultiply(*weight, spreadOf(program, cost) + 1);
  }
  model.costsByLevel = report;
  ir::Objective& objective = model.objectives.emplace_back();
  objective.cost = writer.sum(weighted);
  if (weighted.size() > 1) objective.comments = {"Each level of cost outweighs all below it."};
}

}  // namespace calque::passes::rules
