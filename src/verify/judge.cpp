#include "verify/judge.hpp"

#include <algorithm>
#include <map>

#include "ir/program.hpp"
#include "solve/failure.hpp"
#include "verify/assignments.hpp"
#include "verify/stable/stable_models.hpp"

namespace calque::verifying {
namespace {

/// A value that sorts as `value` does in its type.
ir::Value sortKey(const ir::Model& model, const ir::Value& value, ir::TypeId type) {
  if (!model.types.is(type, ir::TypeKind::Extended)) return value;
  const ir::Extension& extension =
      model.extensions[static_cast<ir::ExtensionId>(model[type].detail)];
  if (value.kind() == ir::Value::Kind::String) {
    const std::vector<std::string>& below = extension.below;
    const std::vector<std::string>& above = extension.above;
    const auto low = std::find(below.begin(), below.end(), value.asString());
    const auto high = std::find(above.begin(), above.end(), value.asString());
    if (low != below.end()) return ir::Value::tuple({ir::Value::integer(low - below.end())});
    if (high != above.end())
      return ir::Value::tuple({ir::Value::integer(high - above.begin() + 1)});
  }
  return ir::Value::tuple({ir::Value::integer(0), sortKey(model, value, extension.base)});
}

std::strong_ordering compareLevels(const ir::Value& a, const ir::Value& b) {
  std::map<Int, Int, std::greater<>> excess;
  for (const ir::Value& pair : a.items())
    excess[pair.items()[0].asInt()] += pair.items()[1].asInt();
  for (const ir::Value& pair : b.items())
    excess[pair.items()[0].asInt()] -= pair.items()[1].asInt();
  for (const auto& [level, amount] : excess) {
    if (amount != 0) return amount <=> 0;
  }
  return std::strong_ordering::equal;
}

}  // namespace

std::vector<Diagnostic> findSolutions(const ir::Model& model, const Inquiry& inquiry) {
  try {
    return ir::hasRules(model) ? findStableModels(model, inquiry) : findAssignments(model, inquiry);
  } catch (const Error& error) {
    throw Undecided(error.diagnostic().span, error.what());
  } catch (const solving::SolverFailure&) {
    throw Undecided({}, "a shown value is undefined");
  }
}

std::strong_ordering compareCosts(const ir::Model& model, const solving::Lifted& a,
                                  const solving::Lifted& b) {
  if (a.costsByLevel) return compareLevels(*a.costsByLevel, *b.costsByLevel);
  for (std::size_t level = 0; level < a.costs.size(); ++level) {
    const ir::Objective& objective = model.objectives[level];
    const ir::Value first = sortKey(model, a.costs[level], model[objective.cost].type);
    const ir::Value second = sortKey(model, b.costs[level], model[objective.cost].type);
    if (first == second) continue;
    return objective.direction == ir::Direction::Minimise ? first <=> second : second <=> first;
  }
  return std::strong_ordering::equal;
}

}  // namespace calque::verifying
