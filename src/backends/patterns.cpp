#include "backends/patterns.hpp"

namespace calque::backends {

std::vector<ir::Interval> runsOf(const ir::Value& set) {
  std::vector<ir::Interval> runs;
  for (const ir::Value& member : set.items()) {
    if (!runs.empty() && runs.back().high + 1 == member.asInt()) {
      runs.back().high = member.asInt();
    } else {
      runs.push_back(ir::Interval::point(member.asInt()));
    }
  }
  return runs;
}

std::optional<ir::ExprId> arraySweptBy(const ir::Model& model, const ir::Fold& fold) {
  const ir::Operation* cell = model[fold.body].as(ir::Op::Index);
  if (cell == nullptr || cell->operands.size() != 2 || fold.clauses.size() != 1)
    return std::nullopt;
  const auto* array = model[cell->operands[0]].as<ir::Ref>();
  const auto* index = model[cell->operands[1]].as<ir::Ref>();
  const ir::Clause& generator = fold.clauses.front();
  if (array == nullptr || index == nullptr || index->decl != generator.binder) return std::nullopt;
  const std::vector<ir::Dimension>& dimensions = model[array->decl].dimensions;
  const bool isWhole = dimensions.size() == 1 &&
                       model.unfolded(dimensions.front().set) == model.unfolded(generator.expr);
  return isWhole ? std::optional(cell->operands[0]) : std::nullopt;
}

}  // namespace calque::backends
