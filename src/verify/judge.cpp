#include "verify/judge.hpp"

#include <map>

#include "ir/program.hpp"
#include "ir/types/values.hpp"
#include "solve/failure.hpp"
#include "verify/assignments.hpp"
#include "verify/stable/stable_models.hpp"

namespace calque::verifying {
namespace {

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
    const std::strong_ordering order =
        ir::compareValues(model, model[objective.cost].type, a.costs[level], b.costs[level]);
    if (std::is_neq(order))
      return objective.direction == ir::Direction::Minimise ? order : 0 <=> order;
  }
  return std::strong_ordering::equal;
}

}  // namespace calque::verifying
